package org.ngfa.cli.internal.warm;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ngfa.io.table.internal.source.HandedObjects;

/** Fits the sentences of one command to a notebook, whose user has objects and knows of no temporary file. */
final class Wording {
    /** The readers' notices on which rows were taken for one sample. A mistake there spoils a fit without a sign. */
    private static final Pattern JOINING = Pattern.compile(String.join(
            "|",
            "joined by name",
            "has no sample names; it was joined",
            "matched by position with",
            ": --match-names joined \\S+ sample",
            "^The sample map has no column",
            "^The metadata has no row for",
            "^The metadata was matched with the samples"));

    /** The first view without names sets the numbers, and only a further one is joined by them. */
    private static final String NUMBERED = "numbered and matched by position";

    private static final String TRANSPOSE = "#samples-in=columns (or =rows)";

    private final List<HandedObjects.Entry> objects;
    private final List<String> temporary;
    private boolean numbered;

    Wording(Request request) {
        this.objects = request.objects();
        this.temporary = Stream.concat(
                        Stream.of(request.scratch()), request.hidden().stream().map(Path::of))
                .map(Path::toString)
                .toList();
    }

    /** Whether a notice tells how samples were joined. */
    boolean isAboutJoining(String notice) {
        if (notice.contains(NUMBERED)) {
            boolean further = numbered;
            numbered = true;
            return further;
        }
        return JOINING.matcher(notice).find();
    }

    /** A line of the result, without the pointer to a temporary folder; empty if that was all. */
    Optional<String> ofResult(String line) {
        int pointer = line.indexOf("Results are in ");
        if (pointer < 0 || temporary.stream().noneMatch(line::contains)) {
            return Optional.of(of(line));
        }
        return Optional.of(line.substring(0, pointer).strip()).filter(rest -> !rest.isEmpty());
    }

    String of(String sentence) {
        String text = sentence.replaceFirst(" See 'ngfa \\w+ --help'\\.$", "").stripTrailing();
        for (HandedObjects.Entry object : objects) {
            text = text.replace("write it as " + object.name() + TRANSPOSE, "transpose it")
                    .replace(object.file().toString(), object.name());
            if (text.startsWith(object.name())) {
                text = Character.toUpperCase(text.charAt(0)) + text.substring(1);
            }
        }
        for (String folder : temporary) {
            text = text.replace(folder + File.separator, "").replace(folder, "a temporary folder");
        }
        return text;
    }
}
