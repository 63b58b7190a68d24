package org.ngfa.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Settings;
import org.ngfa.core.numerics.Vectors;

class PcaTest {
    @Test
    void theScoresAreTheLeadingEigenvectors() {
        Dataset data = Samples.dense(30, 12, 9, 1);
        RealMatrix first = Samples.scaled(data, 0);
        RealMatrix second = Samples.scaled(data, 1);
        var exact = new EigenDecomposition(first.multiply(first.transpose()).add(second.multiply(second.transpose())));

        FittedModel model = new Pca().fit(data, Settings.defaults().with("max-factors", 2));

        for (int k = 0; k < 2; k++) {
            double product = Vectors.dot(
                    model.scores().mean().column(k), exact.getEigenvector(k).toArray());
            assertThat(Math.abs(product)).isCloseTo(Math.sqrt(30), within(1e-6));
        }
    }

    @Test
    void onlyAMethodThatFindsTheCountWarnsOfItsCeiling() {
        Dataset data = Samples.dense(30, 12, 9, 1);
        Settings one = Settings.defaults().with("max-factors", 1);

        assertThat(new Pca().fit(data, one).diagnostics().warnings()).isEmpty();
        assertThat(new Gfa().fit(data, one).diagnostics().warnings())
                .anyMatch(warning -> warning.contains("ceiling of 1 factor"));
    }

    @Test
    void keepsNoMoreComponentsThanTheRank() {
        assertThat(new Pca().fit(Samples.dense(30, 12, 9, 0)).factors()).isEqualTo(2);
    }
}
