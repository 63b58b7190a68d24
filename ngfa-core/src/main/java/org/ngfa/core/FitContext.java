package org.ngfa.core;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The circumstances in which a fit runs: its random seed, its number of threads, a listener for its progress, and a
 * store for its checkpoints. Start from {@link #defaults}. Immutable.
 */
public final class FitContext {
    /** The seed unless another is given. */
    public static final long DEFAULT_SEED = 1;

    private final long seed;
    private final int threads;
    private final Consumer<TracePoint> progress;
    private final Checkpoints checkpoints;

    private final Optional<Matrix> start;
    private final List<FittedView> loadings;

    private FitContext(
            long seed,
            int threads,
            Consumer<TracePoint> progress,
            Checkpoints checkpoints,
            Optional<Matrix> start,
            List<FittedView> loadings) {
        this.loadings = loadings;
        this.start = start;
        this.seed = seed;
        this.threads = threads;
        this.progress = progress;
        this.checkpoints = checkpoints;
    }

    /** The default seed, all cores, no progress and no checkpoints. */
    public static FitContext defaults() {
        return new FitContext(
                DEFAULT_SEED,
                Runtime.getRuntime().availableProcessors(),
                point -> {},
                Checkpoints.NONE,
                Optional.empty(),
                List.of());
    }

    /** This context with another seed. */
    public FitContext withSeed(long newSeed) {
        return new FitContext(newSeed, threads, progress, checkpoints, start, loadings);
    }

    /** This context with another number of threads, which changes no result. */
    public FitContext withThreads(int count) {
        if (count < 1) {
            throw new InputException("The number of threads must be at least 1, not " + count + ".");
        }
        return new FitContext(seed, count, progress, checkpoints, start, loadings);
    }

    /** This context with a listener that is told of each iteration, never by two threads at once. */
    public FitContext withProgress(Consumer<TracePoint> listener) {
        return new FitContext(seed, threads, listener, checkpoints, start, loadings);
    }

    /** This context with a place for checkpoints. */
    public FitContext withCheckpoints(Checkpoints store) {
        return new FitContext(seed, threads, progress, store, start, loadings);
    }

    /** This context with scores to start from, sample × factor in the data's order. A method may ignore them. */
    public FitContext withStart(Matrix scores) {
        return new FitContext(seed, threads, progress, checkpoints, Optional.of(scores), loadings);
    }

    /**
     * Returns a context in which the loadings are held at those of these views, so that only scores, noise and the
     * covariates' effects are fitted. Views and features are matched by name, and those without a match get loadings of
     * 0. Only a method that {@linkplain Method.Abilities#holdsLoadings declares this ability} holds them.
     */
    public FitContext withLoadings(List<FittedView> views) {
        if (views.stream()
                        .map(view -> view.loadings().mean().columns())
                        .distinct()
                        .count()
                > 1) {
            throw new InputException("The loadings to be held must have the same number of factors in every view.");
        }
        return new FitContext(seed, threads, progress, checkpoints, start, List.copyOf(views));
    }

    /** The views whose loadings are to be held; none if the loadings are to be fitted. */
    public List<FittedView> loadings() {
        return loadings;
    }

    /** The scores to start from, if any. */
    public Optional<Matrix> start() {
        return start;
    }

    /** The source of all randomness in the fit. */
    public long seed() {
        return seed;
    }

    /** How many cores the fit may keep busy. */
    public int threads() {
        return threads;
    }

    /** The listener for iterations. */
    public Consumer<TracePoint> progress() {
        return progress;
    }

    /** The place for checkpoints. */
    public Checkpoints checkpoints() {
        return checkpoints;
    }
}
