package org.ngfa.cli.internal.command;

import com.google.inject.Inject;
import com.google.inject.Provider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;
import org.ngfa.cli.internal.backend.FitBackend;
import org.ngfa.cli.internal.backend.FitInput;
import org.ngfa.cli.internal.backend.ResumableFit;
import org.ngfa.cli.internal.console.Console;
import org.ngfa.cli.internal.option.CheckpointOptions;
import org.ngfa.cli.internal.option.MatchOption;
import org.ngfa.cli.internal.option.MethodOptions;
import org.ngfa.cli.internal.option.ModelArgument;
import org.ngfa.cli.internal.option.OutputOptions;
import org.ngfa.cli.internal.option.PreparationOptions;
import org.ngfa.cli.internal.option.RecordedCommand;
import org.ngfa.cli.internal.option.SetsOption;
import org.ngfa.cli.internal.option.TableOptions;
import org.ngfa.cli.internal.option.ThreadOption;
import org.ngfa.cli.internal.summary.FitOverview;
import org.ngfa.cli.internal.summary.FitSummary;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Method;
import org.ngfa.core.Provenance;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.core.internal.analysis.screening.Screening;
import org.ngfa.core.internal.numerics.algebra.Workers;
import org.ngfa.core.internal.wiring.Catalog;
import org.ngfa.core.sets.Enrichment;
import org.ngfa.io.internal.files.AtomicFile;
import org.ngfa.io.internal.files.ResultFolder;
import org.ngfa.io.report.internal.findings.FindingTables;
import org.ngfa.io.report.internal.findings.FitFindings;
import org.ngfa.io.report.internal.section.FitPage;
import org.ngfa.io.results.EnrichmentTable;
import org.ngfa.io.results.ResultTables;
import org.ngfa.io.store.ModelFile;
import org.ngfa.io.table.Metadata;
import org.ngfa.io.table.ReadOptions;
import org.ngfa.io.table.ViewSource;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ngfa fit}. Whatever can be refused is refused before the fit starts. */
@Command(
        name = "fit",
        description = "Find the factors of several views, and write the model, its tables and a report.",
        customSynopsis = "ngfa fit VIEW... --out DIR [OPTIONS]")
public final class FitCommand implements Callable<Integer> {
    private static final String MODEL = ModelArgument.FILE_NAME;

    private static final Logger LOG = LogManager.getLogger(FitCommand.class);
    private static final String SUMMARY = "summary.json";
    private static final String REPORT = "report.html";
    private static final List<String> WRITTEN = List.of(
            MODEL,
            SUMMARY,
            REPORT,
            "scores.csv",
            "loadings",
            "loadings-sd",
            "inclusion",
            "variance-explained.csv",
            "trace.csv",
            "search.csv",
            "factors.csv",
            EnrichmentTable.FILE_NAME,
            "held-out.csv",
            "sharing.csv",
            FindingTables.ASSOCIATIONS,
            FindingTables.OUTCOME,
            "size-factors.csv",
            "noise",
            "effects",
            "effects-sd",
            "variance-explained-by-group.csv",
            "set-members.csv",
            "score-inclusion.csv",
            "set-aside.csv",
            "near-copies.csv",
            "draws.zarr");

    private final Console console;
    private final Provider<Catalog> catalog;
    private final Provider<FitBackend> backend;

    @Parameters(
            paramLabel = "VIEW",
            arity = "1..*",
            description =
                    "FILE or NAME=FILE: a table with a row for each sample, as CSV, xlsx, h5ad, h5mu, 10x and more.")
    private List<String> views = new ArrayList<>();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Option(
            names = "--metadata",
            paramLabel = "FILE",
            description =
                    "A table of what is known about the samples. The report tests the factors against its columns, and flags such as --covariates name them.")
    private @Nullable String metadata;

    @Mixin
    private SetsOption sets = new SetsOption();

    @Mixin
    private MatchOption matching = new MatchOption();

    @Mixin
    private ThreadOption threads = new ThreadOption();

    @Mixin
    private CheckpointOptions checkpoints = new CheckpointOptions();

    @ArgGroup(validate = false, heading = MethodOptions.HEADING)
    private MethodOptions method = new MethodOptions();

