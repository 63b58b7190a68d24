package example;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ngfa.core.InputException;
import org.ngfa.core.Series;
import org.ngfa.core.Setting;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.LoadingPrior;
import org.ngfa.core.model.ScaledView;
import org.ngfa.core.model.Spike;
import org.ngfa.core.plugin.Plugin;
import org.ngfa.core.prior.Engine;
import org.ngfa.core.prior.PriorType;
import org.ngfa.core.prior.SlabPrior;

/**
 * Adds {@code --set loadings=graph}, under which neighbouring features have similar loadings. Each loading is normal around 0.9
 * times the mean of its earlier neighbours' loadings, with one precision λ for the factor. So the prior needs no determinant, and a
 * sweep costs one visit of each edge.
 */
public final class GraphPrior extends Plugin {
    private static final double MEMORY = 0.9;
    private static final Setting<Optional<Path>> EDGES = Setting.file(
            "edges", "Two features on each line, with a tab between; without it, each feature follows the last");

    static final PriorType<LoadingPrior> TYPE = PriorType.<LoadingPrior>of(
                    "graph",
                    "Neighbours in a graph have similar loadings",
                    List.of(EDGES),
                    given -> new Graph(given.get(EDGES).map(GraphPrior::read)))
            .only(Engine.COLLAPSED, Engine.MEAN_FIELD);

    @Override
    protected void configure() {
        addLoadingPrior(TYPE);
    }

    private static List<List<String>> read(Path file) {
        try {
            List<List<String>> edges = new ArrayList<>();
            for (String line : Files.readAllLines(file)) {
                edges.add(List.of(line.replace("\uFEFF", "").strip().split("\t")));
                if (!line.isBlank() && edges.get(edges.size() - 1).size() != 2) {
                    throw new InputException(
                            "Line " + edges.size() + " of " + file + " is not two names with a tab between.");
                }
            }
            return edges.stream().filter(edge -> edge.size() == 2).toList();
        } catch (IOException failure) {
            throw new InputException("Cannot read " + file + " as text in UTF-8.", failure);
        }
    }

    /** An edge with an end outside a view does not count there. */
    private record Graph(Optional<List<List<String>>> edges) implements LoadingPrior {
        @Override
        public boolean couplesFeatures() {
            return true;
        }

        @Override
        public ColumnPrior forView(ScaledView view, SlabPrior slab) {
            Map<String, Integer> places = new HashMap<>();
            IntStream.range(0, view.size()).forEach(d -> places.put(view.feature(d), d));
            List<List<Integer>> pairs = edges.map(named -> named.stream()
                            .map(edge -> edge.stream()
                                    .map(name -> places.getOrDefault(name, -1))
                                    .sorted()
                                    .toList())
                            .filter(pair -> pair.get(0) >= 0 && pair.get(0) < pair.get(1))
                            .distinct()
                            .toList())
                    .orElseGet(() -> IntStream.range(1, view.size())
                            .mapToObj(d -> List.of(d - 1, d))
                            .toList());
            return new Loadings(view.size(), pairs, slab);
        }
    }

    /** The state is the number of loadings and the expected sum of their squared innovations. */
    static final class Loadings implements ColumnPrior {
        private final List<List<Integer>> later = new ArrayList<>();
        private final int[] earlierCounts;
        private final SlabPrior slab;

        /** Each pair has its earlier feature first. */
        Loadings(int features, List<List<Integer>> pairs, SlabPrior slab) {
            this.slab = slab;
            this.earlierCounts = new int[features];
            IntStream.range(0, features).forEach(d -> later.add(new ArrayList<>()));
            for (List<Integer> pair : pairs) {
                later.get(pair.get(0)).add(pair.get(1));
                earlierCounts[pair.get(1)]++;
            }
        }

        @Override
        public Series start() {
            return Series.of(later.size(), later.size() / 2.0);
        }

        /** One round of Gauss–Seidel, which keeps each loading's innovation up to date. */
        @Override
        public Series update(Series state, Block block, Spike spike) {
            double lambda = slab.mean(state.get(0), state.get(1));
            double[] means = block.means();
            double[] innovations = means.clone();
            IntStream.range(0, means.length).forEach(d -> passOn(d, means[d], innovations));
            double squares = 0;
            double entropy = 0;
            for (int d = 0; d < means.length; d++) {
                double stiffness = 1;
                double pull = -innovations[d];
                for (int next : later.get(d)) {
                    stiffness += weight(next) * weight(next);
                    pull += weight(next) * innovations[next];
                }
                double variance = 1 / (block.precisions()[d] + lambda * stiffness);
                double step = variance * (block.shifts()[d] - block.precisions()[d] * means[d] + lambda * pull);
                means[d] += step;
                block.variances()[d] = variance;
                innovations[d] += step;
                passOn(d, step, innovations);
                squares += innovations[d] * innovations[d] + stiffness * variance;
                entropy += (1 + Math.log(variance)) / 2;
            }
            return Series.of(means.length, squares, entropy);
        }

        @Override
        public Learned learn(Series state, Series sums) {
            return new Learned(
                    Series.of(sums.get(0), sums.get(1)), sums.get(2) + slab.logEvidence(sums.get(0), sums.get(1)));
        }

        private void passOn(int feature, double change, double[] innovations) {
            later.get(feature).forEach(next -> innovations[next] -= weight(next) * change);
        }

        private double weight(int feature) {
            return MEMORY / earlierCounts[feature];
        }
    }
}
