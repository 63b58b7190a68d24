package org.ngfa.cli.internal.command;

import com.google.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import org.ngfa.cli.internal.console.Console;
import org.ngfa.cli.internal.option.MatchOption;
import org.ngfa.cli.internal.option.ModelArgument;
import org.ngfa.cli.internal.option.OutputOptions;
import org.ngfa.cli.internal.summary.EnrichmentOverview;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.sets.Enrichment;
import org.ngfa.core.sets.FeatureSets;
import org.ngfa.io.internal.files.ResultFolder;
import org.ngfa.io.report.internal.section.EnrichmentSection;
import org.ngfa.io.results.EnrichmentTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ngfa enrich}. */
@Command(
        name = "enrich",
        description = "Test which sets of features, such as pathways, each factor of a model loads on.",
        customSynopsis = "ngfa enrich MODEL --sets FILE.gmt --out DIR [OPTIONS]")
public final class EnrichCommand implements Runnable {
    private static final String REPORT = "report.html";

    private final Console console;

    @Mixin
    private ModelArgument modelFile = new ModelArgument();

    @Option(
            names = "--sets",
            paramLabel = "FILE",
            required = true,
            description = "A GMT file, a table of pairs of set and member, or a matrix of 0 and 1.")
    private Path sets = Path.of("");

    @Mixin
    private MatchOption matching = new MatchOption();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Option(
            names = "--min-size",
            paramLabel = "N",
            description = "Skip sets with fewer members than this in a view (default: 5).")
    private String least = Enrichment.MIN_SIZE.defaultValue();

    @Option(
            names = "--max-size",
            paramLabel = "N",
            description = "Skip sets with more members than this in a view (default: 500).")
    private String most = Enrichment.MAX_SIZE.defaultValue();

    @Inject
    EnrichCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        Settings sizes =
                Settings.defaults().with(Enrichment.MIN_SIZE.key(), least).with(Enrichment.MAX_SIZE.key(), most);
        try (ResultFolder folder = output.open(List.of(EnrichmentTable.FILE_NAME, REPORT))) {
            folder.protect(modelFile.filesWith(List.of()));
            folder.protect(List.of(sets));
            FittedModel model = modelFile.read();
            FeatureSets read = matching.read(sets);
            Enrichment enrichment = Enrichment.of(model, read, sizes);
            enrichment.notices().forEach(console::notice);
            enrichment.warnings().forEach(console::warning);
            String subtitle = Spelling.count(model.factors(), "factor") + " · "
                    + Spelling.count(read.names().size(), "set") + " from " + sets.getFileName();
            folder.stage(staging -> {
                EnrichmentTable.write(enrichment, staging);
                EnrichmentSection.writePage(enrichment, subtitle, staging.resolve(REPORT));
            });
            folder.commit(EnrichmentTable.FILE_NAME);
            EnrichmentOverview.lines(enrichment).forEach(console::result);
            console.result("Results are in " + output.folder() + "; start with "
                    + output.folder().resolve(REPORT));
        }
    }
}
