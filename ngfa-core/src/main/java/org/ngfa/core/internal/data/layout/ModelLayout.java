package org.ngfa.core.internal.data.layout;

import java.io.IOException;
import org.ngfa.core.Attributes;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.Estimate;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Noise;
import org.ngfa.core.Provenance;
import org.ngfa.core.Settings;
import org.ngfa.core.TracePoint;

/** The body of a model file, as {@code docs/model-file.md} gives it. Each part's reader follows its writer. */
public final class ModelLayout {
    /** Far beyond any real model, so that a damaged file cannot exhaust the stack. */
    private static final int DEEPEST_ATTRIBUTES = 32;

    /** The version that is written. */
    public static final int VERSION = 2;

    private ModelLayout() {}

    public static void write(FittedModel model, Encoder out) throws IOException {
        write(model.provenance(), out);
        write(model.diagnostics(), out);
        out.list(model.samples(), out::text);
        write(model.scores(), out);
        out.list(model.views(), view -> write(view, out));
        write(model.attributes(), out);
    }

    /** Version 1 ends before the attributes. */
    public static FittedModel read(Decoder in, int version) throws IOException {
        Provenance provenance = provenance(in);
        Diagnostics diagnostics = diagnostics(in);
        return new FittedModel(
                in.list(in::text),
                estimate(in),
                in.list(() -> view(in)),
                diagnostics,
                provenance,
                version < 2 ? Attributes.NONE : attributes(in, 1));
    }

    private static void write(Attributes attributes, Encoder out) throws IOException {
        out.map(attributes.matrices(), out::matrix);
        out.map(attributes.texts(), list -> out.list(list, out::text));
        out.map(attributes.children(), child -> write(child, out));
    }

    private static Attributes attributes(Decoder in, int depth) throws IOException {
        if (depth > DEEPEST_ATTRIBUTES) {
            throw new IllegalArgumentException("Its attributes are nested too deeply.");
        }
        return new Attributes(
                in.map(in::matrix), in.map(() -> in.list(in::text)), in.map(() -> attributes(in, depth + 1)));
    }

    private static void write(Provenance provenance, Encoder out) throws IOException {
        out.text(provenance.method());
        out.map(provenance.settings().asMap(), out::text);
        out.longInteger(provenance.seed());
        out.text(provenance.version());
        out.list(provenance.inputs(), input -> {
            out.text(input.file());
            out.text(input.sha256());
        });
        out.list(provenance.command(), out::text);
    }

    private static Provenance provenance(Decoder in) throws IOException {
        return new Provenance(
                in.text(),
                Settings.of(in.map(in::text)),
                in.longInteger(),
                in.text(),
                in.list(() -> new Provenance.Input(in.text(), in.text())),
                in.list(in::text));
    }

    private static void write(Diagnostics diagnostics, Encoder out) throws IOException {
        out.flag(diagnostics.converged());
        out.integer(diagnostics.iterations());
        out.number(diagnostics.objective());
        out.list(diagnostics.trace(), point -> {
            out.integer(point.iteration());
            out.number(point.objective());
            out.integer(point.factors());
        });
        out.text(diagnostics.kernel());
        out.map(diagnostics.statistics(), out::number);
        out.list(diagnostics.warnings(), out::text);
    }

    private static Diagnostics diagnostics(Decoder in) throws IOException {
        return new Diagnostics(
                in.flag(),
                in.integer(),
                in.number(),
                in.list(() -> new TracePoint(in.integer(), in.number(), in.integer())),
                in.text(),
                in.map(in::number),
                in.list(in::text));
    }

    private static void write(FittedView view, Encoder out) throws IOException {
        out.text(view.name());
        out.list(view.features(), out::text);
        out.series(view.centres());
        out.series(view.scales());
        write(view.loadings(), out);
        Matrix inclusion = view.inclusion();
        out.flag(inclusion != null);
        if (inclusion != null) {
            out.matrix(inclusion);
        }
        out.series(view.noise().featureVariances());
        out.series(view.noise().sampleFactors());
        out.series(view.observedCells());
        out.series(view.varianceExplained());
        out.number(view.totalVarianceExplained());
    }

    private static FittedView view(Decoder in) throws IOException {
        return new FittedView(
                in.text(),
                in.list(in::text),
                in.series(),
                in.series(),
                estimate(in),
                in.flag() ? in.matrix() : null,
                new Noise(in.series(), in.series()),
                in.series(),
                in.series(),
                in.number());
    }

    private static void write(Estimate estimate, Encoder out) throws IOException {
        out.matrix(estimate.mean());
        out.matrix(estimate.variance());
    }

    private static Estimate estimate(Decoder in) throws IOException {
        return new Estimate(in.matrix(), in.matrix());
    }
}
