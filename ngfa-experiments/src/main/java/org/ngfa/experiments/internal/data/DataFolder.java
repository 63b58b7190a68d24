package org.ngfa.experiments.internal.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Dataset;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.internal.data.text.UserPaths;
import org.ngfa.experiments.internal.config.Config;
import org.ngfa.experiments.plugin.DataFiles;
import org.ngfa.experiments.plugin.Section;
import org.ngfa.io.internal.files.FileNames;
import org.ngfa.io.table.LoadedViews;
import org.ngfa.io.table.Metadata;
import org.ngfa.io.table.ReadOptions;
import org.ngfa.io.table.ViewReader;
import org.ngfa.io.table.ViewSource;

/** The folder of one data set. It keeps track of the files that were read, and of what their reader had to say. */
public final class DataFolder implements DataFiles {
    private static final Pattern URL = Pattern.compile("(?i)([a-z][a-z0-9+.-]+://|(file|jar):).*", Pattern.DOTALL);
    private static final Pattern WEB = Pattern.compile("(?i)(https?|s?ftp|jar):");
    private static final String ADVICE = "Give --data the folder that holds the data sets.";

    private final Path folder;
    private final ReadOptions options;
    private final Set<Path> files = new LinkedHashSet<>();
    private final Map<String, Map<String, String>> optionsOfView = new HashMap<>();
    private final Set<String> notices = new LinkedHashSet<>();

    /** The folder of {@code entry} under {@code root}, with the entry's options for reading tables. */
    public DataFolder(Path root, Config entry) {
        this.folder = entry.has("folder") ? resolve(root, entry, "folder", entry.text("folder")) : root;
        if (entry.has("folder") && !Files.isDirectory(folder)) {
            throw entry.refusal("folder", "There is no folder '" + folder + "'. " + nearest(folder));
        }
        ReadOptions read = ReadOptions.defaults();
        Config given = entry.section("read");
        given.allow(ReadOptions.KEYS);
        for (String key : given.keys()) {
            ReadOptions before = read;
            String value = key.equals("sample-map") ? find(given, key).toString() : String.join(",", given.texts(key));
            read = given.at(key, () -> before.with(key, value));
        }
        this.options = read;
    }

    /** The path that a key's text names, taken from {@code base}. */
    public static Path resolve(Path base, Section section, String key, String text) {
        if (WEB.matcher(text).lookingAt() || (URL.matcher(text).matches() && !UserPaths.isAddress(text))) {
            throw section.refusal(key, "A config reads no URLs. Download the file, and give its path.");
        }
        try {
            return text.startsWith("~/")
                    ? Path.of(System.getProperty("user.home"), text.substring(2))
                    : UserPaths.resolve(base, text);
        } catch (InvalidPathException invalid) {
            throw section.refusal(key, "'" + text + "' is not a file name on this system.");
        }
    }

    @Override
    public Path find(Section section, String key) {
        return claim(section, key, resolve(folder, section, key, section.text(key)));
    }

    @Override
    public Dataset views(Section section, String key) {
        List<ViewSource> sources = new ArrayList<>();
        if (section.hasSection(key)) {
            Section named = section.section(key);
            for (String name : named.keys()) {
                ViewSource source = source(named, name, named.text(name));
                sources.add(new ViewSource(Optional.of(name), source.file(), source.options()));
            }
        } else {
            section.texts(key).forEach(text -> sources.add(source(section, key, text)));
        }
        if (sources.isEmpty()) {
            throw section.refusal(key, "Name at least one file under '" + key + "'.");
        }
        LoadedViews loaded = placed(section, key, () -> ViewReader.read(sources, options));
        notices.addAll(loaded.notices());
        loaded.sources()
                .forEach((view, source) ->
                        optionsOfView.put(view, options.with(source.options()).asMap()));
        if (optionsOfView.values().stream().anyMatch(given -> given.containsKey("likelihood"))) {
            throw section.refusal(
                    key, "In a study the likelihood is a setting of a method, as in 'likelihood: rna=counts'.");
        }
        return loaded.dataset();
    }

    /** The options under which a view was read; none for a view that came from no file. */
    public Map<String, String> optionsOf(String view) {
        return optionsOfView.getOrDefault(view, Map.of());
    }

    /** The table with a header and named rows under a key. */
    public Metadata table(Section section, String key) {
        Path file = find(section, key);
        ReadOptions matching =
                ReadOptions.defaults().with("match-names", options.asMap().getOrDefault("match-names", "exact"));
        return placed(section, key, () -> Metadata.read(file, matching));
    }

    /** The true loadings of each view, from {@code VIEW.csv} in the folder under a key, matched by feature name. */
    public List<Matrix> truth(Section section, String key, Dataset data) {
        Path truth = resolve(folder, section, key, section.text(key));
        List<String> names = FileNames.of(data.views().stream().map(View::name).toList());
        return IntStream.range(0, names.size())
                .mapToObj(m -> {
                    Path file = claim(section, key, truth.resolve(names.get(m) + ".csv"));
                    return placed(
                            section,
                            key,
                            () -> NamedRows.read(
                                    file, "feature", data.views().get(m).features()));
                })
                .toList();
    }

    /** Every file that was found so far. */
    public List<Path> files() {
        return List.copyOf(files);
    }

    /** What was skipped or assumed in reading. */
    public List<String> notices() {
        return List.copyOf(notices);
    }

    private ViewSource source(Section section, String key, String text) {
        resolve(folder, section, key, text);
        ViewSource source = placed(section, key, () -> ViewSource.parse(text, folder));
        claim(section, key, source.file());
        return source;
    }

    private Path claim(Section section, String key, Path file) {
        if (!Files.isRegularFile(file)) {
            throw section.refusal(key, "There is no file '" + file + "'. " + nearest(file));
        }
        files.add(file);
        return file;
    }

    private static <T> T placed(Section section, String key, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException refused) {
            InputException placed = section.refusal(key, String.valueOf(refused.getMessage()));
            placed.addSuppressed(refused);
            throw placed;
        }
    }

    private static String nearest(Path absent) {
        Path parent = absent.toAbsolutePath().getParent();
        if (parent == null) {
            return ADVICE;
        }
        try (Stream<Path> siblings = Files.list(parent)) {
            String name = String.valueOf(absent.getFileName());
            String suggestion = Spelling.suggest(
                    name,
                    siblings.map(sibling -> String.valueOf(sibling.getFileName()))
                            .filter(sibling -> !sibling.equals(name) && !sibling.endsWith(".yaml"))
                            .toList());
            return suggestion.endsWith("?") ? suggestion : ADVICE;
        } catch (IOException noFolder) {
            return ADVICE;
        }
    }
}
