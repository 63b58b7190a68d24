package org.ngfa.spark;

import com.google.inject.Guice;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.ngfa.cli.internal.CommandProcess;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.wiring.CoreModule;
import org.ngfa.core.plugin.Plugin;
import org.ngfa.experiments.internal.study.ExperimentsModule;
import org.ngfa.experiments.internal.study.JobWorker;
import org.ngfa.experiments.internal.study.Studies;

/** The study that this executor works on. Its tasks share it, so that the data are read once. */
final class ExecutorStudy {
    private static Map.@Nullable Entry<String, JobWorker> current;

    private ExecutorStudy() {}

    static synchronized JobWorker worker(String study) {
        if (current == null || !current.getKey().equals(study)) {
            current = Map.entry(study, load(study));
        }
        return current.getValue();
    }

    private static JobWorker load(String study) {
        CommandProcess.configure();
        List<com.google.inject.Module> modules = new ArrayList<>(List.of(new CoreModule(), new ExperimentsModule()));
        // A task's class loader holds the jars that the driver has sent.
        ServiceLoader.load(Plugin.class, Thread.currentThread().getContextClassLoader())
                .forEach(modules::add);
        try {
            return Guice.createInjector(modules).getInstance(Studies.class).worker(study);
        } catch (InputException refused) {
            throw new InputException(
                    "An executor cannot load the study; every machine needs its data under the same paths. "
                            + refused.getMessage(),
                    refused);
        }
    }
}
