package org.ngfa.spark.internal.tasks;

import com.google.inject.Injector;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.experiments.internal.study.JobWorker;
import org.ngfa.experiments.internal.study.Studies;

/** The study that this executor works on. Its tasks share it, so that the data are read once. */
final class ExecutorStudy {
    private static Map.@Nullable Entry<String, JobWorker> current;

    private ExecutorStudy() {}

    static synchronized JobWorker worker(String study, ExecutorWiring wiring) {
        if (current == null || !current.getKey().equals(study)) {
            current = Map.entry(study, load(study, wiring.injector()));
        }
        return current.getValue();
    }

    private static JobWorker load(String study, Injector injector) {
        try {
            return injector.getInstance(Studies.class).worker(study);
        } catch (InputException refused) {
            throw new InputException(
                    "An executor cannot load the study. Put its data on HDFS or S3, or on every machine under the same"
                            + " paths. " + refused.getMessage(),
                    refused);
        }
    }
}
