package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Module;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.cli.internal.console.Console;
import org.ngfa.cli.internal.console.Progress;
import org.ngfa.core.Method;
import org.ngfa.core.internal.wiring.Catalog;
import org.ngfa.core.plugin.Plugin;

class ApplicationTest {
    @TempDir
    Path folder;

    /** Named by no service file but those that these tests write. */
    public static final class FromJar extends Plugin {
        @Override
        protected void configure() {
            addMethod(new ScriptedMethod("from-jar", context -> {}));
        }
    }

    /** Takes a name that is in use. */
    public static final class Clashing extends Plugin {
        @Override
        protected void configure() {
            addMethod(new ScriptedMethod("cvi", context -> {}));
        }
    }

    @Test
    void answersForItsVersionAndItsUsage() {
        assertThat(Cli.run("--version").succeeds().out()).matches("ngfa \\d+\\.\\d+\\S*\\s+");
        assertThat(Cli.run("--help").succeeds().out()).contains("fit", "predict", "export", "methods");
        assertThat(Cli.run("fit", "--help").succeeds().out()).contains("--max-factors", "--samples-in", "--resume");
        Cli.run().fails(2, "command");
        Cli.run("fti").fails(2, "Did you mean 'fit'");
    }

    @Test
    void methodsListsEverySettingWithItsDefault() {
        String listing = Cli.run("methods").succeeds().out();
        Catalog catalog = Cli.catalog();
        for (Method method : catalog.methods()) {
            assertThat(listing).contains(method.name() + ": ");
            method.settings()
                    .forEach(setting -> assertThat(listing).contains(setting.key() + " = " + setting.defaultValue()));
        }
        catalog.parts()
                .priors()
                .inclusion()
                .forEach(prior -> assertThat(listing).contains("\n" + prior.name() + ": "));
        assertThat(Cli.run("methods", "plugged-in").succeeds().out())
                .contains("depth = 3")
                .doesNotContain("max-factors");
    }

    @Test
    void aPlugInIsFoundInAJarOrAFolder() throws IOException {
        Path jar = jarNaming(FromJar.class.getName());
        assertThat(Cli.run("methods").out()).doesNotContain("from-jar");
        assertThat(Cli.run("methods", "--plugins", jar).succeeds().out()).contains("from-jar");
        assertThat(Cli.run("--plugins", folder, "methods").succeeds().out()).contains("from-jar");
    }

    @Test
    void aBrokenPlugInIsNamed() throws IOException {
        Cli.run("methods", "--plugins", jarNaming("no.such.Plugin")).fails(2, "plugin.jar", "no.such.Plugin");
        Cli.run("methods", "--plugins", jarNaming(Clashing.class.getName())).fails(2, "plug-in", "cvi");
        Path text = Files.writeString(folder.resolve("text.jar"), "no jar");
        Cli.run("methods", "--plugins", text).fails(2, "text.jar");
    }

    @Test
    void aStackTraceNeedsVerbose() {
        List<Object> fit = List.of(
                "fit", Planted.write(folder, new Planted(9, 1).view("a", 3)), "--method=scripted", "-o", folder);
        Module faulty = ScriptedMethod.doing(context -> {
            throw new IllegalStateException("a fault");
        });
        Outcome plain = Cli.runWith(faulty, fit);
        assertThat(plain.status()).isOne();
        assertThat(plain.err()).contains("a fault", "--verbose").doesNotContain("\tat ");
        assertThat(Cli.runWith(faulty, fit, "--verbose").err()).contains("\tat org.ngfa.cli.");
    }

    @Test
    void aTerminalShowsProgressAndIsLeftClean() {
        StringWriter err = new StringWriter();
        Console console = new Console(new PrintWriter(new StringWriter()), new PrintWriter(err), true, false);
        try (Progress progress = console.progress("Cells", 8)) {
            progress.update(2, "");
        }
        assertThat(err.toString())
                .contains("Cells", "25%", "2/8")
                .doesNotContain("\n")
                .endsWith("  \r");
        console.warning("a name with \u001b[2J in it");
        assertThat(err.toString()).doesNotContain("\u001b");
    }

    private Path jarNaming(String plugin) throws IOException {
        Path jar = folder.resolve(plugin + "-plugin.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("META-INF/services/" + Plugin.class.getName()));
            out.write(plugin.getBytes(StandardCharsets.UTF_8));
        }
        return jar;
    }
}
