package org.ngfa.experiments.plugin;

import org.ngfa.core.Dataset;
import org.ngfa.core.View;

/**
 * The preprocessing steps of a study's config, with the means and scales that they have learned from the training
 * samples.
 */
public interface Preprocessor {
    /** Takes all steps, on any of the training data's views. */
    Dataset apply(Dataset data);

    /** Transforms, shifts and scales one view, and leaves its missing entries missing. */
    View rescale(View view);

    /** What a feature, counted from 0, is divided by. */
    double scale(String view, int feature);
}
