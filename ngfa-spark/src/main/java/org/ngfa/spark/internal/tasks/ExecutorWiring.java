package org.ngfa.spark.internal.tasks;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.ngfa.cli.internal.CommandProcess;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.wiring.CoreModule;
import org.ngfa.core.plugin.Plugin;
import org.ngfa.experiments.internal.study.ExperimentsModule;
import org.ngfa.spark.internal.cluster.Cluster;
import org.ngfa.spark.internal.cluster.GuiceVersion;
import org.ngfa.spark.internal.files.HadoopFiles;

/** Gives an executor the driver's methods, plug-ins and file systems. */
record ExecutorWiring(Broadcast<SerializableConfiguration> hadoop) implements Serializable {
    /** On the driver: sends the plug-ins ahead. */
    static ExecutorWiring send(Cluster cluster, List<Path> plugins) {
        if (plugins.stream().map(Path::getFileName).distinct().count()
                < plugins.stream().distinct().count()) {
            throw new InputException("Spark cannot send two jars of the same name. Rename one of " + plugins + ".");
        }
        plugins.forEach(jar -> cluster.context().addJar(jar.toUri().toString()));
        return new ExecutorWiring(cluster.sharedHadoop());
    }

    /** In a task. */
    Injector injector() {
        GuiceVersion.check();
        CommandProcess.configure();
        SerializableConfiguration settings = hadoop.value();
        HadoopFiles.install(settings::value);
        List<com.google.inject.Module> modules = new ArrayList<>(List.of(new CoreModule(), new ExperimentsModule()));
        // A task's class loader holds the jars that the driver has sent.
        ServiceLoader.load(Plugin.class, Thread.currentThread().getContextClassLoader())
                .forEach(modules::add);
        return Guice.createInjector(modules);
    }
}
