package org.ngfa.core.internal.model.scores;

import java.util.ArrayList;
import java.util.List;

/**
 * The exact Gaussian posterior of one factor's courses, with the samples' independent parts integrated out. Given the
 * shared coefficients u, the groups' coefficients v are independent and banded, so they are eliminated group by group.
 */
final class CoursePosterior {
    private final CourseBasis basis;
    private final CourseKernel kernel;
    private final int sharedSize;
    private final List<Elimination> groups = new ArrayList<>();
    private final BandMatrix.Cholesky sharedFactor;

    /** L⁻¹ times the shift of u, once the groups are eliminated. */
    private final double[] sharedShift;

    private double logEvidence;

    /** The mean and variance of a course at a place. */
    record Moments(double mean, double variance) {}

    /** A course's posterior. */
    @FunctionalInterface
    interface Course {
        Moments at(CourseBasis.Point point);
    }

    /** The factor L of a group's precision, and L⁻¹ times its shift and its cross-precision with u. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, never shared.
    private record Elimination(BandMatrix.Cholesky factor, double[] shift, double[] cross) {}

    /** Takes each sample's likelihood, exp(b·f − p·f²/2). */
    CoursePosterior(CourseBasis basis, CourseKernel kernel, double[] precisions, double[] shifts) {
        this.basis = basis;
        this.kernel = kernel;
        SplineGrid shared = basis.shared();
        sharedSize = shared == null ? 0 : shared.size();
        sharedShift = new double[sharedSize];
        BandMatrix precision = new BandMatrix(sharedSize, Math.max(sharedSize - 1, 0));
        if (shared != null) {
            BandMatrix prior = prior(shared, kernel.sharedLength(), kernel.sharedVariance());
            for (int i = 0; i < sharedSize; i++) {
                for (int j = prior.first(i); j <= i; j++) {
                    precision.add(i, j, prior.get(i, j));
                }
            }
        }
        for (List<CourseBasis.Point> points : basis.groups()) {
            Elimination group = eliminate(points, precisions, shifts, precision);
            subtract(group, precision);
            groups.add(group);
        }
        sharedFactor = factorise(precision, sharedShift);
    }

    /** The log of the likelihood's integral over the prior, for the samples whose place is known. */
    double logEvidence() {
        return logEvidence;
    }

    /** Each group's whole course, its own part and the shared one together, and last the shared course alone. */
    List<Course> courses() {
        double[] mean = sharedShift.clone();
        sharedFactor.solveUpper(mean, 1);
        BandMatrix covariance = sharedFactor.inverse();
        SplineGrid shared = basis.shared();
        Course common = point -> shared == null
                ? new Moments(0, 0)
                : new Moments(shared.dot(mean, 0, point.shared()), shared.quadratic(covariance, point.shared()));
        List<Course> courses = new ArrayList<>();
        groups.forEach(group -> courses.add(course(group, mean, common)));
        courses.add(shared == null ? courses.get(0) : common);
        return courses;
    }

    private BandMatrix prior(SplineGrid grid, int length, double variance) {
        SplineGrid.Matern matern = grid.priors().get(length);
        logEvidence += (matern.logDeterminant() - grid.size() * Math.log(variance)) / 2;
        return matern.precision().times(1 / variance);
    }

    private BandMatrix.Cholesky factorise(BandMatrix precision, double[] shift) {
        BandMatrix.Cholesky factor = precision.factorise();
        factor.solveLower(shift, 1);
        logEvidence += (dot(shift, 0, shift, 0, shift.length) - factor.logDeterminant()) / 2;
        return factor;
    }

    private Elimination eliminate(
            List<CourseBasis.Point> points, double[] precisions, double[] shifts, BandMatrix sharedPrecision) {
        SplineGrid own = basis.own();
        SplineGrid shared = basis.shared();
        BandMatrix precision = prior(own, kernel.ownLength(), kernel.ownVariance());
        double[] shift = new double[own.size()];
        double[] cross = new double[own.size() * sharedSize];
        LogProduct widening = new LogProduct();
        for (CourseBasis.Point point : points) {
            double spread = 1 + kernel.rest() * precisions[point.sample()];
            double p = precisions[point.sample()] / spread;
            double b = shifts[point.sample()] / spread;
            widening.multiply(spread);
            logEvidence += kernel.rest() * b * shifts[point.sample()] / 2;
            own.addSquare(precision, point.own(), p);
            own.add(shift, 0, point.own(), b);
            if (shared != null) {
                shared.addSquare(sharedPrecision, point.shared(), p);
                shared.add(sharedShift, 0, point.shared(), b);
                for (int i = 0; i < own.offsets().length; i++) {
                    int node = point.own().first() + own.offsets()[i];
                    shared.add(
                            cross,
                            node * sharedSize,
                            point.shared(),
                            p * point.own().weights()[i]);
                }
            }
        }
        logEvidence -= widening.log() / 2;
        BandMatrix.Cholesky factor = factorise(precision, shift);
        factor.solveLower(cross, sharedSize);
        return new Elimination(factor, shift, cross);
    }

    /** The Schur complement. */
    private void subtract(Elimination group, BandMatrix sharedPrecision) {
        int nodes = group.shift().length;
        double[] columns = transposed(group.cross(), nodes, sharedSize);
        for (int i = 0; i < sharedSize; i++) {
            sharedShift[i] -= dot(columns, i * nodes, group.shift(), 0, nodes);
            for (int j = 0; j <= i; j++) {
                sharedPrecision.add(i, j, -dot(columns, i * nodes, columns, j * nodes, nodes));
            }
        }
    }

    /** Given u, the mean of v falls by H·u. So Cov(v, u) = −H·Cov(u), and Cov(v) gains H·Cov(u)·Hᵀ. */
    private Course course(Elimination group, double[] sharedMean, Course common) {
        SplineGrid own = basis.own();
        double[] mean = group.shift().clone();
        double[] slopes = group.cross().clone();
        group.factor().solveUpper(mean, 1);
        group.factor().solveUpper(slopes, sharedSize);
        double[] solved = transposed(slopes, own.size(), sharedSize);
        sharedFactor.solveLower(solved, own.size());
        sharedFactor.solveUpper(solved, own.size());
        double[] carried = transposed(solved, sharedSize, own.size());
        BandMatrix covariance = group.factor().inverse();
        for (int i = 0; sharedSize > 0 && i < own.size(); i++) {
            mean[i] -= dot(slopes, i * sharedSize, sharedMean, 0, sharedSize);
            for (int j = covariance.first(i); j <= i; j++) {
                covariance.add(i, j, dot(carried, i * sharedSize, slopes, j * sharedSize, sharedSize));
            }
        }
        SplineGrid shared = basis.shared();
        return point -> {
            Moments alone = common.at(point);
            double variance = alone.variance() + own.quadratic(covariance, point.own());
            for (int i = 0; shared != null && i < own.offsets().length; i++) {
                int node = point.own().first() + own.offsets()[i];
                variance -= 2 * point.own().weights()[i] * shared.dot(carried, node * sharedSize, point.shared());
            }
            return new Moments(alone.mean() + own.dot(mean, 0, point.own()), Math.max(variance, 0));
        };
    }

    private static double[] transposed(double[] matrix, int rows, int columns) {
        double[] transposed = new double[matrix.length];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                transposed[j * rows + i] = matrix[i * columns + j];
            }
        }
        return transposed;
    }

    private static double dot(double[] left, int leftFrom, double[] right, int rightFrom, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += left[leftFrom + i] * right[rightFrom + i];
        }
        return sum;
    }
}
