package org.ngfa.core.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Method;
import org.ngfa.core.Provenance;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.internal.calibration.Calibrator;
import org.ngfa.core.internal.design.CovariateDesign;
import org.ngfa.core.internal.design.SubjectColumn;
import org.ngfa.core.internal.design.SubjectEffects;
import org.ngfa.core.internal.fit.RemoteEntries;
import org.ngfa.core.internal.math.Workers;
import org.ngfa.core.internal.model.LaterSettings;
import org.ngfa.core.internal.model.LikelihoodChoice;
import org.ngfa.core.internal.ordering.CanonicalOrder;
import org.ngfa.core.internal.ordering.Rearrangement;
import org.ngfa.core.internal.screening.ScreenedData;
import org.ngfa.core.likelihood.EntryLikelihood;

/**
 * What {@code ngfa fit} does, around any method. It sorts the data by name, sets nuisance aside, fits, and refits on
 * resamples to tell {@linkplain FactorTrust which factors to trust}. The model is in the order of the data given, with
 * the main factors first. It takes the method's settings, and {@code resamples}, {@code screen}, {@code sort} and
 * {@code subject}.
 *
 * <p>The method is all that touches the data's bulk, so one that fits elsewhere, as on a cluster, can be wrapped too. It
 * is called by several threads at once.
 */
public final class Analysis implements Method {
    private static final Setting<Optional<Integer>> RESAMPLES = Setting.countOrAuto(
            "resamples",
            0,
            "Refits behind stability and held-out scores; auto is 5, or 0 above 5 million entries or 1 million counts");
    private static final Setting<Boolean> SCREEN = Setting.flag(
            "screen", true, "Clip wild entries, and leave out outlying samples, near-copies and chance factors");
    private static final Setting<Boolean> SORT = Setting.flag(
            "sort", true, "Fit views, features and samples in the order of their names, from fixed probes");

    private final Method method;
    private final Listener listener;
    private final Setting<Optional<Integer>> resamples;
    private final Setting<Boolean> screen;
    private final Setting<Boolean> sort;
    private final Setting<String> subject;

    /** Is told how far an analysis has come, never by two threads at once. */
    public interface Listener {
        /** The data are sorted and screened, and the final fit begins. */
        default void fitStarted() {}

        /** The final fit has ended. */
        default void fitEnded() {}

        /** So many refits have ended, from 0 on. It is not called if there are to be none. */
        default void refitted(int done, int total) {}
    }

    /** An analysis by this method. */
    public Analysis(Method method) {
        this(method, new Listener() {});
    }

    /** An analysis that tells of its steps. The context's own listener and checkpoints follow the final fit. */
    public Analysis(Method method, Listener listener) {
        List<String> taken = method.settings().stream().map(Setting::key).toList();
        this.method = method;
        this.listener = listener;
        this.resamples = LaterSettings.beside(RESAMPLES, taken);
        this.screen = LaterSettings.beside(SCREEN, taken);
        this.sort = LaterSettings.beside(SORT, taken);
        this.subject = LaterSettings.beside(SubjectColumn.SETTING, taken);
    }

    @Override
    public String name() {
        return method.name();
    }

    @Override
    public String description() {
        return method.description();
    }

    @Override
    public List<Setting<?>> settings() {
        return Stream.concat(method.settings().stream(), ownSettings().stream()).toList();
    }

    /** The settings that an analysis adds to its method's. */
    public List<Setting<?>> ownSettings() {
        return List.of(resamples, screen, sort, subject);
    }

    /** Of an analysis's settings, those for its method. */
    public Settings methodSettings(Settings all) {
        Map<String, String> values = new LinkedHashMap<>(all.asMap());
        ownSettings().forEach(setting -> values.remove(setting.key()));
        return Settings.of(values);
    }

    @Override
    public Settings resolve(Settings given) {
        return withOwn(method.resolve(methodSettings(given)), given);
    }

    @Override
    public boolean acceptsMissingCells() {
        return method.acceptsMissingCells();
    }

    @Override
    public Map<String, EntryLikelihood> likelihoodsOf(FittedModel model) {
        return method.likelihoodsOf(model);
    }

