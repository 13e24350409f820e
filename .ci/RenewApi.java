import static java.util.stream.Collectors.joining;
import static javax.lang.model.element.Modifier.ABSTRACT;
import static javax.lang.model.element.Modifier.PRIVATE;
import static javax.lang.model.element.Modifier.PROTECTED;
import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.STATIC;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.Tree.Kind;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * Renews the baseline that japicmp holds the public API to. In the checkout's root: {@code java
 * .ci/RenewApi.java}. Each library's {@code src/api} gets its public types, without their bodies.
 */
final class RenewApi {
  private static final List<String> WITHOUT_API = List.of("options", "server", "cli", "bench");
  private static final Pattern NOT_API = Pattern.compile("@(Override|SuppressWarnings).*");

  public static void main(String[] args) throws IOException {
    List<Path> libraries;
    try (Stream<Path> folders = Files.list(Path.of(""))) {
      libraries =
          folders
              .filter(folder -> Files.isDirectory(folder.resolve("src/main/java")))
              .filter(folder -> !WITHOUT_API.contains(folder.toString()))
              .toList();
    }
    if (libraries.isEmpty()) {
      throw new IllegalStateException("run this in the checkout's root");
    }
    for (Path library : libraries) {
      renew(library.resolve("src/main/java"), library.resolve("src/api"));
    }
  }

  private static void renew(Path sources, Path baseline) throws IOException {
    for (Path old : publicSources(Files.createDirectories(baseline))) {
      Files.delete(old);
    }
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    StandardJavaFileManager manager =
        compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
    var files = manager.getJavaFileObjectsFromPaths(publicSources(sources));
    JavacTask task = (JavacTask) compiler.getTask(null, manager, null, null, null, files);
    for (CompilationUnitTree unit : task.parse()) {
      for (Tree tree : unit.getTypeDecls()) {
        if (tree instanceof ClassTree type && type.getModifiers().getFlags().contains(PUBLIC)) {
          Path folder = baseline.resolve(unit.getPackageName().toString().replace('.', '/'));
          Files.createDirectories(folder);
          Files.writeString(folder.resolve(type.getSimpleName() + ".java"), stub(unit, type));
        }
      }
    }
  }

