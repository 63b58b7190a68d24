package org.ngfa.io.report.internal;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** The only source of HTML: Mustache templates, which escape all text that they are given. */
final class Templates {
    private static final Mustache.Compiler COMPILER = Mustache.compiler().emptyStringIsFalse(true);
    private static final Map<String, Template> COMPILED = new ConcurrentHashMap<>();

    private Templates() {}

    static String fill(String template, Map<String, ?> values) {
        return COMPILED.computeIfAbsent(template, name -> COMPILER.compile(resource("templates/" + name + ".html")))
                .execute(values);
    }

    static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Templates.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