    @ArgGroup(validate = false, heading = PreparationOptions.HEADING)
    private PreparationOptions preparation = new PreparationOptions();

    @ArgGroup(validate = false, heading = TableOptions.HEADING)
    private TableOptions tables = new TableOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Inject
    FitCommand(Console console, Provider<Catalog> catalog, Provider<FitBackend> backend) {
        this.console = console;
        this.catalog = catalog;
        this.backend = backend;
    }

    @Override
    public Integer call() throws IOException {
        int threadCount = threads.count();
        Method chosen = catalog.get().method(method.name());
        Provenance plan = Provenance.of(
                chosen.name(), new Analysis(chosen).resolve(matching.addedTo(method.settings())), method.seed());
        ReadOptions options = preparation.addedTo(tables.options(), method.settings());
        List<ViewSource> sources = views.stream().map(ViewSource::parse).toList();
        Optional<ViewSource> described = Optional.ofNullable(metadata).map(ViewSource::parse);
        try (ResultFolder folder = output.open(WRITTEN)) {
            folder.protect(Stream.concat(sources.stream(), described.stream())
                    .map(ViewSource::file)
                    .toList());
            sets.read(folder, matching);
            Optional<Metadata> known = described.map(tables::readMetadata);
            LOG.info("Reading {}", views);
            FitBackend.Job job = backend.get().read(sources, options, chosen, plan.settings());
            FitInput input = job.input();
            input.choices().forEach(console::notice);
            console.notices(input.notices(), input.warnings());
            job.cautions().forEach(console::warning);
            Dataset data = input.data();
            Optional<Metadata> aligned = Metadata.combined(known, data.annotations(), data.samples());
            aligned.ifPresent(table -> table.notices().forEach(console::notice));

            Path checkpoint = CheckpointOptions.fileIn(output.folder());
            LOG.info("Fitting {} on {} threads with {}", chosen.name(), threadCount, plan.settings());
            Dataset annotated = aligned.map(Metadata::asAnnotations)
                    .map(data::withAnnotations)
                    .orElse(data);
            ResumableFit fit = new ResumableFit(console, job, annotated, plan, checkpoint, checkpoints);
            FittedModel fitted = fit.run(threadCount);

            Provenance source = fitted.provenance().withSource(input.inputs(), RecordedCommand.of(spec));
            SetsOption.Outcome enriched = sets.test(fitted);
            FitFindings findings = FitFindings.of(
                    fitted.withWarnings(enriched.warnings())
                            .withWarnings(input.notices())
                            .withProvenance(source),
                    aligned);
            FittedModel model = findings.model();
            write(folder, findings, enriched.enrichment(), fit, threadCount);
            Files.deleteIfExists(checkpoint);
            Screening.of(model).notices().forEach(console::notice);
            model.diagnostics().warnings().stream()
                    .filter(warning -> !input.notices().contains(warning))
                    .forEach(console::warning);
            FitOverview.lines(findings).forEach(console::result);
            console.result("Results are in " + output.folder() + "; start with "
                    + output.folder().resolve(REPORT));
        }
        return ExitCode.OK;
    }

    private static void write(
            ResultFolder folder, FitFindings findings, Optional<Enrichment> enrichment, ResumableFit fit, int threads) {
        FittedModel model = findings.model();
        List<AtomicFile.Contents<Path>> parts = List.of(
                staging -> FitPage.write(findings, enrichment, staging.resolve(REPORT)),
                staging -> ResultTables.write(model, staging),
                staging -> ModelFile.write(model, staging.resolve(MODEL)),
                staging -> {
                    FindingTables.write(findings, staging);
                    if (enrichment.isPresent()) {
                        EnrichmentTable.write(enrichment.get(), staging);
                    }
                    FitSummary.write(model, fit.fitTime(), fit.resampleTime(), staging.resolve(SUMMARY));
                });
        LOG.info("Writing the model, its tables and the report");
        try (Workers workers = new Workers(threads)) {
            workers.run(parts.size(), part -> folder.stage(parts.get(part)));
        }
        folder.commit(SUMMARY);
        LOG.info("The results are in place");
    }
}
