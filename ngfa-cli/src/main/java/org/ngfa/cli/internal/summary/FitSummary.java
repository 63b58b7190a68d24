package org.ngfa.cli.internal.summary;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Provenance;
import org.ngfa.io.internal.files.FileNames;

/** Writes {@code summary.json}: what a script wants to know about a fit. */
public record FitSummary(FittedModel model, JsonGenerator json) {
    private static final int FORMAT_VERSION = 1;
    private static final Pattern JSON_LITERAL = Pattern.compile("true|false|-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?");

    /** Writes the summary of a fit that took {@code time}, and {@code resampling} for the steps around it, reading and writing aside. */
    public static void write(FittedModel model, Duration time, Duration resampling, Path file) throws IOException {
        JsonFile.write(file, json -> new FitSummary(model, json).all(time, resampling));
    }

    private void all(Duration time, Duration resampling) throws IOException {
        Diagnostics diagnostics = model.diagnostics();
        json.writeStartObject();
        json.writeNumberField("format_version", FORMAT_VERSION);
        json.writeStringField("method", model.provenance().method());
        json.writeNumberField("factors", model.factors());
        json.writeBooleanField("converged", diagnostics.converged());
        json.writeNumberField("iterations", diagnostics.iterations());
        number("objective", diagnostics.objective());
        number("fit_seconds", time.toNanos() / 1e9);
        number("resample_seconds", resampling.toNanos() / 1e9);
        json.writeStringField("kernel", diagnostics.kernel());
        settings();
        texts("warnings", diagnostics.warnings());
        json.writeObjectFieldStart("statistics");
        for (Map.Entry<String, Double> statistic : diagnostics.statistics().entrySet()) {
            number(statistic.getKey(), statistic.getValue());
        }
        json.writeEndObject();
        json.writeNumberField("samples", model.samples().size());
        views();
        source(model.provenance());
        json.writeEndObject();
    }

    private void settings() throws IOException {
        json.writeObjectFieldStart("settings");
        for (Map.Entry<String, String> setting :
                model.provenance().settings().asMap().entrySet()) {
            json.writeFieldName(setting.getKey());
            if (JSON_LITERAL.matcher(setting.getValue()).matches()) {
                json.writeRawValue(setting.getValue());
            } else {
                json.writeString(setting.getValue());
            }
        }
        json.writeEndObject();
    }

    private void views() throws IOException {
        List<String> files =
                FileNames.of(model.views().stream().map(FittedView::name).toList());
        json.writeArrayFieldStart("views");
        for (int m = 0; m < files.size(); m++) {
            FittedView view = model.views().get(m);
            json.writeStartObject();
            json.writeStringField("name", view.name());
            json.writeStringField("file", files.get(m) + ".csv");
            json.writeNumberField("features", view.features().size());
            number("variance_explained", view.totalVarianceExplained());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void source(Provenance provenance) throws IOException {
        json.writeNumberField("seed", provenance.seed());
        json.writeStringField("version", provenance.version());
        json.writeArrayFieldStart("inputs");
        for (Provenance.Input input : provenance.inputs()) {
            json.writeStartObject();
            json.writeStringField("file", input.file());
            json.writeStringField("sha256", input.sha256());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void texts(String name, List<String> texts) throws IOException {
        json.writeFieldName(name);
        json.writeArray(texts.toArray(String[]::new), 0, texts.size());
    }

    private void number(String name, double value) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumberField(name, value);
        } else {
            json.writeNullField(name);
        }
    }
}
