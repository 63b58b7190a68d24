package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher in a source tree, with scripts in the place of Maven and Java: one counts, the other echoes. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
    private static final String MAVEN = """
            echo built >>../builds
            echo 'Maven speaks'
            [ ! -e ../broken ] || exit 1
            sleep 0.1
            mkdir -p ngfa-cli/target/lib && : >ngfa-cli/target/ngfa.jar
            """;

    @TempDir
    Path folder;

    private Path launcher;
    private Path source;
    private Shell shell;

    @BeforeEach
    void layOutATree() throws IOException {
        Path tree = folder.resolve("source tree");
        source = Files.createDirectories(tree.resolve("ngfa-cli/src/main")).resolve("A.java");
        for (Path file : List.of(source, tree.resolve("pom.xml"), tree.resolve("ngfa-cli/pom.xml"))) {
            Files.writeString(file, "");
        }
        launcher = Files.copy(Path.of("../ngfa"), tree.resolve("ngfa"));
        Path bin = Files.createDirectory(folder.resolve("bin"));
        script(bin.resolve("mvn"), MAVEN);
        script(bin.resolve("java"), "printf '%s\\n' \"$@\"");
        shell = Shell.in(folder)
                .with("JAVA_HOME", folder)
                .with("PATH", bin + File.pathSeparator + System.getenv("PATH"));
    }

    @Test
    void buildsOnceAndAgainOnlyWhenTheSourcesChange() throws Exception {
        Outcome first = shell.run(launcher, "fit").succeeds();
        assertThat(first.err()).contains("Maven speaks");
        assertThat(first.out()).doesNotContain("Maven speaks");
        Files.createDirectories(launcher.resolveSibling("results/loadings"));
        assertBuildsAfterAnotherStart(1);

        Files.writeString(source, "changed");
        assertBuildsAfterAnotherStart(2);
        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plus(Duration.ofDays(1))));
        assertBuildsAfterAnotherStart(3);
        assertBuildsAfterAnotherStart(3);
        Files.delete(source);
        assertBuildsAfterAnotherStart(4);
    }

    @Test
    void twoThatStartAtOnceShareOneBuild() throws Exception {
        Shell.Started one = shell.start(launcher, "fit");
        Shell.Started other = shell.start(launcher, "fit");
        assertThat(one.end().succeeds().out()).isEqualTo(other.end().succeeds().out());
        assertBuildsAfterAnotherStart(1);
    }

    @Test
    void aFailedBuildStartsNothingAndIsTriedAgain() throws Exception {
        Path broken = Files.createFile(folder.resolve("broken"));
        shell.run(launcher, "fit").fails(1, "build failed");
        Files.delete(broken);
        assertBuildsAfterAnotherStart(2);
    }

    @Test
    void passesArgumentsAsTheyAreAndLetsJavaOptsWin() throws Exception {
        List<String> passed = shell.with("JAVA_OPTS", "-Xmx1g -XX:+UseG1GC")
                .run(launcher, "fit", "a b.csv", "*", "", "--threads", 1)
                .succeeds()
                .out()
                .lines()
                .toList();
        assertThat(passed)
                .endsWith("fit", "a b.csv", "*", "", "--threads", "1")
                .containsSequence("-Xmx1g", "-XX:+UseG1GC", "-jar")
                .contains("--add-exports=java.base/jdk.internal.module=ALL-UNNAMED", "-XX:ActiveProcessorCount=1")
                .doesNotContain("-XX:+UseSerialGC");
    }

    @Test
    void aJavaThatIsAbsentOrTooOldIsNamed() throws Exception {
        shell.with("JAVA_HOME", "/no/java").run(launcher).fails(1, "/no/java");
        script(folder.resolve("bin/java"), "echo 'openjdk version \"1.8.0_402\"' >&2");
        shell.run(launcher).fails(1, "Java 17 or newer", "Java 8");
    }

    @Test
    void eachJavaBehindOneShimHasAnArchiveOfItsOwn() throws Exception {
        script(folder.resolve("bin/java"), """
                for word; do
                  case $1$word in
                    -Xinternalversion*) echo "$CHOSEN_JAVA" && exit ;;
                    -Xshare:dump-XX:SharedArchiveFile=*) echo "$CHOSEN_JAVA" >"${word#*=}" && exit ;;
                    *-XX:SharedArchiveFile=*) echo "archive of $(cat "${word#*=}")" && exit ;;
                  esac
                done
                """);
        for (String java : List.of("17.0.9", "21.0.1", "17.0.9")) {
            assertThat(shell.with("CHOSEN_JAVA", java)
                            .run(launcher, "fit")
                            .succeeds()
                            .out())
                    .isEqualTo("archive of " + java + "\n");
        }
        try (Stream<Path> files = Files.walk(folder)) {
            assertThat(files.filter(file -> file.toString().endsWith(".jsa"))).hasSize(2);
        }
    }

    private void assertBuildsAfterAnotherStart(int builds) throws Exception {
        shell.run(launcher, "fit").succeeds();
        assertThat(Files.readAllLines(folder.resolve("builds"))).hasSize(builds);
    }

    private static void script(Path file, String body) throws IOException {
        assertThat(Files.writeString(file, "#!/bin/sh\n" + body).toFile().setExecutable(true))
                .isTrue();
    }
}
