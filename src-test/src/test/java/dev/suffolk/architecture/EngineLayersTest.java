package dev.suffolk.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Holds the layers that docs/architecture.md draws. ArchUnit fails a rule that matches no class.
 */
class EngineLayersTest {
  private static final String ROOT = "dev.suffolk.engine.internal.";

  /** From the top down. A layer uses only itself and those after it. */
  private static final List<String> LAYERS =
      List.of(
          "index",
          "construct",
          "search",
          "kind",
          "part",
          "rows",
          "spi",
          "sparse",
          "score",
          "collection",
          "sort",
          "docarray",
          "derive",
          "succinct",
          "kernel",
          "job");

  private static final JavaClasses CLASSES = ArchitectureTest.CLASSES;

  @Test
  void everyClassIsInALayer() {
    classes()
        .that()
        .resideInAPackage(ROOT + ".")
        .should()
        .resideInAnyPackage(packages(LAYERS))
        .check(CLASSES);
  }

  @Test
  void noLayerUsesOneAboveIt() {
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      forbid(LAYERS.get(layer), LAYERS.subList(0, layer));
    }
  }

  @Test
  void buildingKnowsPartsOnlyThroughTheSeams() {
    forbid("construct", List.of("search", "kind", "part"));
  }

  @Test
  void noInternalPackagesFormACycle() {
    slices().matching("dev.suffolk.(*).internal.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyTheListOfKindsNamesAKindsClass() {
    assertThat(CLASSES.get(ROOT + "index.Kinds").getDirectDependenciesFromSelf())
        .anyMatch(use -> resideInAPackage(ROOT + "kind..").test(use.getTargetClass()));
    noClasses()
        .that(not(resideInAPackage(ROOT + "kind..")))
        .and()
        .doNotHaveFullyQualifiedName(ROOT + "index.Kinds")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(ROOT + "kind..")
        .check(CLASSES);
  }

  private static void forbid(String layer, List<String> others) {
    for (String other : packages(others)) {
      assertThat(CLASSES.that(resideInAPackage(other))).as(other).isNotEmpty();
    }
    noClasses()
        .that()
        .resideInAPackage(ROOT + layer + "..")
        .should()
        .dependOnClassesThat(resideInAnyPackage(packages(others)))
        .check(CLASSES);
  }

  private static String[] packages(List<String> layers) {
    return layers.stream().map(layer -> ROOT + layer + "..").toArray(String[]::new);
  }
}
