package org.ngfa.cli.internal;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> MODULES =
            List.of("core", "metrics", "baselines", "io", "testkit", "experiments", "cli");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.ngfa");

    @Test
    void aModuleDependsOnlyOnThoseBeforeIt() {
        for (int i = 0; i < MODULES.size() - 1; i++) {
            String[] later = MODULES.stream()
                    .skip(i + 1)
                    .map(module -> "org.ngfa." + module + "..")
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage("org.ngfa." + MODULES.get(i) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later)
                    .check(CLASSES);
        }
    }

    @Test
    void packagesFormNoCycles() {
        slices().matching("org.ngfa.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theLibraryWorksWithoutGuice() {
        noClasses()
                .that()
                .resideInAnyPackage("org.ngfa.core..", "org.ngfa.metrics..", "org.ngfa.io..")
                .and()
                .resideOutsideOfPackages("org.ngfa.core.plugin", "org.ngfa.core.internal.wiring")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.google..", "org.ngfa.core.plugin", "org.ngfa.core.internal.wiring")
                .check(CLASSES);
    }

    @Test
    void onlyTheCommandLineKnowsItsLibraries() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.ngfa.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "org.apache.logging.log4j.core..")
                .check(CLASSES);
    }

    @Test
    void nothingIsReadByJavaSerialisation() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .areAssignableTo(ObjectInputStream.class)
                .check(CLASSES);
    }

    @Test
    void theFurtherPartsNeedNoMoreThanAPlugInHas() {
        String[] own = {
            "org.ngfa.core.internal.model.scores",
            "org.ngfa.core.internal.model.loadings",
            "org.ngfa.core.internal.model.censored"
        };
        noClasses()
                .that()
                .resideInAnyPackage(own)
                .should()
                .dependOnClassesThat(resideInAPackage("org.ngfa..internal..").and(resideOutsideOfPackages(own)))
                .check(CLASSES);
    }

    @Test
    void theBaselinesNeedNoMoreThanAPlugInHas() {
        noClasses()
                .that()
                .resideInAPackage("org.ngfa.baselines..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.ngfa.core.internal..")
                .check(CLASSES);
    }

    /** They are built apart from the modules, so their source is read. */
    @Test
    void theExamplesNameNothingInternal() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("../examples"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".java")))
                    .isNotEmpty()
                    .allSatisfy(file ->
                            assertThat(file).content(StandardCharsets.UTF_8).doesNotContain(".internal."));
        }
    }
}