  private static List<Path> publicSources(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().matches("(?!.*/internal/).*\\.java")).toList();
    }
  }

  private static String stub(CompilationUnitTree unit, ClassTree type) {
    String body = type(type);
    String imports =
        unit.getImports().stream()
            .map(ImportTree::getQualifiedIdentifier)
            .map(Object::toString)
            .filter(name -> mentions(body, name.substring(name.lastIndexOf('.') + 1)))
            .map(name -> "import " + name + ";\n")
            .collect(joining());
    return "// Written by .ci/RenewApi.java.\npackage %s;\n\n%s%s\n"
        .formatted(unit.getPackageName(), imports.isEmpty() ? "" : imports + "\n", body);
  }

  private static boolean mentions(String code, String name) {
    return Pattern.compile("\\b" + name + "\\b").matcher(code).find();
  }

  private static String type(ClassTree type) {
    List<String> components = new ArrayList<>();
    List<String> constants = new ArrayList<>();
    List<String> members = new ArrayList<>();
    for (Tree member : type.getMembers()) {
      if (member instanceof VariableTree field) {
        if (type.getKind() == Kind.ENUM && isConstantOf(type, field)) {
          constants.add(field.getName().toString());
        } else if (type.getKind() == Kind.RECORD && !isStatic(field)) {
          components.add(
              annotations(field.getModifiers()) + field.getType() + " " + field.getName());
        } else if (isExposed(type, field.getModifiers())) {
          members.add(field + ";");
        }
      } else if (member instanceof MethodTree method && isExposed(type, method.getModifiers())) {
        if (!isCanonicalConstructor(type, method, components.size())) {
          members.add(method(type, method));
        }
      } else if (member instanceof ClassTree inner && isExposed(type, inner.getModifiers())) {
        members.add(type(inner));
      }
    }
    if (type.getKind() == Kind.ENUM) {
      members.add(0, String.join(",\n", constants) + ";");
    } else if (type.getKind() == Kind.CLASS && lacksDefaultConstructor(type)) {
      // It keeps javac from adding a public one, and serves the stubs of subclasses.
      members.add(0, type.getSimpleName() + "() {}");
    }
    String body = String.join("\n", members).indent(2);
    return header(type, components) + (members.isEmpty() ? " {}" : " {\n" + body + "}");
  }

  private static String header(ClassTree type, List<String> components) {
    Kind kind = type.getKind();
    return modifiers(type.getModifiers())
        + switch (kind) {
          case CLASS -> "class ";
          case INTERFACE -> "interface ";
          case ENUM -> "enum ";
          case RECORD -> "record ";
          default -> throw new IllegalStateException("no stub for " + type.getSimpleName());
        }
        + type.getSimpleName()
        + list("<", type.getTypeParameters(), ">")
        + (kind == Kind.RECORD ? "(" + String.join(", ", components) + ")" : "")
        + (type.getExtendsClause() == null ? "" : " extends " + type.getExtendsClause())
        + list(
            kind == Kind.INTERFACE ? " extends " : " implements ", type.getImplementsClause(), "")
        + list(" permits ", type.getPermitsClause(), "");
  }

  private static String method(ClassTree owner, MethodTree method) {
    boolean isAbstract =
        method.getBody() == null || method.getModifiers().getFlags().contains(ABSTRACT);
    return modifiers(method.getModifiers())
        + list("<", method.getTypeParameters(), "> ")
        + (isConstructor(method)
            ? owner.getSimpleName()
            : method.getReturnType() + " " + method.getName())
        + ("(" + list("", method.getParameters(), "") + ")").replaceAll("\\s+", " ")
        + list(" throws ", method.getThrows(), "")
        + (isAbstract ? ";" : " { throw null; }");
  }

  private static boolean isExposed(ClassTree owner, ModifiersTree modifiers) {
    Set<?> flags = modifiers.getFlags();
    return owner.getKind() == Kind.INTERFACE
        ? !flags.contains(PRIVATE)
        : flags.contains(PUBLIC) || flags.contains(PROTECTED);
  }

  private static boolean isStatic(VariableTree field) {
    return field.getModifiers().getFlags().contains(STATIC);
  }

  private static boolean isConstantOf(ClassTree type, VariableTree field) {
    return field.getInitializer() instanceof NewClassTree creation
        && type.getSimpleName().contentEquals(creation.getIdentifier().toString());
  }

  private static boolean isConstructor(MethodTree method) {
    return method.getReturnType() == null;
  }

  private static boolean isCanonicalConstructor(ClassTree type, MethodTree method, int components) {
    return type.getKind() == Kind.RECORD
        && isConstructor(method)
        && method.getParameters().size() == components;
  }

  private static boolean lacksDefaultConstructor(ClassTree type) {
    List<MethodTree> constructors =
        type.getMembers().stream()
            .filter(member -> member instanceof MethodTree method && isConstructor(method))
            .map(MethodTree.class::cast)
            .toList();
    return !constructors.isEmpty()
        && constructors.stream()
            .noneMatch(one -> one.getParameters().isEmpty() && isExposed(type, one.getModifiers()));
  }

  private static String modifiers(ModifiersTree modifiers) {
    return annotations(modifiers)
        + modifiers.getFlags().stream().map(flag -> flag + " ").collect(joining());
  }

  private static String annotations(ModifiersTree modifiers) {
    return modifiers.getAnnotations().stream()
        .map(annotation -> annotation + " ")
        .filter(NOT_API.asMatchPredicate().negate())
        .collect(joining());
  }

  private static String list(String before, List<? extends Tree> trees, String after) {
    return trees.isEmpty()
        ? ""
        : trees.stream().map(Tree::toString).collect(joining(", ", before, after));
  }
}
