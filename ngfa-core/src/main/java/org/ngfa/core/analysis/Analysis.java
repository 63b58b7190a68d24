package org.ngfa.core.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ngfa.core.Checkpoints;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Method;
import org.ngfa.core.Provenance;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.analysis.outcome.CensoredTime;
import org.ngfa.core.internal.analysis.outcome.Target;
import org.ngfa.core.internal.analysis.sampling.SampleSizes;
import org.ngfa.core.internal.model.binding.LaterSettings;
import org.ngfa.core.internal.model.design.SubjectColumn;
import org.ngfa.core.likelihood.EntryLikelihood;

/**
 * What {@code ngfa fit} does, around any method. It sorts the data by name, sets nuisance aside, and fits several resamples,
 * which tell {@linkplain FactorTrust which factors to trust}. The answer is their consensus, or one fit that they judge. The
 * model is in the order of the data given, with the main factors first. It takes the method's settings, and {@code resamples},
 * {@code consensus}, {@code refit-samples}, {@code fit-samples}, {@code screen}, {@code sort}, {@code subject}, {@code survival} and {@link Outcomes outcome}.
 *
 * <p>The method is all that touches the data's bulk, so one that fits elsewhere, as on a cluster, can be wrapped too. It
 * is called by several threads at once.
 */
public final class Analysis implements Method {
    private static final Setting<Optional<Integer>> RESAMPLES = Setting.countOrAuto(
            "resamples",
            0,
            "Refits behind stability and held-out scores; auto is 10 for a consensus of small data, and 5 otherwise");
    private static final Setting<String> CONSENSUS = Setting.choice(
            "consensus",
            "auto",
            List.of("auto", "true", "false"),
            "Whether the answer is the consensus of the refits, or one fit that they judge; auto leaves it to the method");
    private static final Setting<Boolean> SCREEN = Setting.flag(
            "screen", true, "Clip wild entries, and leave out outlying samples, near-copies and chance factors");
    private static final Setting<Boolean> SORT = Setting.flag(
            "sort", true, "Fit views, features and samples in the order of their names, from fixed probes");

    private final Method method;
    private final Listener listener;
    private final Setting<Optional<Integer>> resamples;
    private final Setting<String> consensus;
    private final Setting<Optional<Integer>> refitSamples;
    private final Setting<Optional<Integer>> fitSamples;
    private final Setting<Boolean> screen;
    private final Setting<Boolean> sort;
    private final Setting<String> subject;
    private final Setting<List<String>> survival;
    private final Setting<String> outcome;

    /** Is told how far an analysis has come, never by two threads at once. */
    public interface Listener {
        /** The data are sorted and screened, and the fit begins. A consensus counts as one fit, with its refits. */
        default void fitStarted() {}

        /** The fit has ended. */
        default void fitEnded() {}

        /** So many refits have ended, from 0 on. It is not called if there are to be none. */
        default void refitted(int done, int total) {}

        /** A further stage of a fit to very many samples, named in a few words, has come so far, from 0 on. */
        default void advanced(String stage, int done, int total) {}
    }

    /** An analysis by this method. */
    public Analysis(Method method) {
        this(method, new Listener() {});
    }

