package org.ngfa.cli.internal.command;

import com.google.inject.Inject;
import com.google.inject.Provider;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ngfa.cli.internal.backend.StudyBackend;
import org.ngfa.cli.internal.console.Console;
import org.ngfa.cli.internal.console.Failures;
import org.ngfa.cli.internal.console.StudyProgress;
import org.ngfa.cli.internal.option.ConfigOptions;
import org.ngfa.cli.internal.option.OutputOptions;
import org.ngfa.cli.internal.option.ThreadOption;
import org.ngfa.cli.internal.summary.StudyOverview;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.internal.study.Shard;
import org.ngfa.experiments.internal.study.Studies;
import org.ngfa.experiments.internal.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ngfa run}. */
@Command(
        name = "run",
        description = "Compare methods as a config file says. Run it again to resume after an interruption.",
        customSynopsis = "ngfa run CONFIG --out DIR [--data DIR] [--set KEY=VALUE] [OPTIONS]")
public final class RunCommand implements Runnable {
    private final Console console;
    private final Provider<Studies> studies;
    private final Provider<StudyBackend> backend;

    @Mixin
    private ConfigOptions config = new ConfigOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Option(
            names = "--data",
            paramLabel = "DIR",
            order = 2,
            description = "The folder that holds the data sets. Default: the config's.")
    private @Nullable Path data;

    @Option(
            names = "--allow-external",
            order = 2,
            description = "Let the config's external methods run their programs.")
    private boolean allowsExternal;

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            order = 4,
            description = "Run only the I-th of N shares of the jobs, as a task of a job array does.")
    private @Nullable String shard;

    @Option(
            names = "--collect",
            order = 4,
            description = "Run nothing, and write the tables and the report from the jobs that shards have stored.")
    private boolean collects;

    @Mixin
    private ThreadOption threads = new ThreadOption();

    @Inject
    RunCommand(Console console, Provider<Studies> studies, Provider<StudyBackend> backend) {
        this.console = console;
        this.studies = studies;
        this.backend = backend;
    }

    @Override
    public void run() {
        int cores = threads.count();
        Path out = output.folder();
        Optional<Shard> share = Optional.ofNullable(shard).map(Shard::parse);
        if (collects && share.isPresent()) {
            throw new InputException("Give --shard or --collect, not both. Collect once, when all shards have ended.");
        }
        Study study = studies.get()
                .load(config.file(), Optional.ofNullable(data), config.overrides(), allowsExternal || collects);
        study.notices().forEach(console::notice);
        if (share.isPresent()) {
            runShard(study, share.get(), out, cores);
        } else {
            report(study, collects ? study.collect(out, output.force()) : runAll(study, out, cores), out);
        }
    }

    private StudyResults runAll(Study study, Path out, int cores) {
        try (StudyProgress progress = new StudyProgress(console, study.name())) {
            return study.run(out, output.force(), backend.get().executor(study, cores), progress);
        }
    }

    private void runShard(Study study, Shard share, Path out, int cores) {
        long failed;
        try (StudyProgress progress = new StudyProgress(console, study.name())) {
            failed = study.runShard(out, share, backend.get().executor(study, cores), progress);
        }
        if (failed > 0) {
            throw new Failures.Explained(Spelling.count(failed, "job") + " of shard " + share
                    + " failed. The same command tries them again.");
        }
        console.result("Shard " + share + " is stored in " + out
                + ". When all are, repeat the command with --collect in place of --shard.");
    }

    private void report(Study study, StudyResults results, Path out) {
        StudyOverview.lines(results).forEach(console::result);
        if (!results.notes().isEmpty()) {
            console.notice("Some fits gave warnings; the report lists them.");
        }
        console.result("Results are in " + out + "; open " + out.resolve("report.html"));
        if (!results.failures().isEmpty()) {
            throw new Failures.Explained(results.failures().size() + " of " + Spelling.count(study.jobs(), "job")
                    + " failed; see " + out.resolve("failures.csv")
                    + (collects ? ". Their shards try them again." : ". The same command tries them again."));
        }
    }
}
