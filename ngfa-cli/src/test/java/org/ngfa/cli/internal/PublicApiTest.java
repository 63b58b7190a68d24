package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ngfa.core.internal.inference.fit.PreparedMethod;

/** Holds the promised Java API to its list, so that nothing leaves it, and nothing joins it by accident. */
class PublicApiTest {
    private static final Path PROMISED = Path.of("../build-config/public-api.txt");
    private static final Path FOUND = Path.of("target/public-api.txt");

    private static final List<String> FOR_THE_CLUSTER =
            Stream.of(PreparedMethod.class.getMethods()).map(Method::getName).toList();

    @Test
    void theApiIsTheOneThatWasPromised() throws IOException {
        List<String> found = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("org.ngfa").stream()
                        .<Class<?>>map(JavaClass::reflect)
                        .filter(PublicApiTest::isVisible)
                        .sorted(Comparator.comparing(Class::getName))
                        .flatMap(PublicApiTest::describe)
                        .toList();
        Files.write(FOUND, found);

        assertThat(found)
                .as("To promise an addition, copy ngfa-cli/%s to build-config. .ci/api-kept refuses a removal.", FOUND)
                .containsExactlyElementsOf(Files.readAllLines(PROMISED));
    }

    private static boolean isVisible(Class<?> type) {
        return isOpen(type.getModifiers())
                && !type.getName().contains(".internal.")
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static Stream<String> describe(Class<?> type) {
        Stream<String> members = Stream.<Member[]>of(
                        type.getDeclaredConstructors(),
                        type.getDeclaredMethods(),
                        type.getMethods(),
                        type.getDeclaredFields())
                .flatMap(Stream::of)
                .filter(member -> isOpen(member.getModifiers()))
                .filter(member -> member.getDeclaringClass().getName().startsWith("org.ngfa."))
                .filter(member -> !List.of("equals", "hashCode", "toString").contains(member.getName()))
                .filter(member -> !FOR_THE_CLUSTER.contains(member.getName()))
                .map(PublicApiTest::signature)
                .peek(signature -> assertThat(signature).doesNotContain(".internal."))
                .map(signature -> "  " + signature.replaceAll("\\b([a-z]+\\.)+(?=[A-Z])", ""))
                .distinct()
                .sorted();
        return Stream.concat(Stream.of(type.getName()), members);
    }

    private static String signature(Member member) {
        String modifiers =
                Modifier.toString(member.getModifiers() & (Modifier.STATIC | Modifier.ABSTRACT | Modifier.PROTECTED));
        String rest;
        if (member instanceof Field field) {
            rest = field.getName() + ": " + field.getGenericType().getTypeName();
        } else {
            rest = member.getName()
                    + Stream.of(((Executable) member).getGenericParameterTypes())
                            .map(Type::getTypeName)
                            .collect(Collectors.joining(", ", "(", ")"))
                    + (member instanceof Method method
                            ? ": " + method.getGenericReturnType().getTypeName()
                            : "");
        }
        return (modifiers + " " + rest).strip();
    }

    private static boolean isOpen(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
