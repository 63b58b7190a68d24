package org.ngfa.cli.internal.warm;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ngfa.cli.internal.console.Console;
import org.ngfa.cli.internal.option.ModelArgument;
import org.ngfa.core.Annotations;
import org.ngfa.core.FittedModel;
import org.ngfa.core.internal.analysis.outcome.CensoredTime;
import org.ngfa.core.internal.analysis.outcome.KaplanMeier;
import org.ngfa.io.report.internal.findings.FitFindings;
import org.ngfa.io.report.internal.findings.SurvivalTests;
import org.ngfa.io.store.ModelFile;
import org.ngfa.io.table.Metadata;
import org.ngfa.io.table.ViewSource;
import org.ngfa.io.table.internal.TableWriter;

/** What the packages' plots need beyond the tables of a fit: the metadata by sample, and Kaplan–Meier curves. */
final class PlotTables {
    /** The command, which takes a model and a source of metadata, and writes to the request's scratch folder. */
    static final String COMMAND = "plot-tables";

    private PlotTables() {}

    static void write(Request request, Console console) throws IOException {
        FittedModel model =
                ModelFile.read(ModelArgument.fileAt(Path.of(request.arguments().get(1))));
        ViewSource source = ViewSource.parse(request.arguments().get(2));
        Metadata metadata = Metadata.read(source.file(), source.options()).alignedTo(model.samples());
        metadata.notices().forEach(console::notice);
        writeMetadata(metadata.asAnnotations(), model.samples(), request.scratch());
        List<SurvivalTests> times =
                CensoredTime.of(model.provenance().settings()).isEmpty()
                        ? List.of()
                        : FitFindings.of(model, Optional.of(metadata)).survival();
        try (OutputStream out = Files.newOutputStream(request.scratch().resolve("curves.csv"))) {
            TableWriter.write(
                    out, List.of("factor", "column", "group", "time", "share", "at_risk", "censored"), table -> {
                        for (SurvivalTests time : times) {
                            for (int factor = 0; factor < time.scores().size(); factor++) {
                                writeCurves(time, factor, table);
                            }
                        }
                    });
        }
    }

    /** Writes {@code metadata.json}, unless there are no columns. JSON keeps the label 1 apart from the number. */
    static void writeMetadata(Annotations known, List<String> samples, Path folder) throws IOException {
        if (known.columns().isEmpty()) {
            return;
        }
        try (JsonGenerator json =
                new JsonFactory().createGenerator(Files.newBufferedWriter(folder.resolve("metadata.json")))) {
            json.writeStartObject();
            for (String column : known.columns()) {
                json.writeArrayFieldStart(column);
                for (String sample : samples) {
                    if (known.isNumeric(column) && !Double.isNaN(known.number(column, sample))) {
                        json.writeNumber(known.number(column, sample));
                    } else {
                        json.writeString(known.label(column, sample).orElse(null));
                    }
                }
                json.writeEndArray();
            }
            json.writeEndObject();
        }
    }

    /** The curves of the halves with the lower and the higher scores, as in the report. */
    private static void writeCurves(SurvivalTests time, int factor, TableWriter table) throws IOException {
        double[] scores = time.scores().get(factor);
        int[] order = Arrays.stream(time.times().known())
                .filter(n -> !Double.isNaN(scores[n]))
                .boxed()
                .sorted(Comparator.comparingDouble(n -> scores[n]))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int half = 0; half < 2; half++) {
            KaplanMeier curve = KaplanMeier.of(time.times()
                    .select(Arrays.copyOfRange(order, half * order.length / 2, (half + 1) * order.length / 2)));
            for (int step = 0; step < curve.times().size(); step++) {
                table.texts(List.of("factor" + (factor + 1), time.columns().time(), half == 0 ? "Low" : "High"))
                        .number(curve.times().get(step))
                        .number(curve.shares().get(step))
                        .number(curve.atRisk().get(step))
                        .number(curve.censored().get(step))
                        .endRow();
            }
        }
    }
}
