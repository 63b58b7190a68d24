package org.ngfa.spark.internal.tasks;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.ngfa.experiments.internal.study.JobExecutor;
import org.ngfa.spark.internal.cluster.Cluster;
import scala.reflect.ClassTag;
import scala.runtime.AbstractFunction1;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/** Runs each job of a study as a task of its own, and hands its result over as soon as it arrives. */
public final class SparkJobs implements JobExecutor {
    private final Cluster cluster;
    private final List<Path> plugins;

    public SparkJobs(Cluster cluster, List<Path> plugins) {
        this.cluster = cluster;
        this.plugins = List.copyOf(plugins);
    }

    @Override
    public void execute(String study, List<String> jobs, BiConsumer<String, String> finished) {
        if (jobs.isEmpty()) {
            return;
        }
        AbstractFunction2<Object, String, BoxedUnit> onResult = new AbstractFunction2<>() {
            @Override
            public BoxedUnit apply(Object task, String result) {
                finished.accept(jobs.get((Integer) task), result);
                return BoxedUnit.UNIT;
            }
        };
        cluster.run(() -> {
            JavaSparkContext spark = cluster.context();
            spark.sc()
                    .runJob(
                            spark.parallelize(jobs, jobs.size()).rdd(),
                            new RunJob(study, ExecutorWiring.send(cluster, plugins)),
                            onResult,
                            ClassTag.apply(String.class));
            return jobs;
        });
    }

    private static final class RunJob extends AbstractFunction1<scala.collection.Iterator<String>, String>
            implements Serializable {
        private static final long serialVersionUID = 1L;

        private final String study;
        private final ExecutorWiring wiring;

        RunJob(String study, ExecutorWiring wiring) {
            this.wiring = wiring;
            this.study = study;
        }

        @Override
        public String apply(scala.collection.Iterator<String> job) {
            return ExecutorStudy.worker(study, wiring).run(job.next());
        }
    }
}
