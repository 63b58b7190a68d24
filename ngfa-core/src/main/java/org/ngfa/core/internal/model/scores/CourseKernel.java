package org.ngfa.core.internal.model.scores;

/**
 * How a smooth factor's variance of 1 is divided, and how fast its courses change.
 *
 * @param rest the variance of each sample's independent part
 * @param ownVariance that of each group's course; what is left belongs to the shared course
 * @param ownLength the place of its length scale among its grid's priors
 * @param sharedLength the same for the shared course
 */
record CourseKernel(double rest, double ownVariance, int ownLength, int sharedLength) {
    double sharedVariance() {
        return 1 - rest - ownVariance;
    }
}
