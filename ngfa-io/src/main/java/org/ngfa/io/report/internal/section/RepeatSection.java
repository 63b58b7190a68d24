package org.ngfa.io.report.internal.section;

import static org.ngfa.io.report.internal.Words.say;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ngfa.core.Provenance;
import org.ngfa.io.report.internal.PageBlock;
import org.ngfa.io.report.internal.Table;

/** The command, inputs and settings that give the same fit again. */
public final class RepeatSection {
    private static final Pattern PLAIN_WORD = Pattern.compile("[A-Za-z0-9_./:=,+@%-]+");

    private RepeatSection() {}

    static List<PageBlock> of(Provenance provenance) {
        List<PageBlock> blocks = new ArrayList<>();
        blocks.add(PageBlock.text(say(
                "Made by ngfa %s with method %s and seed %s. %s",
                provenance.version(),
                provenance.method(),
                provenance.seed(),
                provenance.command().isEmpty()
                        ? "The data came from a program; with the same data in files, this command repeats the fit:"
                        : "This command, run in the same folder, repeats it:")));
        blocks.add(PageBlock.code(command(provenance)));
        if (!provenance.inputs().isEmpty()) {
            Table inputs = new Table().words("File", "SHA-256");
            provenance.inputs().forEach(input -> inputs.row(input.file(), input.sha256()));
            blocks.add(PageBlock.folded("Checksums of the inputs", List.of(inputs.block())));
        }
        if (!provenance.settings().asMap().isEmpty()) {
            Table settings = new Table().words("Setting", "Value");
            provenance.settings().asMap().forEach(settings::row);
            blocks.add(PageBlock.folded("All settings, defaults included", List.of(settings.block())));
        }
        return blocks;
    }

    public static String command(Provenance provenance) {
        List<String> words = new ArrayList<>(provenance.command());
        if (words.isEmpty()) {
            words.addAll(List.of("fit", "VIEW...", "--out", "DIR", "--method", provenance.method()));
            words.addAll(List.of("--seed", Long.toString(provenance.seed())));
            provenance.settings().asMap().forEach((key, value) -> words.addAll(List.of("--set", key + "=" + value)));
        }
        return words.stream().map(RepeatSection::quoted).collect(Collectors.joining(" ", "ngfa ", ""));
    }

    /** For a POSIX shell, so that a pasted file name is never run. */
    private static String quoted(String word) {
        return PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
