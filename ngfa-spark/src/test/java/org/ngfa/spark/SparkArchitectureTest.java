package org.ngfa.spark;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The rules that need this module on the class path. The command line's tests hold the others. */
class SparkArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.ngfa");

    @Test
    void thisModuleComesLastAndAloneKnowsSpark() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.ngfa.spark..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.ngfa.spark..", "org.apache.spark..", "org.apache.hadoop..", "scala..")
                .check(CLASSES);
    }

    @Test
    void itsPackagesFormNoCycles() {
        slices().matching("org.ngfa.(**)")
                .should()
                .beFreeOfCycles()
                .check(CLASSES.that(resideInAPackage("org.ngfa.spark..")));
    }

    /** A cluster's own Guice comes first. Before version 6 it ignores one of these, and from version 7 the other. */
    @Test
    void everyGuiceKnowsTheAnnotationsThatAreUsed() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("jakarta.inject..", "javax.inject..")
                .check(CLASSES);
    }
}
