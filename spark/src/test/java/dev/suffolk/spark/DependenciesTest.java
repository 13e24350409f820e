package dev.suffolk.spark;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.suffolk.engine.internal.index.ClusterFacade;
import org.junit.jupiter.api.Test;

/** The module knows the public API, the shared options and one internal class. */
class DependenciesTest {
  @Test
  void theFacadeIsTheOnlyWayIntoTheEngineAndIo() {
    noClasses()
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.suffolk..internal..")
                .and(resideOutsideOfPackages("dev.suffolk.spark..", "dev.suffolk.options.."))
                .and(not(belongToAnyOf(ClusterFacade.class))))
        .check(
            new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .importPackages("dev.suffolk.spark"));
  }
}
