package org.ngfa.core.internal.inference.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.Series;
import org.ngfa.core.internal.data.advice.BasicChecks;
import org.ngfa.core.internal.data.advice.Finding;
import org.ngfa.core.internal.data.advice.ValueKind;
import org.ngfa.core.internal.inference.tile.ViewOutline;
import org.ngfa.core.model.ScaledView;

/**
 * What a method knows of one view besides its products.
 *
 * @param name the view's name
 * @param features the names of all its features, kept or not
 * @param likelihood how its values depend on the factors
 * @param scaling its centring and scaling
 * @param observedCells for each sample of the data set, its observed entries among all features
 * @param keptCells the same among the kept features; a sample with none is absent from the view
 */
public record PreparedView(
        String name,
        List<String> features,
        NamedLikelihood likelihood,
        Scaling scaling,
        Series observedCells,
        Series keptCells)
        implements ScaledView {
    /** The sentences of the checks that every fit makes. */
    public List<String> warnings(BasicChecks.Margin samples, ValueKind values) {
        FeatureMoments moments = scaling.moments();
        BasicChecks.Margin columns = new BasicChecks.Margin(
                features, d -> moments.count(d) == 0, d -> moments.count(d) > 0 && !moments.varies(d));
        return BasicChecks.of(name, columns, samples, values, likelihood.entries() == null).stream()
                .map(Finding::sentence)
                .toList();
    }

    @Override
    public int size() {
        return scaling.size();
    }

    @Override
    public String feature(int feature) {
        return features.get(scaling.column(feature));
    }

    @Override
    public int observed(int feature) {
        return scaling.moments().count(scaling.column(feature));
    }

    @Override
    public double squares(int feature) {
        return scaling.squares(feature);
    }

    /** Each feature's place among the kept ones, or −1. */
    public int[] places() {
        int[] kept = new int[features().size()];
        Arrays.fill(kept, -1);
        IntStream.range(0, size()).forEach(d -> kept[scaling.column(d)] = d);
        return kept;
    }

    public ViewOutline outline() {
        return ViewOutline.of(this, d -> scaling.feature(d, feature(d)));
    }
}
