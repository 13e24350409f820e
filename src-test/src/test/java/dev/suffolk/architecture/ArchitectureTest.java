package dev.suffolk.architecture;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Dependencies point one way, and each kind of side effect has one home. */
class ArchitectureTest {
  private static final String MEMORY = "dev.suffolk.memory..";
  private static final String IO = "dev.suffolk.io..";
  private static final String CLI = "dev.suffolk.cli..";
  private static final String SERVER = "dev.suffolk.server..";
  private static final String OPTIONS = "dev.suffolk.options..";

  /** Packages that take arrays and fill arrays. */
  private static final String[] ALGORITHMS = {
    "dev.suffolk.arrays",
    "dev.suffolk.sparse",
    "dev.suffolk.tree",
    "..internal.sort..",
    "..internal.docarray",
    "..internal.derive",
    "..internal.kernel",
    "..internal.score",
    "..internal.search.exact",
    "..internal.search.documents"
  };

  /**
   * Packages of algorithms, in which only the classes that {@link #STORAGE} names know of files.
   */
  private static final String[] STORED_ALGORITHMS = {
    "..internal.part.ranking", "..internal.part.words", "..internal.search.tree"
  };

  private static final String STORAGE =
      ".*\\.(Ranking|WordIndex|IntervalTree|\\w+Writer|\\w+Part)(\\$.*)?";

  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.suffolk");

  @Test
  void modulesDependOnlyOnThoseBelowThem() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("memory")
        .definedBy(MEMORY, "dev.suffolk.error")
        .layer("io")
        .definedBy(IO)
        .layer("engine")
        .definedBy(
            resideInAPackage("dev.suffolk..")
                .and(
                    DescribedPredicate.not(
                        resideInAPackage("dev.suffolk.[memory|error|io|options|server|cli].."))))
        .layer("server")
        .definedBy(SERVER)
        .layer("cli")
        .definedBy(CLI, OPTIONS)
        .whereLayer("memory")
        .mayNotAccessAnyLayer()
        .whereLayer("io")
        .mayOnlyAccessLayers("memory")
        .whereLayer("engine")
        .mayOnlyAccessLayers("memory", "io")
        .whereLayer("server")
        .mayOnlyAccessLayers("memory", "engine")
        .check(CLASSES);
  }

  @Test
  void theServerUsesOnlyThePublicApi() {
    noClasses()
        .that()
        .resideInAPackage(SERVER)
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.suffolk..internal..")
                .and(DescribedPredicate.not(resideInAPackage(SERVER))))
        .check(CLASSES);
  }

  @Test
  void onlyTheServerKnowsOfJetty() {
    noClasses()
        .that()
        .resideOutsideOfPackage(SERVER)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.eclipse.jetty..")
        .check(CLASSES);
  }

  /** The spark module isn't on this class path, which is the command's. */
  @Test
  void theCommandKnowsNothingOfSpark() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "dev.suffolk.spark..", "org.apache.spark..", "org.apache.hadoop..", "scala..")
        .check(CLASSES);
  }

  @Test
  void onlyMemoryTouchesChronicle() {
    noClasses()
        .that()
        .resideOutsideOfPackage(MEMORY)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("net.openhft..", "sun.misc..", "jdk.internal..")
        .check(CLASSES);
  }

  @Test
  void onlyMemoryMapsAllocatesAndFrees() {
    String methods =
        ".*(FileChannel\\.map|\\.allocateDirect\\w*|UnsafeApi\\.(\\w*llocate|free)Memory)\\(.*";
    noClasses()
        .that()
        .resideOutsideOfPackage(MEMORY)
        .should()
        .callMethodWhere(
            DescribedPredicate.describe(
                "it maps, allocates or frees",
                (JavaMethodCall call) -> call.getTarget().getFullName().matches(methods)))
        .check(CLASSES);
  }

  @Test
  void algorithmsKnowNothingOfFiles() {
    noClasses()
        .that()
        .resideInAnyPackage(ALGORITHMS)
        .or(
            resideInAnyPackage(STORED_ALGORITHMS)
                .and(DescribedPredicate.not(nameMatching(STORAGE))))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "java.nio.channels..", IO)
        .check(CLASSES);
  }

  @Test
  void publicSignaturesNameNoInternalType() {
    List<JavaMember> api =
        CLASSES.stream()
            .filter(ArchitectureTest::isApi)
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .toList();

    assertThat(api).hasSizeGreaterThan(100);
    assertThat(api)
        .allSatisfy(
            member ->
                assertThat(member.getAllInvolvedRawTypes())
                    .as(member.getFullName())
                    .allMatch(type -> !type.getName().startsWith("dev.suffolk") || isApi(type)));
  }

  @Test
  void onlyTheCommandKnowsOfTerminalsAndOptions() {
    noClasses()
        .that()
        .resideOutsideOfPackages(CLI, OPTIONS)
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(CLASSES);
  }

  private static boolean isApi(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && !type.getPackageName().contains("internal");
  }
}
