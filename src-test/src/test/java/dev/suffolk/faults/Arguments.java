package dev.suffolk.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.Index;
import dev.suffolk.IndexMerger;
import dev.suffolk.LocateOptions;
import dev.suffolk.MatchOptions;
import dev.suffolk.RepeatOptions;
import dev.suffolk.Resources;
import dev.suffolk.arrays.SuffixArrays;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.succinct.BitVector;
import dev.suffolk.succinct.BitVectorKind;
import dev.suffolk.succinct.PackedArray;
import dev.suffolk.succinct.PlcpArray;
import dev.suffolk.succinct.RangeMinimum;
import dev.suffolk.succinct.SortedSequence;
import dev.suffolk.succinct.Structure;
import dev.suffolk.succinct.WaveletTree;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.BaseStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Values for any parameter. Objects come from a pool of sound ones, and of what earlier calls
 * returned, so that they are often the same, overlap, don't belong together or have been closed.
 */
final class Arguments implements AutoCloseable {
  /** Says that the pool has nothing of a type yet. */
  static final class Lacking extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private static final long[] EDGES = {
    -1,
    63,
    64,
    65,
    255,
    256,
    65_536,
    1 << 26,
    Integer.MIN_VALUE,
    Integer.MAX_VALUE,
    1L << 32,
    1L << 40,
    1L << 61,
    Long.MAX_VALUE - 1,
    Long.MAX_VALUE,
    Long.MIN_VALUE
  };
  private static final List<String> TEXTS =
      List.of(
          "",
          "a",
          "an",
          "banana",
          "GATTACA",
          "NNN",
          "gene",
          "gene\t1\n",
          "*",
          "\0\u00ff",
          "an".repeat(300));
  private static final int MOST_RESULTS = 50;

  private final Random random;
  private final Path folder;
  private final List<Object> pool = new ArrayList<>();
  private final List<Object> thisCall = new ArrayList<>();

  /** Starts a pool with an index and arrays, whose files go to a new folder. */
  Arguments(Random random, Path index, Path folder) throws IOException {
    this.random = random;
    this.folder = Files.createDirectory(folder);
    Arena arena = new Arena();
    Resources resources = Resources.defaults().withThreads(1 + random.nextInt(3));
    pool.addAll(List.of(new Arena(), arena, resources, Index.open(index), index, folder));
    long[] codes = {3, 2, 4, 2, 4, 2, 1, 2, 4, 2, 1, 0};
    IntArray text = IntArray.allocate(arena, codes.length, pick(Arrays.asList(Width.values())));
    IntStream.range(0, codes.length).forEach(i -> text.set(i, codes[i]));
    IntArray wide = IntArray.allocate(arena, 2L * codes.length, Width.BITS_32);
    Path lines = Files.writeString(folder.resolve("lines"), "banana\nanaba\nan\n");
    pool.addAll(List.of(text, text, SuffixArrays.sort(arena, text, resources), text.segment()));
    pool.addAll(
        List.of(wide.slice(0, codes.length), wide.slice(1, codes.length + 1L), wide.slice(0, 0)));
    pool.addAll(
        List.of(IntArray.of(arena, 0, 2, 3), lines, arena.map(lines), StandardCharsets.UTF_16));
    pool.addAll(
        List.of(
            ByteBuffer.allocate(9), ByteBuffer.allocateDirect(24), new UnsafeBuffer(new byte[8])));
    pool.add(Files.writeString(folder.resolve("list"), lines + "\n"));
    Index ofFiles = Index.builder().add(lines).build(folder.resolve("lines.idx"));
    pool.addAll(List.of(ofFiles, IndexMerger.of(List.of(folder.resolve("lines.idx")))));
    keep(ofFiles.files().list(ofFiles.listDocuments("an")));
    keep(ofFiles.locate("nab", LocateOptions.defaults().withEdits(1).withAlignments(true)));
    keep(ofFiles.match("nanab", MatchOptions.defaults().withMinLength(2)));
    keep(ofFiles.repeats(RepeatOptions.minLength(3), resources.withTmp(folder)));
    for (Structure structure : structures(arena, text)) {
      Path saved = folder.resolve("structure" + pool.size());
      structure.save(saved);
      pool.addAll(List.of(structure, saved));
    }
  }

  /** Random calls seldom fill a builder to its length, so the pool starts with whole structures. */
  private List<Structure> structures(Arena arena, IntArray text) {
    BitVectorKind kind =
        pick(
            List.of(
                BitVectorKind.plain(),
                BitVectorKind.hybrid(),
                BitVectorKind.rrr(),
                BitVectorKind.eliasFano()));
    long length = text.length();
    long[] counts = new long[5];
    LongStream.range(0, length).forEach(i -> counts[(int) text.get(i)]++);
    IntArray rising = IntArray.of(arena, 0, 1, 3, 4, 9, 70);
    return List.of(
        BitVector.builder(arena, kind, 71).appendBits(0b1000001001, 64).appendOneAt(70).build(),
        PackedArray.builder(arena, length, 3).appendAll(text).build(),
        PlcpArray.builder(arena, kind, 6).appendAll(IntArray.of(arena, 0, 3, 2, 1, 0, 0)).build(),
        SortedSequence.eliasFano(arena, rising.length(), 71).appendAll(rising).build(),
        RangeMinimum.succinct(arena, length).appendAll(text).build(),
        WaveletTree.huffman(arena, kind, counts).appendAll(text).build(),
        WaveletTree.pointerless(arena, kind, length, counts.length).appendAll(text).build());
  }

