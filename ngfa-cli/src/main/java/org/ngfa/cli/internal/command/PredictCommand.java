package org.ngfa.cli.internal.command;

import com.google.inject.Inject;
import com.google.inject.Provider;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ngfa.cli.internal.backend.FitMemory;
import org.ngfa.cli.internal.console.Console;
import org.ngfa.cli.internal.console.Heap;
import org.ngfa.cli.internal.option.ModelArgument;
import org.ngfa.cli.internal.option.OutputOptions;
import org.ngfa.cli.internal.option.RestoreOptions;
import org.ngfa.cli.internal.option.TableOptions;
import org.ngfa.cli.internal.option.ThreadOption;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Prediction;
import org.ngfa.core.Preparation;
import org.ngfa.core.checks.DataChecks;
import org.ngfa.core.internal.analysis.outcome.LearnedOutcome;
import org.ngfa.core.internal.analysis.outcome.OutcomeInputs;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.core.internal.wiring.Catalog;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.io.internal.files.ResultFolder;
import org.ngfa.io.report.internal.findings.CohortFindings;
import org.ngfa.io.report.internal.findings.FindingTables;
import org.ngfa.io.report.internal.section.CohortPage;
import org.ngfa.io.results.ResultTables;
import org.ngfa.io.table.LoadedViews;
import org.ngfa.io.table.Metadata;
import org.ngfa.io.table.ViewReader;
import org.ngfa.io.table.ViewSource;
import org.ngfa.io.table.internal.TableWriter;
import org.ngfa.io.table.internal.source.ReadSettings;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ngfa predict}. */
@Command(
        name = "predict",
        description = "Score new samples, and predict every view of a model from those given.",
        customSynopsis = "ngfa predict MODEL [VIEW...] [--metadata FILE] --out DIR [OPTIONS]")
public final class PredictCommand implements Runnable {
    private static final String SCORES = "scores.csv";
    private static final String REPORT = "report.html";
    private static final String PREDICTED_OUTCOME = "predicted-outcome.csv";

    private final Console console;
    private final Provider<Catalog> catalog;

    @Mixin
    private ModelArgument modelFile = new ModelArgument();

    @Parameters(
            index = "1..*",
            arity = "0..*",
            paramLabel = "VIEW",
            description = "FILE or NAME=FILE: new samples of any of the model's views, matched to it by name.")
    private List<String> views = new ArrayList<>();

    @Option(
            names = "--metadata",
            paramLabel = "FILE",
            description =
                    "A table of what is known about the new samples, such as the model's covariates. It also serves the report. If no view is given, the prediction rests on this table alone.")
    private @Nullable String metadata;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private RestoreOptions restore = new RestoreOptions();

    @Mixin
    private ThreadOption threads = new ThreadOption();

    @ArgGroup(validate = false, heading = TableOptions.HEADING)
    private TableOptions tables = new TableOptions();

    @Inject
    PredictCommand(Console console, Provider<Catalog> catalog) {
        this.console = console;
        this.catalog = catalog;
    }

    @Override
    public void run() {
        threads.count();
        List<ViewSource> sources = views.stream().map(ViewSource::parse).toList();
        if (sources.isEmpty() && !restore.folders().isEmpty()) {
            throw new InputException(
                    "--fill and --remove write changed copies of the views that you give. Give at least one VIEW.");
        }
        try (ResultFolder folder = output.open(written())) {
            Optional<ViewSource> described = Optional.ofNullable(metadata).map(ViewSource::parse);
            folder.protect(modelFile.filesWith(
                    Stream.concat(sources.stream(), described.stream()).toList()));
            FittedModel model = modelFile.read();
            restore.parts(model);
            Optional<Metadata> known = described.map(tables::readMetadata);
            Optional<NewSamples> given =
                    Optional.of(sources).filter(all -> !all.isEmpty()).map(all -> read(model, all, known));
            Prediction prediction = given.map(own -> model.predict(own.data(), likelihoods(model)))
                    .orElseGet(() -> fromMetadata(model, known));
            prediction.notices().forEach(console::notice);
            prediction.warnings().forEach(console::warning);
            if (model.factors() == 0 && Effects.of(model).isEmpty()) {
                console.warning("The model has no factors, so each prediction is its feature's mean.");
            }
            folder.stage(staging -> ResultTables.write(model, prediction, staging));
            List<String> answer =
                    given.map(own -> stage(folder, model, own, prediction)).orElse(List.of());
            folder.commit(SCORES);
            answer.forEach(console::result);
            console.result("Scored " + Spelling.count(prediction.samples().size(), "sample") + " on "
                    + Spelling.count(model.factors(), "factor") + " and predicted "
                    + Spelling.count(model.views().size(), "view") + ". Results are in " + output.folder()
                    + (given.isPresent() && known.isPresent()
                            ? "; start with " + output.folder().resolve(REPORT)
                            : ""));
        }
    }

