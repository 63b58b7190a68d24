package org.ngfa.spark;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Collects what commands print during a test. */
final class Printed implements BeforeEachCallback, AfterEachCallback {
    private final ByteArrayOutputStream said = new ByteArrayOutputStream();
    private final PrintStream standardOut = System.out;
    private final PrintStream standardErr = System.err;

    @Override
    public void beforeEach(ExtensionContext test) {
        System.setOut(new PrintStream(said));
        System.setErr(new PrintStream(said));
    }

    @Override
    public void afterEach(ExtensionContext test) {
        System.setOut(standardOut);
        System.setErr(standardErr);
        test.getExecutionException().ifPresent(failure -> System.err.println(text()));
    }

    String text() {
        return said.toString(StandardCharsets.UTF_8);
    }
}
