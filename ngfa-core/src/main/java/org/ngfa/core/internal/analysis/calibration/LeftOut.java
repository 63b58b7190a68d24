package org.ngfa.core.internal.analysis.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ngfa.core.FittedModel;
import org.ngfa.core.numerics.Vectors;

/** Says which refit is tested on which sample. */
public final class LeftOut {
    private LeftOut() {}

    /**
     * For each refit, the samples that it predicts. Each sample goes to one of the refits that have seen neither it nor its subject.
     *
     * @param unit gives a sample's subject, or else the sample itself
     */
    public static List<List<String>> of(List<String> samples, List<FittedModel> refits, UnaryOperator<String> unit) {
        List<Set<String>> seen = refits.stream()
                .map(refit -> refit.samples().stream().map(unit).collect(Collectors.toSet()))
                .toList();
        List<List<String>> byRefit = Stream.<List<String>>generate(ArrayList::new)
                .limit(refits.size())
                .toList();
        for (String sample : samples) {
            String own = unit.apply(sample);
            int[] unseen = Vectors.where(seen.size(), refit -> !seen.get(refit).contains(own));
            if (unseen.length > 0) {
                byRefit.get(unseen[Math.floorMod(sample.hashCode(), unseen.length)])
                        .add(sample);
            }
        }
        return byRefit;
    }
}
