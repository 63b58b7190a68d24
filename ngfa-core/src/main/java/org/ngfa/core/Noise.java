package org.ngfa.core;

/**
 * The noise variances of one view. The variance of an entry is the variance of its feature times a multiplier for its
 * sample.
 *
 * @param featureVariances one for each feature, in the user's units; 0 for a constant feature
 * @param sampleFactors one for each sample of the model; all 1 unless the noise varies by sample
 */
public record Noise(Series featureVariances, Series sampleFactors) {}
