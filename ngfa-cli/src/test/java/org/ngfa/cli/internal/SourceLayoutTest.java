package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Rules on the main sources of every module, also of those that come after this one. */
class SourceLayoutTest {
    private static final String PACKAGE_INFO = "package-info";
    private static final String SAYS_NOTHING =
            "(.*(Util|Utils|Helper|Helpers|Manager|Impl)|Common|Misc|Base|Data|Info)";
    private static final List<Path> FILES = new ArrayList<>();

    @BeforeAll
    static void findSources() throws IOException {
        try (Stream<Path> modules = Files.list(Path.of(".."))) {
            for (Path sources : modules.map(module -> module.resolve("src/main"))
                    .filter(Files::isDirectory)
                    .toList()) {
                try (Stream<Path> all = Files.walk(sources)) {
                    all.filter(file -> file.toString().endsWith(".java")).forEach(FILES::add);
                }
            }
        }
        assertThat(FILES).map(SourceLayoutTest::name).contains("Method", "SparkMain");
    }

    @Test
    void noPackageHasMoreThan25Files() {
        assertThat(groups(SourceLayoutTest::packageOf, files -> files.size() > 25))
                .isEmpty();
    }

    @Test
    void everyPackageSaysWhatItIsFor() {
        assertThat(groups(
                        SourceLayoutTest::packageOf,
                        files -> files.stream().noneMatch(file -> name(file).equals(PACKAGE_INFO))))
                .isEmpty();
    }

    @Test
    void noClassNameIsUsedTwice() {
        assertThat(groups(SourceLayoutTest::name, files -> files.size() > 1)).containsExactly(PACKAGE_INFO);
    }

    @Test
    void noClassIsNamedForNothingInParticular() {
        assertThat(FILES.stream().map(SourceLayoutTest::name).filter(name -> name.matches(SAYS_NOTHING)))
                .isEmpty();
    }

    /** The keys whose files together are at fault. */
    private static List<String> groups(Function<Path, String> key, Predicate<List<Path>> fault) {
        return FILES.stream().collect(Collectors.groupingBy(key)).entrySet().stream()
                .filter(group -> fault.test(group.getValue()))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }

    private static String packageOf(Path file) {
        return file.getParent().toString().replaceAll("[/\\\\]", ".").replaceFirst(".*\\.(?=org\\.ngfa)", "");
    }

    private static String name(Path file) {
        return file.getFileName().toString().replace(".java", "");
    }
}
