package org.ngfa.cli.internal.command;

import com.google.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import org.ngfa.cli.internal.console.Console;
import org.ngfa.cli.internal.option.ModelArgument;
import org.ngfa.cli.internal.option.OutputOptions;
import org.ngfa.io.internal.files.ResultFolder;
import org.ngfa.io.report.internal.comparison.FitComparison;
import org.ngfa.io.report.internal.findings.FindingTables;
import org.ngfa.io.report.internal.section.ComparisonPage;
import org.ngfa.io.store.ModelFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ngfa compare}. */
@Command(
        name = "compare",
        description = "Pair the factors of two fits, by their common features or samples.",
        customSynopsis = "ngfa compare MODEL MODEL --out DIR [OPTIONS]")
public final class CompareCommand implements Runnable {
    private static final String REPORT = "report.html";

    private final Console console;

    @Parameters(
            index = "0",
            paramLabel = "MODEL",
            description = "A model.ngfa, or the folder of the fit that holds it.")
    private Path first = Path.of("");

    @Parameters(index = "1", paramLabel = "MODEL", description = "Another.")
    private Path second = Path.of("");

    @Option(
            names = "--by",
            paramLabel = "loadings|scores",
            description = "What is compared (default: loadings, unless the fits have few features in common).")
    private String way = "auto";

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Inject
    CompareCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        List<Path> files = List.of(ModelArgument.fileAt(first), ModelArgument.fileAt(second));
        try (ResultFolder folder = output.open(List.of(FindingTables.MATCHES, REPORT))) {
            folder.protect(files);
            FitComparison comparison =
                    FitComparison.of(ModelFile.read(files.get(0)), ModelFile.read(files.get(1)), way);
            folder.stage(staging -> {
                FindingTables.write(comparison, staging);
                ComparisonPage.write(comparison, first.toString(), second.toString(), staging.resolve(REPORT));
            });
            folder.commit(FindingTables.MATCHES);
            console.result(comparison.answer());
            console.result("Results are in " + output.folder() + "; start with "
                    + output.folder().resolve(REPORT));
        }
    }
}
