package org.ngfa.io.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ngfa.core.Attributes;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.internal.inference.gibbs.ChainDraws;
import org.ngfa.core.internal.inference.gibbs.KeptDraws;
import org.ngfa.core.numerics.FactorMatching;
import org.ngfa.io.internal.files.FileNames;

/** Writes the draws that a sampler kept, in ArviZ's groups, with the model's factors in their order, signs and units. */
final class DrawFiles {
    private static final String CHAIN = "chain";
    private static final String DRAW = "draw";
    private static final String FACTOR = "factor";

    private final FittedModel model;
    private final Attributes draws;

    /** For each of the model's factors that was drawn: its place in the model, its place in the draws, and the sign between them. */
    private final List<Pair> factors = new ArrayList<>();

    private record Pair(int inModel, int drawn, double sign) {}

    private DrawFiles(FittedModel model, Attributes draws) {
        this.model = model;
        this.draws = draws;
        Matrix scores = draws.matrix(ChainDraws.SCORES);
        int[] rows = NameMatch.places(draws.list(ChainDraws.SAMPLES), model.samples());
        double[][] correlations = FactorMatching.correlations(
                Matrix.generate(
                        rows.length,
                        model.factors(),
                        (n, k) -> rows[n] < 0 ? 0 : model.scores().mean().get(rows[n], k)),
                Matrix.generate(
                        rows.length,
                        scores.columns() / rows.length,
                        (n, k) -> Arrays.stream(scores.column(k * rows.length + n))
                                .sum()));
        int[] partners = FactorMatching.bestOfEitherSign(correlations);
        for (int k = 0; k < partners.length; k++) {
            if (partners[k] != FactorMatching.NONE) {
                factors.add(new Pair(k, partners[k], correlations[k][partners[k]] < 0 ? -1 : 1));
            }
        }
    }

    /** Writes {@code draws.zarr} into a folder, if the model has draws. */
    static void write(FittedModel model, Path folder) throws IOException {
        if (model.attributes().has(KeptDraws.ATTRIBUTE)
                && model.attributes().child(KeptDraws.ATTRIBUTE).has(ChainDraws.LOG_LIKELIHOOD)) {
            new DrawFiles(model, model.attributes().child(KeptDraws.ATTRIBUTE))
                    .writeGroups(new ZarrGroup(folder.resolve("draws.zarr")));
        }
    }

    private void writeGroups(ZarrGroup root) throws IOException {
        byChain(root, "sample_stats").array("lp", List.of(CHAIN, DRAW), draws.matrix(ChainDraws.LOG_LIKELIHOOD)::get);
        List<String> names = Spelling.numbered(FACTOR, model.factors());
        List<String> samples = draws.list(ChainDraws.SAMPLES);
        ZarrGroup posterior = byChain(root, "posterior")
                .dimension(
                        FACTOR,
                        factors.stream().map(pair -> names.get(pair.inModel())).toList())
                .dimension("view", draws.list(ChainDraws.VIEWS))
                .dimension("sample", samples);
        posterior.array("log_noise_precision", List.of(CHAIN, DRAW, "view"), draws.matrix(ChainDraws.NOISE)::get);
        Matrix sizes = draws.matrix(ChainDraws.SIZES);
        posterior.array(
                "factor_size",
                List.of(CHAIN, DRAW, FACTOR),
                (row, k) -> sizes.get(row, factors.get(k).drawn()));
        posterior.array(
                "scores",
                List.of(CHAIN, DRAW, FACTOR, "sample"),
                byFactor(draws.matrix(ChainDraws.SCORES), samples.size()));
        Attributes loadings = draws.child(ChainDraws.LOADINGS);
        List<String> files =
                FileNames.of(model.views().stream().map(FittedView::name).toList());
        for (int m = 0; m < files.size(); m++) {
            if (loadings.has(model.views().get(m).name())) {
                writeLoadings(posterior, model.views().get(m), files.get(m), loadings);
            }
        }
    }

    private void writeLoadings(ZarrGroup posterior, FittedView view, String name, Attributes loadings)
            throws IOException {
        List<String> features = loadings.list(view.name());
        int[] places = NameMatch.places(features, view.features());
        Matrix.Cell scaled = byFactor(loadings.matrix(view.name()), places.length);
        posterior
                .dimension("feature_" + name, features)
                .array(
                        "loadings_" + name,
                        List.of(CHAIN, DRAW, FACTOR, "feature_" + name),
                        (row, column) -> scaled.at(row, column) * view.scales().get(places[column % places.length]));
    }

    private Matrix.Cell byFactor(Matrix drawn, int count) {
        return (row, column) -> {
            Pair pair = factors.get(column / count);
            return pair.sign() * drawn.get(row, pair.drawn() * count + column % count);
        };
    }

    private ZarrGroup byChain(ZarrGroup root, String name) throws IOException {
        int chains = (int) draws.number(ChainDraws.CHAINS);
        return root.group(name)
                .dimension(CHAIN, chains)
                .dimension(DRAW, draws.matrix(ChainDraws.LOG_LIKELIHOOD).rows() / chains);
    }
}
