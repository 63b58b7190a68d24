package org.ngfa.spark.internal.tasks;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.ngfa.experiments.internal.study.JobExecutor;
import org.ngfa.spark.internal.cluster.Cluster;
import scala.Function1;
import scala.Function2;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/** Runs each job of a study as a task of its own, and hands its result over as soon as it arrives. */
public record SparkJobs(Cluster cluster, List<Path> plugins) implements JobExecutor {
    @Override
    public void execute(String study, List<String> jobs, BiConsumer<String, String> finished) {
        if (jobs.isEmpty()) {
            return;
        }
        Function2<Object, String, BoxedUnit> onResult = (task, result) -> {
            finished.accept(jobs.get((Integer) task), result);
            return BoxedUnit.UNIT;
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

    private record RunJob(String study, ExecutorWiring wiring)
            implements Function1<scala.collection.Iterator<String>, String>, Serializable {
        @Override
        public String apply(scala.collection.Iterator<String> job) {
            return ExecutorStudy.worker(study, wiring).run(job.next());
        }
    }
}
