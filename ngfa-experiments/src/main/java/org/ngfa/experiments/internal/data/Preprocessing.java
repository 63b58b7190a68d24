package org.ngfa.experiments.internal.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Dataset;
import org.ngfa.core.Matrix;
import org.ngfa.core.Preparation;
import org.ngfa.core.Series;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.experiments.internal.config.Config;
import org.ngfa.experiments.plugin.Preprocessor;

/** The steps that a config asks for before fitting, each with the views that it applies to. */
public record Preprocessing(Map<String, List<String>> viewsOfStep, Map<String, Settings> preparationOfView) {
    private static final String CENTRE = "centre";
    private static final String STANDARDISE = "standardise";
    private static final String SCALE_VIEW = "scale-view";
    private static final String FILL = "fill-missing";
    private static final String ALL = "all";

    private static final List<Setting<?>> PREPARATION = List.of(Preparation.TRANSFORM, Preparation.TOP_FEATURES);

    /**
     * Reads the steps. One without a value, or with {@code all}, applies to every view.
     *
     * @param fileOptions the options of each view's file, whose transform and top features take the place of the steps'
     */
    public static Preprocessing read(
            Config steps, List<String> views, Function<String, Map<String, String>> fileOptions) {
        List<String> byName = List.of(CENTRE, STANDARDISE, SCALE_VIEW, FILL);
        steps.allow(Stream.concat(byName.stream(), PREPARATION.stream().map(Setting::key))
                .toList());
        Map<String, List<String>> viewsOfStep = new HashMap<>();
        for (String step : steps.only(byName::contains).keys()) {
            boolean all = !steps.has(step) || steps.texts(step).equals(List.of(ALL));
            viewsOfStep.put(step, all ? views : steps.choices(step, "view", views));
        }
        Map<String, Settings> preparations = new HashMap<>();
        views.forEach(view -> preparations.put(view, preparation(steps, view, views, fileOptions.apply(view))));
        Preprocessing read = new Preprocessing(viewsOfStep, preparations);
        for (String view : views) {
            if (read.takes(STANDARDISE, view) && read.takes(SCALE_VIEW, view)) {
                throw steps.refusal(
                        SCALE_VIEW, "View '" + view + "' is standardised already. Choose one of the two steps.");
            }
        }
        return read;
    }

    /** Each key has one value for all views, or a value by view. */
    private static Settings preparation(Config steps, String view, List<String> views, Map<String, String> ofFile) {
        Settings settings = Settings.defaults();
        for (Setting<?> setting : PREPARATION) {
            String key = setting.key();
            if (steps.hasSection(key)) {
                steps.section(key).allow(views);
                settings = settings.with(key, steps.section(key).get(setting.withKey(view)));
            } else if (steps.keys().contains(key)) {
                settings = settings.with(key, steps.text(key));
                steps.get(setting);
            }
            String own = ofFile.get(key);
            settings = own == null ? settings : settings.with(key, own);
        }
        return settings;
    }

    /** The names of the views that lose features. It refuses data that the transforms cannot take. */
    public List<String> viewsCut(Dataset data) {
        prepared(data);
        return data.views().stream()
                .filter(view -> {
                    int top = settingsOf(view).get(Preparation.TOP_FEATURES);
                    return top > 0 && top < view.features().size();
                })
                .map(View::name)
                .toList();
    }

    /** The data with each missing entry set to its feature's mean. */
    public static Dataset filled(Dataset data) {
        List<String> views = data.views().stream().map(View::name).toList();
        return new Preprocessing(Map.of(FILL, views), Map.of()).learn(data).apply(data);
    }

    /** Whether a entry is missing, or a sample absent, in a view that is not filled. */
    public boolean leavesMissingCells(Dataset data) {
        return data.views().stream()
                .filter(view -> !takes(FILL, view.name()))
                .anyMatch(view -> view.samples().size() < data.samples().size()
                        || IntStream.range(0, view.samples().size())
                                .anyMatch(n -> Arrays.stream(view.row(n)).anyMatch(Double::isNaN)));
    }

    /** Takes the preparation, and then the means and scales, from these samples. */
    public Preprocessor learn(Dataset training) {
        Preparation preparation = prepared(training);
        Map<String, ViewMap> maps = new HashMap<>();
        for (View view : preparation.apply(training).views()) {
            if (viewsOfStep.keySet().stream().anyMatch(step -> takes(step, view.name()))) {
                maps.put(view.name(), mapOf(view));
            }
        }
        return new Learned(preparation, maps);
    }

    private Preparation prepared(Dataset data) {
        return Preparation.learn(data, this::settingsOf);
    }

    private Settings settingsOf(View view) {
        return preparationOfView.getOrDefault(view.name(), Settings.defaults());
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

    private record Learned(Preparation preparation, Map<String, ViewMap> maps) implements Preprocessor {
        @Override
        public Dataset apply(Dataset given) {
            Dataset data = preparation.apply(given);
            return data.withViews(IntStream.range(0, data.views().size())
                    .mapToObj(m -> apply(data, m))
                    .toList());
        }

        private View apply(Dataset data, int index) {
            View view = data.views().get(index);
            ViewMap map = maps.get(view.name());
            return map != null && map.fills()
                    ? map.map(view, data.samples(), (n, d) -> data.get(index, n, d), true)
                    : scaled(view);
        }

        @Override
        public View rescale(View view) {
            return scaled(preparation.apply(Dataset.of(view)).views().get(0));
        }

        private View scaled(View view) {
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