    /** An analysis that tells of its steps. The context's own listener follows the fit to all samples. */
    public Analysis(Method method, Listener listener) {
        List<String> taken = method.settings().stream().map(Setting::key).toList();
        this.method = method;
        this.listener = listener;
        this.resamples = LaterSettings.beside(RESAMPLES, taken);
        this.consensus = LaterSettings.beside(CONSENSUS, taken);
        this.refitSamples = LaterSettings.beside(SampleSizes.OF_REFIT, taken);
        this.fitSamples = LaterSettings.beside(SampleSizes.OF_FIT, taken);
        this.screen = LaterSettings.beside(SCREEN, taken);
        this.sort = LaterSettings.beside(SORT, taken);
        this.subject = LaterSettings.beside(SubjectColumn.SETTING, taken);
        this.survival = LaterSettings.beside(CensoredTime.SETTING, taken);
        this.outcome = LaterSettings.beside(Target.SETTING, taken);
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
        return List.of(resamples, consensus, refitSamples, fitSamples, screen, sort, subject, survival, outcome);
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
        Stage.Task task = new Stage.Task(
                method,
                data,
                methodSettings(settings),
                context.withCheckpoints(checkpoints),
                SubjectColumn.of(settings, data.samples(), data.annotations()));
        long seed = settings.get(sort) && method.abilities(task.settings()).startsFromData()
                ? FitContext.DEFAULT_SEED
                : context.seed();
        List<Stage> stages = List.of(
                new OutcomeStage(settings.get(outcome), CensoredTime.of(settings)),
                new CalibrationStage(),
                new SortingStage(settings.get(sort)),
                new SharingStage(),
                new JudgingStage(),
                new SubjectStage(),
                new ScreeningStage(settings.get(screen), checkpoints.screensByCovariates()),
                refitting(task, settings, seed, checkpoints),
                new ChanceStage(settings.get(screen)));

        FittedModel model = run(
                        stages,
                        task,
                        last -> new Stage.Result(
                                last.method()
                                        .fit(
                                                last.data(),
                                                last.settings(),
                                                last.context().withSeed(seed)),
                                List.of(),
                                Optional.empty(),
                                false))
                .model();
        return model.withProvenance(provenance(model.provenance(), settings, context.seed()));
    }

    /**
     * The stage that makes the refits: before the fit and as its members, or after it and as its judges. Refits of a small part of the
     * samples can start a fit or judge it, but their mean would be a worse answer than a fit to all.
     */
    private Stage refitting(Stage.Task task, Settings settings, long seed, MarkedCheckpoints checkpoints) {
        String asked = settings.get(consensus);
        boolean large = Resampling.isLarge(task);
        int members = Resampling.count(task, settings.get(resamples), large ? 1 : Resampling.ROUNDS_OF_A_CONSENSUS);
        boolean averages = wantsConsensus(task, asked)
                && members >= ConsensusStage.FEWEST_REFITS
                && !checkpoints.resumesOneFit()
                && task.context().loadings().isEmpty();
        int samples = task.data().samples().size();
        long features = task.data().views().stream()
                .mapToLong(view -> view.features().size())
                .sum();
        SampleSizes sizes = (large ? SampleSizes.ofLarge(samples, features) : SampleSizes.whole(samples))
                .asked(settings.get(refitSamples), settings.get(fitSamples));
        MemberStore store = new MemberStore(averages ? checkpoints.ofMembers() : Checkpoints.NONE);
        if (averages
                && sizes.samplesTheFit()
                && task.context().start().isEmpty()
                && SampleSizes.canSample(task.method(), task.settings())) {
            return new SamplingStage(members, sizes, seed, store, listener);
        }
        if (settings.get(fitSamples).filter(fitted -> fitted < samples).isPresent()) {
            throw new InputException(
                    "Setting '" + fitSamples.key()
                            + "' needs a variational method with its consensus, the plain prior on the scores and learned size factors, and refits of under four fifths of the samples.");
        }
        return averages && (asked.equals("true") || !sizes.thinsRefits())
                ? new ConsensusStage(members, seed, store, listener)
                : new RefitStage(
                        Resampling.count(task, settings.get(resamples), 1),
                        new SampleSizes(samples, sizes.ofRefit(), samples),
                        listener);
    }

    private static boolean wantsConsensus(Stage.Task task, String asked) {
        return asked.equals("auto")
                ? task.method().abilities(task.settings()).forConsensus().isPresent()
                : Boolean.parseBoolean(asked);
    }

    /** Each stage wraps those after it, and the last wraps the fit itself. */
    private static Stage.Result run(List<Stage> stages, Stage.Task task, Function<Stage.Task, Stage.Result> fit) {
        return stages.isEmpty()
                ? fit.apply(task)
                : stages.get(0).run(task, later -> run(stages.subList(1, stages.size()), later, fit));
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
