package org.ngfa.io.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ngfa.core.Attributes;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Series;
import org.ngfa.core.internal.data.ordering.IndexedAttributes;
import org.ngfa.io.table.internal.TableWriter;

/** What a fit learned about views of counts: the features' dispersions and the samples' size factors. */
final class LikelihoodTables {
    private static final String LOG_SIZES = "log-size-factor";

    private LikelihoodTables() {}

    /** The φ of variance μ + φμ² for each feature, NaN if it took no part; empty unless the view is negative binomial. */
    static Optional<Series> dispersions(FittedModel model, FittedView view) {
        Attributes stored =
                stored(model, view).child(IndexedAttributes.BY_FEATURE).child(view.name());
        if (!model.likelihood(view.name()).equals("counts") || !stored.has("parameter")) {
            return Optional.empty();
        }
        Series sizes = stored.series("parameter");
        return Optional.of(
                Series.generate(sizes.size(), d -> view.scales().get(d) == 0 ? Double.NaN : 1 / sizes.get(d)));
    }

    /** Writes {@code size-factors.csv}, sample × view, if a view has size factors. */
    static void writeSizeFactors(FittedModel model, Path folder) throws IOException {
        List<FittedView> views = model.views().stream()
                .filter(view ->
                        stored(model, view).child(IndexedAttributes.BY_SAMPLE).has(LOG_SIZES))
                .toList();
        if (views.isEmpty()) {
            return;
        }
        List<Series> logs = views.stream()
                .map(view ->
                        stored(model, view).child(IndexedAttributes.BY_SAMPLE).series(LOG_SIZES))
                .toList();
        TableWriter.write(
                folder.resolve("size-factors.csv"),
                "sample",
                model.samples(),
                views.stream().map(FittedView::name).toList(),
                (n, m) -> views.get(m).observedCells().get(n) > 0
                        ? Math.exp(logs.get(m).get(n))
                        : Double.NaN);
    }

    private static Attributes stored(FittedModel model, FittedView view) {
        return model.attributes().child("likelihoods").child(view.name());
    }
}