    @Override
    public FittedModel fit(Dataset data, Settings given, FitContext context) {
        MarkedCheckpoints checkpoints = new MarkedCheckpoints(context.checkpoints());
        Settings settings = resolve(
                checkpoints.resumesBareFit() ? given.with(screen.key(), false).with(sort.key(), false) : given);
        Settings ofMethod = methodSettings(settings);

        CanonicalOrder order = new CanonicalOrder(data, settings.get(sort));
        Dataset sorted = order.sorted();
        Optional<SubjectColumn> subjects = SubjectColumn.of(settings, sorted.samples(), sorted.annotations());
        int count = Resampling.count(
                data,
                view -> isGaussian(view, settings),
                settings.get(resamples),
                subjects.map(column -> column.units().size())
                        .orElse(data.samples().size()));
        ScreenedData screened = screened(sorted, settings, checkpoints.screensByCovariates(), context.threads());
        Dataset reduced = screened.reduced(method.acceptsMissingCells());
        FitContext ofFit = context.start()
                .map(start -> context.withStart(order.rowsFor(reduced.samples(), start)))
                .orElse(context)
                .withCheckpoints(checkpoints)
                .withSeed(settings.get(sort) && startsFromData(ofMethod) ? FitContext.DEFAULT_SEED : context.seed());

        listener.fitStarted();
        FittedModel fitted = method.fit(reduced, ofMethod, ofFit);
        boolean byChance = settings.get(screen)
                && !(method instanceof RemoteEntries)
                && new ChanceFactors(reduced, fitted).areAll();
        if (byChance) {
            fitted = withoutFactors(fitted, reduced, ofFit).withWarnings(List.of(ChanceFactors.WARNING));
        }
        listener.fitEnded();
        Resampling resampling = new Resampling(method, reduced, ofMethod, subjects);
        int made = byChance && fitted.factors() == 0 ? 0 : count;
        resampling.run(made, context, done -> listener.refitted(done, made));

        List<FittedModel> refits =
                resampling.refits().stream().map(screened::restore).toList();
        FittedModel whole = screened.withEffectsAsGiven(screened.restore(fitted));
        Map<String, EntryLikelihood> likelihoods = method.likelihoodsOf(fitted);
        Function<Set<String>, Dataset> entries =
                method instanceof RemoteEntries remote ? remote::fetch : sorted::selectSamples;
        FittedModel judged = judged(
                subjects.map(column -> new SubjectEffects(whole, column, sorted, entries, likelihoods).widened())
                        .orElse(whole),
                refits,
                screened.hasCopies());
        FittedModel model = screened.recordIn(order.restore(judged))
                .withWarnings(resampling.warnings())
                .withProvenance(provenance(fitted.provenance(), settings, context.seed()));
        if (refits.isEmpty()) {
            return model;
        }
        Dataset cleaned = method instanceof RemoteEntries
                ? entries.apply(Calibrator.enoughSamples(data))
                : order.restore(screened.cleaned());
        return new Calibrator(
                        cleaned,
                        screened.hasChangedValues() ? Optional.of(data) : Optional.empty(),
                        likelihoods,
                        subjects)
                .calibrate(model, refits.stream().map(order::restoreSubset).toList(), context.threads());
    }

    /** A method that searches for factors can start from none and not search. Any other keeps its fit. */
    private FittedModel withoutFactors(FittedModel fitted, Dataset data, FitContext context) {
        Settings settings = fitted.provenance().settings();
        if (!Boolean.parseBoolean(settings.asMap().get("search"))) {
            return fitted;
        }
        FitContext fromNone = FitContext.defaults()
                .withThreads(context.threads())
                .withStart(Matrix.generate(data.samples().size(), 0, (n, k) -> 0));
        return method.fit(data, Resampling.shortened(settings.with("search", false)), fromNone)
                .withProvenance(fitted.provenance());
    }

    /** One spectral start draws only the probes of its decompositions, and the answer should not hang on those. */
    private static boolean startsFromData(Settings resolved) {
        return "spectral".equalsIgnoreCase(resolved.asMap().get("start"))
                && "1".equals(resolved.asMap().get("restarts"));
    }

    private ScreenedData screened(Dataset data, Settings settings, boolean byCovariates, int threads) {
        Matrix covariates = covariates(data, byCovariates && settings.get(screen) ? settings : Settings.defaults());
        try (Workers workers = new Workers(threads)) {
            return new ScreenedData(
                    data, view -> settings.get(screen) && isGaussian(view, settings), covariates, workers);
        }
    }

    /** Covariates that cannot be used are for the method to refuse. */
    private static Matrix covariates(Dataset data, Settings settings) {
        try {
            return new CovariateDesign(
                            LaterSettings.get(settings, CovariateDesign.SETTING), data.samples(), data.annotations())
                    .matrix();
        } catch (InputException refused) {
            return Matrix.of(new double[data.samples().size()][0]);
        }
    }

    /** A plug-in's method may have a setting of the same key, with values of its own. */
    private static boolean isGaussian(View view, Settings settings) {
        try {
            return LikelihoodChoice.of(settings, view).equals(LikelihoodChoice.GAUSSIAN);
        } catch (InputException foreign) {
            return false;
        }
    }

    /** Orders the factors by kind, and anew by variance explained if copies have changed that. */
    private static FittedModel judged(FittedModel model, List<FittedModel> refits, boolean hasCopies) {
        List<FactorTrust> factors = FactorTrust.judged(model, Congruence.stabilities(model, refits));
        int[] order = IntStream.range(0, model.factors())
                .boxed()
                .sorted(Comparator.comparing((Integer k) -> factors.get(k).kind())
                        .thenComparingDouble(k -> hasCopies ? -varianceExplained(model, k) : 0))
                .mapToInt(Integer::intValue)
                .toArray();
        return FactorTrust.store(
                Rearrangement.factors(model, order),
                Arrays.stream(order).mapToObj(factors::get).toList(),
                refits.size());
    }

    private static double varianceExplained(FittedModel model, int factor) {
        return model.views().stream()
                .mapToDouble(view -> view.varianceExplained().get(factor))
                .sum();
    }

    private Provenance provenance(Provenance fit, Settings settings, long seed) {
        return new Provenance(
                fit.method(), withOwn(fit.settings(), settings), seed, fit.version(), fit.inputs(), fit.command());
    }

    private Settings withOwn(Settings ofMethod, Settings given) {
        Map<String, String> own = new LinkedHashMap<>(given.asMap());
        own.keySet().retainAll(ownSettings().stream().map(Setting::key).toList());
        Map<String, String> all = new LinkedHashMap<>(ofMethod.asMap());
        all.putAll(Settings.of(own).resolve(name(), ownSettings()).asMap());
        return Settings.of(all);
    }
}
