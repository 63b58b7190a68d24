package org.ngfa.experiments.internal.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.View;
import org.ngfa.experiments.plugin.Preprocessor;
import org.ngfa.experiments.plugin.Section;

/** The steps that a config asks for before fitting, each with the views that it applies to. */
public final class Preprocessing {
    private static final String CENTRE = "centre";
    private static final String STANDARDISE = "standardise";
    private static final String SCALE_VIEW = "scale-view";
    private static final String FILL = "fill-missing";
    private static final String ALL = "all";

    private final Map<String, List<String>> viewsOfStep;

    private Preprocessing(Map<String, List<String>> viewsOfStep) {
        this.viewsOfStep = viewsOfStep;
    }

    /** Reads the steps. One without a value, or with {@code all}, applies to every view. */
    public static Preprocessing read(Section steps, List<String> views) {
        steps.allow(List.of(CENTRE, STANDARDISE, SCALE_VIEW, FILL));
        Map<String, List<String>> viewsOfStep = new HashMap<>();
        for (String step : steps.keys()) {
            boolean all = !steps.has(step) || steps.texts(step).equals(List.of(ALL));
            viewsOfStep.put(step, all ? views : steps.choices(step, "view", views));
        }
        Preprocessing read = new Preprocessing(viewsOfStep);
        for (String view : views) {
            if (read.takes(STANDARDISE, view) && read.takes(SCALE_VIEW, view)) {
                throw steps.refusal(
                        SCALE_VIEW, "View '" + view + "' is standardised already. Choose one of the two steps.");
            }
        }
        return read;
    }

    /** The data with each missing entry set to its feature's mean. */
    public static Dataset filled(Dataset data) {
        List<String> views = data.views().stream().map(View::name).toList();
        return new Preprocessing(Map.of(FILL, views)).learn(data).apply(data);
    }

    /** Whether a entry is missing, or a sample absent, in a view that is not filled. */
    public boolean leavesMissingCells(Dataset data) {
        return data.views().stream()
                .filter(view -> !takes(FILL, view.name()))
                .anyMatch(view -> view.samples().size() < data.samples().size()
                        || IntStream.range(0, view.samples().size())
                                .anyMatch(n -> Arrays.stream(view.row(n)).anyMatch(Double::isNaN)));
    }

    /** Takes the means and scales from these samples. */
    public Preprocessor learn(Dataset training) {
        Map<String, ViewMap> maps = new HashMap<>();
        for (View view : training.views()) {
            if (viewsOfStep.keySet().stream().anyMatch(step -> takes(step, view.name()))) {
                maps.put(view.name(), mapOf(view));
            }
        }
        return new Learned(maps);
    }

    private ViewMap mapOf(View view) {
        String name = view.name();
        double[] spreads = ViewMoments.spreads(view);
        double typical =
                Arrays.stream(spreads).filter(spread -> spread > 0).average().orElse(1);
        double common = takes(SCALE_VIEW, name) ? typical : 1;
        return new ViewMap(
                Series.of(ViewMoments.means(view)),
                takes(CENTRE, name) || takes(STANDARDISE, name) || takes(SCALE_VIEW, name),
                Series.generate(spreads.length, d -> takes(STANDARDISE, name) && spreads[d] > 0 ? spreads[d] : common),
                takes(FILL, name));
    }

    private boolean takes(String step, String view) {
        return viewsOfStep.getOrDefault(step, List.of()).contains(view);
    }

    private record ViewMap(Series means, boolean centres, Series scales, boolean fills) {
        View map(View view, List<String> samples, Matrix.Cell cell, boolean fill) {
            double[][] rows = new double[samples.size()][means.size()];
            for (int n = 0; n < rows.length; n++) {
                for (int d = 0; d < means.size(); d++) {
                    double value = fill && Double.isNaN(cell.at(n, d)) ? means.get(d) : cell.at(n, d);
                    rows[n][d] = (value - (centres ? means.get(d) : 0)) / scales.get(d);
                }
            }
            return View.wrap(view.name(), samples, view.features(), rows);
        }
    }

    private record Learned(Map<String, ViewMap> maps) implements Preprocessor {
        @Override
        public Dataset apply(Dataset data) {
            return Dataset.of(IntStream.range(0, data.views().size())
                    .mapToObj(m -> apply(data, m))
                    .toList());
        }

        private View apply(Dataset data, int index) {
            View view = data.views().get(index);
            ViewMap map = maps.get(view.name());
            return map != null && map.fills()
                    ? map.map(view, data.samples(), (n, d) -> data.get(index, n, d), true)
                    : rescale(view);
        }

        @Override
        public View rescale(View view) {
            ViewMap map = maps.get(view.name());
            return map == null ? view : map.map(view, view.samples(), view::get, false);
        }

        @Override
        public double scale(String view, int feature) {
            ViewMap map = maps.get(view);
            return map == null ? 1 : map.scales().get(feature);
        }
    }
}
