package org.ngfa.experiments.plugin;

import java.util.List;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;

/**
 * The data for one panel of a chart in a study's report. They come from the first repeat of one method on one data set.
 */
public sealed interface Figure {
    /** The data set's name. */
    String dataset();

    /** The method's label. */
    String method();

    /**
     * A panel that shows the true loadings beside the recovered ones. Of a wide view it shows only some features.
     *
     * @param dataset the data set's name
     * @param method the method's label
     * @param views the views' names, in the order in which their rows are stacked
     * @param viewRows how many rows each view has
     * @param truth feature × factor, the same for all methods of a data set
     * @param recovered feature × factor, with columns ordered and signed to match the truth and any others last; it
     *     may have more or fewer columns than the truth, or none
     */
    record Loadings(
            String dataset, String method, List<String> views, List<Integer> viewRows, Matrix truth, Matrix recovered)
            implements Figure {
        /** Copies the lists. */
        public Loadings {
            views = List.copyOf(views);
            viewRows = List.copyOf(viewRows);
        }
    }

    /**
     * A panel that shows held-out images beside their reconstructions, in the data's units. The presented images are
     * the same for all methods of a data set. Reconstructed pixels may lie outside their range.
     *
     * @param dataset the data set's name
     * @param method the method's label
     * @param labels a caption for each image
     * @param presented each image as rows × columns, top row first
     * @param reconstructed likewise
     */
    record Images(
            String dataset, String method, List<String> labels, List<Matrix> presented, List<Matrix> reconstructed)
            implements Figure {
        /** Copies the lists. */
        public Images {
            labels = List.copyOf(labels);
            presented = List.copyOf(presented);
            reconstructed = List.copyOf(reconstructed);
        }
    }

    /**
     * A panel that shows the objective against time, at no more than 200 points. A sampler's objective is a log
     * density, which cannot be compared with a variational bound.
     *
     * @param dataset the data set's name
     * @param method the method's label
     * @param seconds since the fit began, rising
     * @param objective at each of those times
     * @param factors the number of active factors at each of those times
     * @param sampled whether the objective is a sampler's log density
     */
    record Curve(String dataset, String method, Series seconds, Series objective, Series factors, boolean sampled)
            implements Figure {}
}
