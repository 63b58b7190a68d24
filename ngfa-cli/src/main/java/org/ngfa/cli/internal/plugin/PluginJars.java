package org.ngfa.cli.internal.plugin;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.ngfa.core.InputException;
import org.ngfa.core.plugin.Plugin;

/** Finds plug-ins: on the class path, by {@code --plugins}, by {@code NGFA_PLUGINS}, and beside the launcher. */
public final class PluginJars {
    private PluginJars() {}

    public static PluginFiles find(List<Path> flagged) {
        return new PluginFiles(
                places(flagged).stream().flatMap(PluginJars::jarsAt).toList());
    }

    public static List<Plugin> load(List<Path> jars) {
        ClassLoader loader = PluginJars.class.getClassLoader();
        if (!jars.isEmpty()) {
            loader = new URLClassLoader(jars.stream().map(PluginJars::checked).toArray(URL[]::new), loader);
        }
        try {
            return ServiceLoader.load(Plugin.class, loader).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();
        } catch (ServiceConfigurationError | LinkageError broken) {
            throw new InputException(
                    "A plug-in in " + (jars.isEmpty() ? "the class path" : jars) + " cannot be loaded: "
                            + broken.getMessage() + ". Build it again for this ngfa and Java, or remove it.",
                    broken);
        }
    }

    private static List<Path> places(List<Path> flagged) {
        List<Path> places = new ArrayList<>(flagged);
        Arrays.stream(System.getenv().getOrDefault("NGFA_PLUGINS", "").split(File.pathSeparator, -1))
                .filter(place -> !place.isBlank())
                .forEach(place -> places.add(Path.of(place)));
        String home = System.getProperty("ngfa.home");
        if (home != null && Files.isDirectory(Path.of(home, "plugins"))) {
            places.add(Path.of(home, "plugins"));
        }
        return places;
    }

    private static Stream<Path> jarsAt(Path place) {
        if (!Files.exists(place)) {
            throw new InputException("There is no plug-in jar or folder '" + place + "'.");
        }
        if (!Files.isDirectory(place)) {
            return Stream.of(place);
        }
        try (Stream<Path> files = Files.list(place)) {
            return files.filter(file -> file.toString().endsWith(".jar")).sorted().toList().stream();
        } catch (IOException unreadable) {
            throw new InputException("Cannot list the plug-ins in '" + place + "'.", unreadable);
        }
    }

    /** A class loader passes over a damaged jar in silence. */
    private static URL checked(Path jar) {
        try {
            new JarFile(jar.toFile()).close();
            return jar.toUri().toURL();
        } catch (IOException unreadable) {
            throw new InputException("The plug-in '" + jar + "' is not a jar that can be read.", unreadable);
        }
    }
}
