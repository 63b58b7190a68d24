package example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.engine.Cvi;
import org.ngfa.core.engine.Parts;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.Spike;
import org.ngfa.core.plugin.Plugin;
import org.ngfa.core.prior.SlabPrior;
import org.ngfa.testkit.PluginContract;

class GraphPriorTest extends PluginContract {
    /** λ = 2. */
    private static final SlabPrior KNOWN = new SlabPrior() {
        @Override
        public boolean perElement() {
            return false;
        }

        @Override
        public double logEvidence(double count, double squares) {
            return count * Math.log(2) / 2 - squares;
        }
    };

    @Override
    protected Plugin plugin() {
        return new GraphPrior();
    }

    /** In a Gaussian, independent factors have the exact means, and their bound falls short by a known amount. */
    @Test
    void aTriangleHasTheMeansAndTheBoundOfTheDenseGaussian() {
        ColumnPrior prior = new GraphPrior.Loadings(3, List.of(List.of(0, 1), List.of(0, 2), List.of(1, 2)), KNOWN);
        Block block = new Block(0, 3);
        Arrays.setAll(block.precisions(), d -> 1 + d);
        Arrays.setAll(block.shifts(), d -> 3 - 2 * d);
        double elbo = 0;
        for (int sweep = 0; sweep < 100; sweep++) {
            elbo = prior.learn(prior.start(), prior.update(prior.start(), block, Spike.NONE))
                    .bound();
        }
        RealMatrix root = MatrixUtils.createRealMatrix(new double[][] {{1, 0, 0}, {-0.9, 1, 0}, {-0.45, -0.45, 1}});
        RealMatrix precision = root.transpose()
                .multiply(root)
                .scalarMultiply(2)
                .add(MatrixUtils.createRealDiagonalMatrix(block.precisions()));
        RealVector mean =
                new LUDecomposition(precision).getSolver().solve(MatrixUtils.createRealVector(block.shifts()));
        double exact = 0;
        for (int d = 0; d < 3; d++) {
            elbo += block.shifts()[d] * block.means()[d]
                    - block.precisions()[d] * (Math.pow(block.means()[d], 2) + block.variances()[d]) / 2;
            exact += (block.shifts()[d] * mean.getEntry(d) + Math.log(2 / precision.getEntry(d, d))) / 2;
        }
        assertThat(block.means()).containsExactly(mean.toArray(), within(1e-9));
        assertThat(elbo).isCloseTo(exact, within(1e-9));
    }

    /** The loadings follow a chain of every second feature, so the chain of all features is the wrong graph. */
    @Test
    void theTrueGraphRecoversLoadingsBetterThanAWrongOne(@TempDir Path folder) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        double[] truth = new double[400];
        Arrays.setAll(truth, d -> (d < 2 ? 0 : 0.9 * truth[d - 2]) + 0.15 * random.nextGaussian());
        Series scores = Series.generate(30, n -> random.nextGaussian());
        View view = View.of(
                "view",
                Matrix.generate(30, 400, (n, d) -> scores.get(n) * truth[d] + random.nextGaussian())
                        .toArray());
        Path edges = Files.write(
                folder.resolve("edges.tsv"),
                IntStream.range(2, 400)
                        .mapToObj(d ->
                                view.features().get(d) + "\t" + view.features().get(d - 2))
                        .toList());
        double right = recovery(fit(view, Settings.defaults().with("edges", edges.toString())), truth);
        assertThat(right).isGreaterThan(0.9).isGreaterThan(recovery(fit(view, Settings.defaults()), truth) + 0.03);
    }

    @Test
    void aLineThatIsNoEdgeIsNamed(@TempDir Path folder) throws IOException {
        Path edges = Files.writeString(folder.resolve("edges.tsv"), "a\tb\n\nb,c\n");
        View view = View.of("view", new double[][] {{1, 2}, {2, 1}});
        assertThatThrownBy(() -> fit(view, Settings.defaults().with("edges", edges.toString())))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Line 3");
    }

    private static FittedModel fit(View view, Settings settings) {
        return new Cvi(Parts.builtIn().withLoadings(GraphPrior.TYPE))
                .fit(Dataset.of(view), settings.with("loadings", "graph"), FitContext.defaults());
    }

    private static double recovery(FittedModel model, double[] truth) {
        return Math.abs(new PearsonsCorrelation()
                .correlation(model.views().get(0).loadings().mean().column(0), truth));
    }
}