    /** New samples as they were read, with their metadata, and with the warnings that reading and checking them gave. */
    private record NewSamples(LoadedViews loaded, Dataset data, Optional<Metadata> metadata, List<String> warnings) {}

    private List<String> written() {
        List<String> names = new ArrayList<>(List.of(SCORES, "predicted", "predicted-sd", PREDICTED_OUTCOME));
        names.addAll(restore.folders());
        if (metadata != null && !views.isEmpty()) {
            names.addAll(List.of(REPORT, FindingTables.ASSOCIATIONS, FindingTables.RETESTS, FindingTables.OUTCOME));
        }
        return names;
    }

    /** Stages all that needs the samples' own values, and returns the sentences of the report if there is one. */
    private List<String> stage(ResultFolder folder, FittedModel model, NewSamples given, Prediction prediction) {
        Predicate<String> inColumns =
                view -> Stream.ofNullable(given.loaded().sources().get(view))
                        .anyMatch(source -> ReadSettings.parse(
                                        tables.options().with(source.options()).asMap())
                                .samplesInColumns());
        folder.stage(staging -> restore.write(model, given.data(), prediction, inColumns, staging)
                .forEach(console::notice));
        Optional<LearnedOutcome> outcome = LearnedOutcome.of(model);
        if (outcome.isEmpty() && metadata == null) {
            return List.of();
        }
        Dataset prepared = Preparation.of(model).apply(given.data());
        outcome.ifPresent(learned -> folder.stage(staging -> TableWriter.write(
                staging.resolve(PREDICTED_OUTCOME), learned.predict(new OutcomeInputs(model, prepared, prediction)))));
        return given.metadata()
                .filter(table -> metadata != null)
                .map(table -> {
                    CohortFindings findings = CohortFindings.of(model, prepared, prediction, table);
                    findings.warnings().forEach(console::notice);
                    List<String> warnings = Stream.of(given.warnings(), prediction.warnings(), findings.warnings())
                            .flatMap(List::stream)
                            .toList();
                    folder.stage(staging -> {
                        FindingTables.write(findings, staging);
                        CohortPage.write(findings, warnings, staging.resolve(REPORT));
                    });
                    return findings.answer();
                })
                .orElse(List.of());
    }

    private NewSamples read(FittedModel model, List<ViewSource> sources, Optional<Metadata> known) {
        LoadedViews loaded = Heap.within(
                () -> FitMemory.enoughFor(sources), () -> ViewReader.readFor(model, sources, tables.options()));
        console.notices(loaded.notices(), loaded.warnings());
        Preparation.of(model).notices().forEach(console::notice);
        Dataset data = loaded.dataset();
        FitMemory.requireRoomFor(model, data);
        List<String> doubts = DataChecks.beforePrediction(model, data).warnings();
        doubts.forEach(console::warning);
        Optional<Metadata> aligned = Metadata.combined(known, data.annotations(), data.samples());
        aligned.ifPresent(table -> table.notices().forEach(console::notice));
        return new NewSamples(
                loaded,
                aligned.map(Metadata::asAnnotations).map(data::withAnnotations).orElse(data),
                aligned,
                Stream.concat(loaded.warnings().stream(), doubts.stream()).toList());
    }

    /** The likelihoods of the model's views, among them those of plug-ins. Gaussian views need no catalog, which is slow to build. */
    private Map<String, EntryLikelihood> likelihoods(FittedModel model) {
        boolean gaussian = model.views().stream()
                .allMatch(view -> model.likelihood(view.name()).equals("gaussian"));
        return gaussian ? Map.of() : catalog.get().parts().likelihoodsOf(model);
    }

    private Prediction fromMetadata(FittedModel model, Optional<Metadata> known) {
        Metadata table = known.orElseThrow(
                () -> new InputException("Give at least one VIEW of the new samples, or their --metadata."));
        table.notices().forEach(console::notice);
        Preparation.of(model).notices().forEach(console::notice);
        return model.predict(table.samples(), table.asAnnotations(), likelihoods(model));
    }
}
