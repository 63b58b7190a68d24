package org.ngfa.cli.internal.backend;

import org.ngfa.experiments.internal.study.JobExecutor;
import org.ngfa.experiments.internal.study.Study;

/** Runs the jobs for {@code ngfa run}: in this process, or wherever another binding takes the work. */
@FunctionalInterface
public interface StudyBackend {
    /** The executor for a study, given how many cores of this machine the user allows. */
    JobExecutor executor(Study study, int threads);
}
