package org.ngfa.core.internal.model.binding;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.model.Model;
import org.ngfa.core.numerics.Vectors;

/**
 * The columns of the scores that follow the factors and never come or go: the covariates, the log size factors of each
 * view of counts, and last the constant that the offsets multiply. A view's loadings on a covariate or the constant have
 * a Gaussian prior around 0. On its own size factors they are 1, and on those of other views 0.
 */
public final class FixedColumns {
    /** The log or log odds of a feature's mean can lie far from 0. */
    private static final double PRECISION_OF_LINKED_OFFSETS = 0.01;

    private final Model model;
    private final List<Optional<EntryView>> entries;
    private final int[] sizedViews;

    FixedColumns(Model model, List<Optional<EntryView>> entries) {
        this.model = model;
        this.entries = entries;
        this.sizedViews = Vectors.where(entries.size(), m -> link(m) == EntryLikelihood.Link.LOG);
    }

    public int count() {
        return covariates() + sizedViews.length + 1;
    }

    public int covariates() {
        return model.covariates().columns();
    }

    /** The column of a view's size factors; −1 if it has none. */
    public int sizeColumn(int view) {
        int place = Arrays.binarySearch(sizedViews, view);
        return place < 0 ? -1 : covariates() + place;
    }

    /** The columns whose scores are learned, under a Gaussian prior around 0 whose variance is learned too. */
    public int[] learnedScores() {
        return Arrays.stream(sizedViews)
                .filter(m -> model.views().get(m).logSizeFactors().size() == 0)
                .map(this::sizeColumn)
                .toArray();
    }

    /** A sample's score in one of the columns, at the start. */
    public double score(int sample, int column) {
        if (column < covariates()) {
            return model.covariates().get(sample, column);
        }
        return column == count() - 1
                ? 1
                : entries.get(sizedViews[column - covariates()]).orElseThrow().logSize(sample);
    }

    /** A feature's loading on one of the columns, at the start. */
    public double loading(int view, int feature, int column) {
        if (column == count() - 1) {
            return entries.get(view).map(own -> own.offset(feature)).orElse(0.0);
        }
        return column == sizeColumn(view) ? 1 : 0;
    }

    /** The prior precision of a view's loadings on a column; 0 if they are not learned. */
    public double loadingPrecision(int view, int column) {
        if (column < count() - 1) {
            return column < covariates() ? 1 : 0;
        }
        if (link(view) != EntryLikelihood.Link.IDENTITY) {
            return PRECISION_OF_LINKED_OFFSETS;
        }
        return model.offsets() || entries.get(view).isPresent() ? 1 : 0;
    }

    /** Whether every view learns its offsets, so that they can take up a shift of the scores. */
    public boolean learnsAllOffsets() {
        return IntStream.range(0, entries.size()).allMatch(m -> loadingPrecision(m, count() - 1) > 0);
    }

    private EntryLikelihood.Link link(int view) {
        return entries.get(view).map(own -> own.likelihood().link()).orElse(EntryLikelihood.Link.IDENTITY);
    }
}