  /** Returns values for one call. */
  Object[] forCall(Type... types) {
    thisCall.clear();
    return Stream.of(types).map(this::of).toArray();
  }

  /** Adds a result to the pool, and runs it if it is lazy. */
  void keep(Object result) {
    if (result instanceof BaseStream<?, ?> stream) {
      try (stream) {
        keep(stream.iterator());
      }
    } else if (result instanceof Iterable<?> all && !(result instanceof Path) && !isOurs(result)) {
      keep(all.iterator());
    } else if (result instanceof Iterator<?> results) {
      for (int i = 0; i < MOST_RESULTS && results.hasNext(); i++) {
        keep(results.next());
      }
    } else if (result instanceof Optional<?> optional) {
      optional.ifPresent(this::keep);
    } else if (result != null
        && !result.getClass().getName().startsWith("java.lang.")
        && pool.stream().noneMatch(old -> old == result)) {
      pool.add(result);
    }
  }

  @Override
  public void close() throws Exception {
    for (Object value : pool) {
      if (value instanceof AutoCloseable open) {
        open.close();
      }
    }
  }

  private Object of(Type type) {
    if (type instanceof WildcardType wildcard) {
      return of(wildcard.getUpperBounds()[0]);
    }
    Class<?> raw =
        type instanceof ParameterizedType generic
            ? (Class<?>) generic.getRawType()
            : type instanceof Class<?> plain ? plain : Object.class;
    if (raw.isAssignableFrom(List.class) && type instanceof ParameterizedType list) {
      return Stream.generate(() -> of(list.getActualTypeArguments()[0]))
          .limit(random.nextInt(4))
          .toList();
    }
    if (raw == Stream.class && type instanceof ParameterizedType stream) {
      return Stream.generate(() -> of(stream.getActualTypeArguments()[0]))
          .limit(random.nextInt(4))
          .toList()
          .stream();
    }
    if (raw.isPrimitive() || Number.class.isAssignableFrom(raw)) {
      return number(MethodType.methodType(raw).unwrap().returnType());
    }
    if (raw.isArray() && raw != byte[].class) {
      Object array = Array.newInstance(raw.getComponentType(), random.nextInt(5));
      IntStream.range(0, Array.getLength(array))
          .forEach(i -> Array.set(array, i, of(raw.getComponentType())));
      return array;
    }
    Object value = random.nextInt(200) == 0 ? null : object(raw);
    thisCall.add(value);
    return value;
  }

  private Object object(Class<?> type) {
    List<Object> aliases = thisCall.stream().filter(type::isInstance).toList();
    if (!aliases.isEmpty() && random.nextInt(4) == 0) {
      return pick(aliases);
    }
    String text = pick(TEXTS);
    List<Object> candidates = new ArrayList<>(pool);
    candidates.addAll(
        List.of(text, text.getBytes(UTF_8), new ByteArrayInputStream(text.getBytes(UTF_8))));
    candidates.addAll(
        List.of(
            OutputStream.nullOutputStream(),
            new StringBuilder(),
            folder.resolve("new" + random.nextInt(4))));
    candidates.add(LongStream.generate(() -> (long) number(long.class)).limit(random.nextInt(5)));
    if (type.isEnum()) {
      return pick(Arrays.asList(type.getEnumConstants()));
    }
    candidates.removeIf(candidate -> !type.isInstance(candidate));
    if (!candidates.isEmpty()) {
      return pick(candidates);
    }
    if (isCallback(type)) {
      return Proxy.newProxyInstance(
          Arguments.class.getClassLoader(),
          new Class<?>[] {type},
          (proxy, method, args) ->
              method.getReturnType().isPrimitive() ? number(method.getReturnType()) : text);
    }
    throw new Lacking();
  }

  static boolean isCallback(Class<?> type) {
    return type.isInterface()
        && (type.getName().startsWith("java.") || type.getName().endsWith("Listener"));
  }

  private Object number(Class<?> type) {
    long value =
        random.nextInt(4) == 0
            ? EDGES[random.nextInt(EDGES.length)]
            : random.nextInt(1 + random.nextInt(14));
    return switch (type.getName()) {
      case "boolean" -> random.nextBoolean();
      case "byte" -> (byte) value;
      case "char" -> (char) value;
      case "short" -> (short) value;
      case "int" -> (int) value;
      case "double" -> (double) value;
      default -> (Object) value;
    };
  }

  private static boolean isOurs(Object value) {
    return value.getClass().getName().startsWith("dev.suffolk");
  }

  private <T> T pick(List<T> values) {
    return values.get(random.nextInt(values.size()));
  }
}
