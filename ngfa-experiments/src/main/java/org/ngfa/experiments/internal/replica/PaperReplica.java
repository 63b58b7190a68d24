package org.ngfa.experiments.internal.replica;

import static org.ngfa.io.report.internal.Words.count;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ngfa.core.Provenance;
import org.ngfa.experiments.internal.paper.Exhibit;
import org.ngfa.experiments.internal.paper.PaperFiles;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.internal.study.Studies;
import org.ngfa.experiments.internal.study.Study;
import org.ngfa.io.internal.files.ResultFolder;

/** Runs the studies of Yang and Koeppl (2018) from the shipped configs, and writes their figures and tables under the paper's numbers. */
public final class PaperReplica {
    private static final String DOCUMENT = "paper.tex";

    private final Studies studies;
    private final Path configs;
    private final Optional<Path> data;
    private final Effort effort;
    private final List<String> notices = new ArrayList<>();

    /** How long the studies run. */
    public enum Effort {
        /** Two repeats with short chains. */
        QUICK(
                "This is the quick form, with two repeats and short runs. It is unkind to the samplers, so quote none of its values."),
        /** As the configs are shipped. */
        USUAL(
                "The simulations have 10 repeats and their samplers take 2,000 steps, where the paper has 20 and 100,000."),
        /** The paper's repeats and steps. */
        FULL("The repeats and the samplers' steps are the paper's.");

        private final String sentence;

        Effort(String sentence) {
            this.sentence = sentence;
        }

        private List<String> choose(List<String> quick, List<String> full) {
            return this == QUICK ? quick : this == FULL ? full : List.of();
        }
    }

    /** Runs one study into a folder. */
    @FunctionalInterface
    public interface Runner {
        StudyResults run(Study study, Path folder);
    }

    /** {@code data} holds the real data sets; those that it lacks are left out. */
    public PaperReplica(Studies studies, Path configs, Optional<Path> data, Effort effort) {
        this.studies = studies;
        this.configs = configs;
        this.data = data;
        this.effort = effort;
    }

    /**
     * Checks every config, runs each into a folder under {@code out/studies}, and writes the paper's files into {@code out}.
     *
     * @return sentences on what was left out or failed
     */
    public List<String> write(Path out, boolean force, Runner runner) {
        List<String> ofSimulations = effort.choose(
                List.of("repeats=2", "variables.steps=300", "variables.sweeps=100"),
                List.of("repeats=20", "variables.steps=100000", "variables.sweeps=1000"));
        List<Study> simulations = Stream.of("simulation-1", "simulation-2")
                .map(name -> load(name, ofSimulations))
                .toList();
        Optional<Study> genes = cancerGenes();
        Optional<Study> images = images();
        Function<Study, PaperExhibits.Run> run = study -> {
            StudyResults results = runner.run(study, out.resolve("studies").resolve(study.name()));
            if (!results.failures().isEmpty()) {
                notices.add(count(results.failures().size(), "job") + " of " + study.name()
                        + " failed, and the means leave them out.");
            }
            return new PaperExhibits.Run(study.plan(), results);
        };
        try (ResultFolder folder = ResultFolder.open(out, List.of(DOCUMENT), force)) {
            List<Exhibit> exhibits =
                    PaperExhibits.of(simulations.stream().map(run).toList(), genes.map(run), images.map(run));
            PaperFiles.write(
                    folder.staging(),
                    DOCUMENT,
                    "The experiments of Yang and Koeppl (2018), run again by ngfa " + Provenance.currentVersion(),
                    introduction(),
                    exhibits);
            folder.commit(DOCUMENT);
        }
        return List.copyOf(notices);
    }

    private String introduction() {
        return "Figures and tables have the paper's numbers. Its Figures 1 to 3 show the model and its equations, and hold no results. The method cvi-paper is the paper's algorithm, and cvi is ngfa's for the same model. The rivals are ngfa's own implementations. "
                + effort.sentence + " " + String.join(" ", notices);
    }

    private Optional<Study> cancerGenes() {
        List<String> present = Stream.of("hyman", "pollack")
                .filter(name -> has(name + "/expression.csv", "Table 2 and Figure 5 lack '" + name + "'"))
                .toList();
        List<String> overrides = new ArrayList<>(effort.choose(
                List.of("repeats=2", "variables.sweeps=20", "methods.bibfa.restarts=1"),
                List.of("variables.sweeps=1000")));
        overrides.add("datasets=" + String.join(",", present));
        return present.isEmpty() ? Optional.empty() : Optional.of(load("cancer-genes", overrides));
    }

    /** The paper's training session is hard to come by, so the public session stands in for it. */
    private Optional<Study> images() {
        if (exists("miyawaki/V1_raw_random.mat")) {
            return Optional.of(
                    load("fmri-paper", effort.choose(List.of("repeats=2", "settings.max-iterations=50"), List.of())));
        }
        List<String> overrides = new ArrayList<>(effort.choose(
                List.of("repeats=1", "variables.sweeps=30", "methods.bcca.max-iterations=50"),
                List.of("variables.sweeps=1000")));
        overrides.add("datasets=miyawaki");
        return has("miyawaki/fmri.csv", "Figure 6 is left out")
                ? Optional.of(load("fmri", overrides))
                : Optional.empty();
    }

    private boolean has(String file, String otherwise) {
        if (!exists(file)) {
            notices.add(otherwise + ": --data must name a folder that holds " + file + ".");
        }
        return exists(file);
    }

    private boolean exists(String file) {
        return data.filter(folder -> Files.exists(folder.resolve(file))).isPresent();
    }

    private Study load(String name, List<String> overrides) {
        return studies.load(configs.resolve(name + ".yaml"), data, overrides, false);
    }
}
