package org.ngfa.experiments.internal.study;

import com.google.inject.Inject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.ngfa.core.InputException;
import org.ngfa.core.Method;
import org.ngfa.core.Provenance;
import org.ngfa.core.engine.Parts;
import org.ngfa.core.internal.origin.Contribution;
import org.ngfa.experiments.internal.config.Config;
import org.ngfa.experiments.internal.config.ConfigFile;
import org.ngfa.experiments.internal.data.SmallTextFile;
import org.ngfa.experiments.internal.plan.PlanReader;
import org.ngfa.experiments.internal.plan.Registry;
import org.ngfa.experiments.internal.plan.StudyPlan;
import org.ngfa.experiments.internal.run.CodeInUse;
import org.ngfa.experiments.internal.run.JobJson;
import org.ngfa.experiments.internal.run.SimulatedFiles;
import org.ngfa.experiments.plugin.Metric;
import org.ngfa.experiments.plugin.Simulator;
import org.ngfa.experiments.plugin.Task;

/** Loads studies. Get it from an injector that holds {@link org.ngfa.core.internal.wiring.CoreModule}, {@link ExperimentsModule} and any plug-ins. */
public final class Studies {
    private final Registry registry;

    @Inject
    Studies(
            Parts parts,
            Map<String, Method> methods,
            Map<String, Metric<?>> metrics,
            Map<String, Task> tasks,
            Map<String, Simulator> simulators,
            Set<Contribution> contributions) {

        this.registry =
                ExperimentsModule.withBuiltIns(new Registry(methods, parts, metrics, tasks, simulators, contributions));
    }

    /**
     * Reads a config and checks all of it, its data files too.
     *
     * @param data the folder that holds the data sets, if it is not the config's own
     * @param overrides each as {@code KEY=VALUE}
     * @param allowsExternal whether the config's external methods may run
     * @throws InputException at the first fault, with its place
     */
    public Study load(Path config, Optional<Path> data, List<String> overrides, boolean allowsExternal) {
        if (data.isPresent() && !Files.isDirectory(data.get())) {
            throw new InputException("--data must be a folder, and '" + data.get() + "' is not.");
        }
        String name = String.valueOf(config.getFileName()).replaceFirst("(?i)(?<=.)\\.ya?ml$", "");
        StudyPlan plan = reader(config, data, overrides).study(name);
        List<String> commands = plan.jobs().stream()
                .flatMap(job -> job.method().program().stream())
                .map(program -> program.command().toString())
                .distinct()
                .toList();
        if (!allowsExternal && !commands.isEmpty()) {
            throw new InputException(
                    "'" + config + "' would run " + String.join(" and ", commands)
                            + " with your rights. If you trust it, add --allow-external; or choose other methods with --set methods=A,B.");
        }
        return new Study(plan, config, new CodeInUse(registry));
    }

    /**
     * Writes the simulated data sets of a config: the very data that a run of it fits.
     *
     * @param force whether earlier data in {@code out} may be replaced
     * @return a folder for each data set and repeat
     */
    public List<Path> simulate(Path config, List<String> overrides, Path out, boolean force) {
        return SimulatedFiles.write(reader(config, Optional.empty(), overrides).simulations(), config, out, force);
    }

    /**
     * A worker for the study that a {@link JobExecutor} was given.
     *
     * @throws InputException if this machine has another version of ngfa, or not the same data files
     */
    public JobWorker worker(String study) {
        Study.Description described = JobJson.read(study, Study.Description.class);
        if (!described.version().equals(Provenance.currentVersion())) {
            throw new InputException("The study was started by ngfa " + described.version() + ", but this is "
                    + Provenance.currentVersion() + ".");
        }
        Config config = ConfigFile.parse(described.config(), "The resolved config", List.of());
        StudyPlan plan = new PlanReader(registry, config, Path.of(""), Optional.empty()).study("");
        if (!plan.dataFingerprint().equals(described.data())) {
            throw new InputException("The data files here differ from those with which the study was started.");
        }
        return new JobWorker(plan, plan.threadsPerFit());
    }

    private PlanReader reader(Path file, Optional<Path> data, List<String> overrides) {
        Config config = ConfigFile.parse(SmallTextFile.read(file), file.toString(), overrides);
        return new PlanReader(registry, config, Objects.requireNonNullElse(file.getParent(), Path.of("")), data);
    }
}
