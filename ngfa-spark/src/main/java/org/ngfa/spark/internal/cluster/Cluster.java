package org.ngfa.spark.internal.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;

/** The connection to Spark. It is made when first needed, so that help and mistakes in a command cost no cluster. */
public final class Cluster implements AutoCloseable {
    private static final int DEEPEST_CAUSE = 20;

    private final SparkConf conf;
    private @Nullable JavaSparkContext context;
    private @Nullable Configuration hadoop;

    /** Takes the settings of spark-submit, and adds those on which ngfa relies. */
    public Cluster(SparkConf given) {
        conf = given.clone()
                .setIfMissing("spark.app.name", "ngfa")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                // Results are taken in batches that fit the driver's heap.
                .setIfMissing("spark.driver.maxResultSize", "0")
                // Else Hadoop disconnects while an interrupted fit saves its last checkpoint.
                .setIfMissing("spark.hadoop.fs.automatic.close", "false")
                // Kryo cannot make records, and gains nothing on arrays of doubles.
                .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer")
                // A stream keeps every object that it has passed until it is reset, and ours are large.
                .set("spark.serializer.objectStreamReset", "4");
        // A standalone worker hands its driver the secret in this way, but Spark then looks only in the settings.
        String secret = System.getenv("_SPARK_AUTH_SECRET");
        if (secret != null) {
            conf.setIfMissing("spark.authenticate.secret", secret);
        }
    }

    public synchronized JavaSparkContext context() {
        if (context == null) {
            if (!conf.contains("spark.master")) {
                throw new InputException("No Spark master is set. Start this jar with spark-submit --master URL.");
            }
            try {
                context = JavaSparkContext.fromSparkContext(SparkContext.getOrCreate(conf));
            } catch (IllegalArgumentException refused) {
                throw new InputException("Spark refuses its settings: " + refused.getMessage(), refused);
            }
        }
        return context;
    }

    /** The settings of the file systems. They are known without a connection to Spark. */
    public synchronized Configuration hadoop() {
        if (hadoop == null) {
            hadoop = SparkHadoopUtil.get().newConfiguration(conf);
        }
        return hadoop;
    }

    /** The same for the executors. */
    public Broadcast<SerializableConfiguration> sharedHadoop() {
        return context().broadcast(new SerializableConfiguration(hadoop()));
    }

    public Tuning tuning() {
        return Tuning.of(conf);
    }

    /** Does work on the cluster. Spark's own failure comes out as a sentence, and bad input as what it was. */
    public <T> T run(Supplier<T> work) {
        try {
            return work.get();
        } catch (RuntimeException ours) {
            throw ours;
        } catch (Exception undeclared) {
            // Scala throws checked exceptions without declaring them.
            throw explained(undeclared);
        }
    }

    @Override
    public synchronized void close() {
        if (context != null) {
            context.close();
        }
    }

    private static RuntimeException explained(Exception failure) {
        String advice = "";
        Throwable cause = failure;
        for (int depth = 0; cause != null && depth < DEEPEST_CAUSE; depth++, cause = cause.getCause()) {
            if (cause instanceof InputException refusal) {
                return refusal;
            }
            // 52 is the status with which an executor ends when its heap is full.
            if (String.valueOf(cause).matches("(?s).*(OutOfMemoryError|with code 52).*")) {
                advice = " Give spark-submit more --executor-memory.";
            }
        }
        String first = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
        return new UncheckedIOException(
                "Spark gave up: " + first.replaceFirst("\\.?\\s*$", ".") + advice, new IOException(failure));
    }
}
