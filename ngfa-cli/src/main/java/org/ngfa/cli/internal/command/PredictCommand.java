package org.ngfa.cli.internal.command;

import com.google.inject.Inject;
import com.google.inject.Provider;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ngfa.cli.internal.backend.FitMemory;
import org.ngfa.cli.internal.console.Console;
import org.ngfa.cli.internal.console.Heap;
import org.ngfa.cli.internal.option.ModelArgument;
import org.ngfa.cli.internal.option.OutputOptions;
import org.ngfa.cli.internal.option.TableOptions;
import org.ngfa.cli.internal.option.ThreadOption;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Prediction;
import org.ngfa.core.Preparation;
import org.ngfa.core.checks.DataChecks;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.core.internal.wiring.Catalog;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.io.internal.files.ResultFolder;
import org.ngfa.io.results.ResultTables;
import org.ngfa.io.table.LoadedViews;
import org.ngfa.io.table.Metadata;
import org.ngfa.io.table.ViewReader;
import org.ngfa.io.table.ViewSource;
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
            description = "The samples' covariates, groups and times. Without views, predicts from these alone.")
    private @Nullable String metadata;

    @Mixin
    private OutputOptions output = new OutputOptions();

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
        try (ResultFolder folder = output.open(List.of(SCORES, "predicted", "predicted-sd"))) {
            Optional<ViewSource> described = Optional.ofNullable(metadata).map(ViewSource::parse);
            folder.protect(modelFile.filesWith(
                    Stream.concat(sources.stream(), described.stream()).toList()));
            FittedModel model = modelFile.read();
            Optional<Metadata> known = described.map(tables::readMetadata);
            Prediction prediction = sources.isEmpty() ? fromMetadata(model, known) : fromViews(model, sources, known);
            prediction.notices().forEach(console::notice);
            prediction.warnings().forEach(console::warning);
            if (model.factors() == 0 && Effects.of(model).isEmpty()) {
                console.warning("The model has no factors, so each prediction is its feature's mean.");
            }
            folder.stage(staging -> ResultTables.write(model, prediction, staging));
            folder.commit(SCORES);
            console.result("Scored " + Spelling.count(prediction.samples().size(), "sample") + " on "
                    + Spelling.count(model.factors(), "factor") + " and predicted "
                    + Spelling.count(model.views().size(), "view") + ". Results are in " + output.folder());
        }
    }

    private Prediction fromViews(FittedModel model, List<ViewSource> sources, Optional<Metadata> known) {
        LoadedViews loaded = Heap.within(
                () -> FitMemory.enoughFor(sources), () -> ViewReader.readFor(model, sources, tables.options()));
        console.notices(loaded.notices(), loaded.warnings());
        Preparation.of(model).notices().forEach(console::notice);
        Dataset data = loaded.dataset();
        FitMemory.requireRoomFor(model, data);
        DataChecks.beforePrediction(model, data).warnings().forEach(console::warning);
        Optional<Metadata> aligned = Metadata.combined(known, data.annotations(), data.samples());
        aligned.ifPresent(table -> table.notices().forEach(console::notice));
        return model.predict(
                aligned.map(Metadata::asAnnotations).map(data::withAnnotations).orElse(data), likelihoods(model));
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
