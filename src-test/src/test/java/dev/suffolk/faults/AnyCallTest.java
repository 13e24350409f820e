package dev.suffolk.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.suffolk.harness.Suffolk;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.succinct.BitVector;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Calls every public method, found by reflection, with aliased, empty, huge and mismatched
 * arguments. Each call must end in a result or an exception, and never in an error or a crash.
 *
 * <p>The calls run in a process of their own, whose limits make huge requests fail at once, and
 * whose assertions turn any unchecked access out of bounds into an error. {@code SEED} and {@code
 * EPISODES} in the environment choose other runs.
 */
@EnabledOnOs(OS.LINUX)
class AnyCallTest {
  @Test
  void noCallEndsInAnErrorOrACrash(@TempDir Path folder) throws Exception {
    Suffolk.assumeInstalled("prlimit");
    List<Object> args =
        new ArrayList<>(List.of(folder, setting("SEED", 1), setting("EPISODES", 20)));
    new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.suffolk")
            .stream()
            .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
            .map(JavaClass::getName)
            .filter(name -> !name.matches(".*\\.(internal|cli)\\..*"))
            .forEach(args::add);
    List<String> limits =
        List.of(
            "env", "MALLOC_ARENA_MAX=2", "prlimit", "--as=" + (900 << 20), "--fsize=" + (16 << 20));
    List<String> flags = List.of("-ea", "-XX:ErrorFile=" + folder.resolve("crash"));

    try (Child child = Child.startWith(limits, flags, Caller.class, args.toArray())) {
      Child.Ending ending = child.end();

      assertThat(ending)
          .as("the last call was %s", Files.readString(folder.resolve("last")).strip())
          .isEqualTo(new Child.Ending(0, ""));
    }
  }

  private static String setting(String name, int usual) {
    return System.getenv().getOrDefault(name, Integer.toString(usual));
  }

  /** Prints each method that ended in an error, and each that took none of the arguments. */
  static final class Caller {
    private static final int CALLS_AN_EPISODE = 1000;

    private final List<Executable> methods;
    private final Set<Executable> unanswered;
    private final Set<Executable> failed = new LinkedHashSet<>();
    private final RandomAccessFile last;

    private Caller(List<Executable> methods, Path folder) throws IOException {
      this.methods = methods;
      this.unanswered = new LinkedHashSet<>(methods);
      this.last = new RandomAccessFile(folder.resolve("last").toFile(), "rw");
    }

    public static void main(String[] args) throws Exception {
      Path folder = Path.of(args[0]);
      List<Executable> methods = new ArrayList<>();
      for (String name : Arrays.copyOfRange(args, 3, args.length)) {
        Class<?> type = Class.forName(name);
        if (!type.isEnum()
            && !Arguments.isCallback(type)
            && !Throwable.class.isAssignableFrom(type)) {
          Stream.concat(Stream.of(type.getDeclaredMethods()), Stream.of(type.getConstructors()))
              .filter(method -> Modifier.isPublic(method.getModifiers()) && !method.isSynthetic())
              .forEach(methods::add);
        }
      }
      methods.sort(Comparator.comparing(Executable::toString));
      Caller caller = new Caller(methods, folder);
      int episodes = Integer.parseInt(args[2]);
      for (int episode = 0; episode < (caller.unanswered.isEmpty() ? 1 : 4) * episodes; episode++) {
        Specimen specimen = Specimen.values()[episode % Specimen.values().length];
        Path index = specimen.buildAt(folder.resolve("index" + episode));
        Random random = new Random(Long.parseLong(args[1]) * 1_000_003 + episode);
        try (Arguments arguments = new Arguments(random, index, folder.resolve("in" + episode))) {
          caller.episode(random, arguments, episode >= episodes);
        }
      }
      caller.unanswered.forEach(method -> System.out.println("never returned: " + method));
    }

    /**
     * Nothing is closed in the first part, so that most calls get further than that check. An extra
     * episode gives most of its calls to the methods that have not yet returned.
     */
    private void episode(Random random, Arguments arguments, boolean extra) throws Exception {
      for (int call = 0; call < CALLS_AN_EPISODE; call++) {
        boolean catchUp = !unanswered.isEmpty() && random.nextInt(8) < (extra ? 6 : 1);
        List<Executable> choice = catchUp ? List.copyOf(unanswered) : methods;
        Executable method = choice.get(random.nextInt(choice.size()));
        if (!method.getName().equals("close") || call > CALLS_AN_EPISODE * 3 / 4) {
          call(method, arguments);
        }
      }
    }

    private void call(Executable method, Arguments arguments) throws Exception {
      boolean hasReceiver = method instanceof Method && !Modifier.isStatic(method.getModifiers());
      Object[] args = {};
      try {
        Object receiver = hasReceiver ? arguments.forCall(method.getDeclaringClass())[0] : null;
        args = arguments.forCall(method.getGenericParameterTypes());
        last.seek(0);
        last.write((method + " with " + describe(args) + " ".repeat(400)).getBytes(UTF_8), 0, 400);
        if (receiver != null || !hasReceiver) {
          Object result =
              method instanceof Method plain
                  ? plain.invoke(receiver, args)
                  : ((Constructor<?>) method).newInstance(args);
          if (!isHuge(result, args)) {
            arguments.keep(result);
          }
          unanswered.remove(method);
        }
      } catch (InvocationTargetException thrown) {
        report(method, args, thrown.getCause());
      } catch (RuntimeException | Error lackingOrLazy) {
        report(method, args, lackingOrLazy);
      }
    }

    /** Later work on a huge array or vector would be sound, and would only take too long. */
    private static boolean isHuge(Object result, Object[] args) {
      return (result instanceof IntArray
              || result instanceof Segment
              || result instanceof BitVector.Builder)
          && Stream.of(args).anyMatch(arg -> arg instanceof Long size && size > 1 << 20);
    }

    private void report(Executable method, Object[] args, Throwable thrown) {
      for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
        if (cause instanceof Error && failed.add(method)) {
          System.out.println(method + " with " + describe(args) + ": " + cause);
          Stream.of(cause.getStackTrace())
              .limit(5)
              .forEach(frame -> System.out.println("  " + frame));
        }
      }
    }

    private static String describe(Object[] args) {
      return Stream.of(args)
          .map(
              arg ->
                  arg == null || arg instanceof Number || arg instanceof Enum
                      ? arg
                      : arg.getClass().getSimpleName())
          .toList()
          .toString();
    }
  }
}
