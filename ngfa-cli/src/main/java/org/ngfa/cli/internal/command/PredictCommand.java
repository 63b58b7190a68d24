package org.ngfa.cli.internal.command;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import org.ngfa.cli.internal.backend.FitMemory;
import org.ngfa.cli.internal.console.Console;
import org.ngfa.cli.internal.console.Heap;
import org.ngfa.cli.internal.option.ModelArgument;
import org.ngfa.cli.internal.option.OutputOptions;
import org.ngfa.cli.internal.option.TableOptions;
import org.ngfa.cli.internal.option.ThreadOption;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Prediction;
import org.ngfa.core.Preparation;
import org.ngfa.core.checks.DataChecks;
import org.ngfa.core.internal.text.Spelling;
import org.ngfa.io.internal.files.ResultFolder;
import org.ngfa.io.results.ResultTables;
import org.ngfa.io.table.LoadedViews;
import org.ngfa.io.table.ViewReader;
import org.ngfa.io.table.ViewSource;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code ngfa predict}. */
@Command(
        name = "predict",
        description = "Score new samples, and predict every view of a model from those given.",
        customSynopsis = "ngfa predict MODEL VIEW... --out DIR [OPTIONS]")
public final class PredictCommand implements Runnable {
    private static final String SCORES = "scores.csv";

    private final Console console;

    @Mixin
    private ModelArgument modelFile = new ModelArgument();

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "VIEW",
            description = "FILE or NAME=FILE: new samples of any of the model's views, matched to it by name.")
    private List<String> views = new ArrayList<>();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private ThreadOption threads = new ThreadOption();

    @ArgGroup(validate = false, heading = TableOptions.HEADING)
    private TableOptions tables = new TableOptions();

    @Inject
    PredictCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        threads.count();
        List<ViewSource> sources = views.stream().map(ViewSource::parse).toList();
        try (ResultFolder folder = output.open(List.of(SCORES, "predicted", "predicted-sd"))) {
            folder.protect(modelFile.filesWith(sources));
            FittedModel model = modelFile.read();
            LoadedViews loaded = Heap.within(
                    () -> FitMemory.enoughFor(sources), () -> ViewReader.readFor(model, sources, tables.options()));
            console.notices(loaded.notices(), loaded.warnings());
            Preparation.of(model).notices().forEach(console::notice);
            DataChecks.beforePrediction(model, loaded.dataset()).warnings().forEach(console::warning);
            Prediction prediction = model.predict(loaded.dataset());
            prediction.notices().forEach(console::notice);
            if (model.factors() == 0) {
                console.warning("The model has no factors, so each prediction is its feature's mean.");
            }
            folder.stage(staging -> ResultTables.write(model, prediction, staging));
            folder.commit(SCORES);
            console.result("Scored " + Spelling.count(prediction.samples().size(), "sample") + " on "
                    + Spelling.count(model.factors(), "factor") + " and predicted "
                    + Spelling.count(model.views().size(), "view") + ". Results are in " + output.folder());
        }
    }
}
