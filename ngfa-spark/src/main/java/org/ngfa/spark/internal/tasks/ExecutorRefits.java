package org.ngfa.spark.internal.tasks;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Method;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.inference.fit.FitSite;
import org.ngfa.core.internal.wiring.Catalog;
import org.ngfa.io.store.ModelFile;
import org.ngfa.spark.internal.cluster.Cluster;
import org.ngfa.spark.internal.cluster.ForwardingMethod;

/** A method whose refits are each a task on an executor. Its other fits stay on the driver. */
public final class ExecutorRefits extends ForwardingMethod implements FitSite {
    /** Each refit that an executor makes is held on the driver too, until it ends. */
    private static final int MOST_AT_ONCE = 10;

    private static final Logger LOG = LogManager.getLogger(ExecutorRefits.class);

    private final Cluster cluster;
    private final ExecutorWiring wiring;

    public ExecutorRefits(Method method, Cluster cluster, List<Path> plugins) {
        super(method);
        this.cluster = cluster;
        this.wiring = ExecutorWiring.send(cluster, plugins);
    }

    @Override
    public int refitsAtOnce(int threads) {
        return MOST_AT_ONCE;
    }

    /** The driver repeats a refit that an executor refuses, since a setting may name a file that only the driver has. */
    @Override
    public FittedModel refit(Method method, Dataset data, Settings settings, FitContext context) {
        long seed = context.seed();
        Outcome outcome = cluster.run(() -> {
            Broadcast<SentData> sent = cluster.context().broadcast(SentData.of(data));
            Refit task = new Refit(wiring, sent, name(), new LinkedHashMap<>(settings.asMap()));
            Outcome returned = cluster.context()
                    .parallelize(List.of(seed), 1)
                    .map(task)
                    .collect()
                    .get(0);
            sent.destroy();
            return returned;
        });
        if (outcome.model().length == 0) {
            LOG.info("The driver repeats a refit that an executor refused: {}", outcome.refusal());
            return fit(data, settings, alone(seed));
        }
        LOG.info("An executor made a refit");
        return throughFile(file -> ModelFile.read(Files.write(file, outcome.model())));
    }

    private static FitContext alone(long seed) {
        return FitContext.defaults().withSeed(seed).withThreads(1);
    }

    private static <T> T throughFile(FileWork<T> work) {
        try {
            Path file = Files.createTempFile("ngfa-refit", null);
            try {
                return work.on(file);
            } finally {
                Files.deleteIfExists(file);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException("Cannot keep a refit in a temporary file: " + failure.getMessage(), failure);
        }
    }

    private interface FileWork<T> {
        T on(Path file) throws IOException;
    }

    /** The bytes of a model file, or none and the reason. */
    @SuppressWarnings("ArrayRecordComponent") // Read once.
    private record Outcome(byte[] model, String refusal) implements Serializable {}

    private record Refit(ExecutorWiring wiring, Broadcast<SentData> data, String method, Map<String, String> settings)
            implements Function<Long, Outcome> {
        @Override
        public Outcome call(Long seed) {
            try {
                FittedModel model = wiring.injector()
                        .getInstance(Catalog.class)
                        .method(method)
                        .fit(data.value().open(), Settings.of(settings), alone(seed));
                return throughFile(file -> {
                    ModelFile.write(model, file);
                    return new Outcome(Files.readAllBytes(file), "");
                });
            } catch (InputException | ArithmeticException refused) {
                return new Outcome(new byte[0], String.valueOf(refused.getMessage()));
            }
        }
    }
}
