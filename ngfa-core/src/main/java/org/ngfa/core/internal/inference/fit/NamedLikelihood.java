package org.ngfa.core.internal.inference.fit;

import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.core.SparseRow;
import org.ngfa.core.View;
import org.ngfa.core.internal.model.binding.LikelihoodChoice;
import org.ngfa.core.likelihood.EntryLikelihood;

/**
 * A view's likelihood, as far as preparing the data and describing the result need it.
 *
 * @param name as users choose it; never {@code auto}
 * @param entries null for the Gaussian one
 */
public record NamedLikelihood(String name, @Nullable EntryLikelihood entries) {
    public static final NamedLikelihood GAUSSIAN = new NamedLikelihood(LikelihoodChoice.GAUSSIAN, null);

    /** Whether the values are centred and scaled, rather than used as they are. */
    public boolean isScaled() {
        return entries == null || entries.link() == EntryLikelihood.Link.IDENTITY;
    }

    /** Refuses a value that is impossible under this likelihood. */
    public void check(double value, String view, String sample, String feature) {
        if (entries != null && !Double.isNaN(value) && !entries.accepts(value)) {
            throw new InputException("View '" + view + "' is to be fitted as " + name + ", which takes only "
                    + entries.accepted() + ", but sample '" + sample + "' has "
                    + BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() + " at feature '" + feature
                    + "'. Choose another --likelihood, or name a code for missing with --missing.");
        }
    }

    void check(View view) {
        for (int n = 0; entries != null && n < view.samples().size(); n++) {
            SparseRow row = view.stored(n);
            for (int i = 0; i < row.size(); i++) {
                check(
                        row.value(i),
                        view.name(),
                        view.samples().get(n),
                        view.features().get(row.column(i)));
            }
            if (!entries.accepts(0) && row.size() < view.features().size()) {
                int sample = n;
                IntStream.range(0, view.features().size())
                        .forEach(d -> check(
                                view.get(sample, d),
                                view.name(),
                                view.samples().get(sample),
                                view.features().get(d)));
            }
        }
    }
}
