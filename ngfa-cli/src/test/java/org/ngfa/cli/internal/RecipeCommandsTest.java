package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.engine.Recipe;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.plugin.Plugin;
import org.ngfa.core.recipe.Move;
import org.ngfa.core.recipe.Start;
import org.ngfa.io.store.ModelFile;

/** A plug-in's recipe, start and move on the command line, and what {@code search.csv} says of them. */
class RecipeCommandsTest {
    private static final Plugin PLUGIN = new Plugin() {
        @Override
        protected void configure() {
            addStart(new EmptyStart());
            addMove(new DropFirst());
            addRecipe(Recipe.cvi().named("greedy", "Grows from nothing").withDefault("start", "empty"));
        }
    };

    @TempDir
    Path folder;

    private List<Path> views;
    private Path out;

    @BeforeEach
    void writeViews() {
        views = Planted.write(folder, new Planted(24, 4).twoViews());
        out = folder.resolve("out");
    }

    @Test
    void aPlugInsRecipeIsAMethodAndItsTableAgreesWithTheModel() {
        fit("--method", "greedy").succeeds();

        FittedModel model = model();
        Csv search = search();
        assertThat(model.provenance().settings().asMap()).containsEntry("start", "empty");
        assertThat(model.factors()).isPositive();
        assertThat(search.header()).containsExactly("move", "proposed", "accepted", "gain", "sweeps");
        assertThat(search.rows())
                .isEqualTo(model.attributes().child("search").list("moves"))
                .doesNotContain("drop-first");
        double[] add = model.attributes().child("search").matrix("tally").row(0);
        assertThat(search.row("add")).containsExactly(add, within(1e-5 * add[2]));
        assertThat(add[1]).isBetween(1.0, add[0]);
        assertThat(Arrays.stream(search.cells().column(3)).sum())
                .isBetween(1.0, model.diagnostics().iterations() - 1.0);
    }

    @Test
    void aPlugInsStartAndMoveServeTheBuiltInRecipes() {
        fit("--method", "mean-field", "--set", "moves=default,drop-first").succeeds();
        assertThat(search().row("drop-first")).startsWith(1, 0, 0);
        assertThat(model().factors()).isPositive();

        fit("--set", "start=empty", "--set", "moves=merge", "--force").succeeds();
        assertThat(search().rows()).containsExactly("merge");
        assertThat(model().factors()).isZero();
    }

    @Test
    void withoutThePlugInTheirNamesAreRefused() {
        Cli.run("fit", views, "--out", out, "--method", "greedy").fails(2, "greedy");
        Cli.run("fit", views, "--out", out, "--set", "start=empty").fails(2, "start", "empty");
        Cli.run("fit", views, "--out", out, "--set", "moves=drop-first").fails(2, "'drop-first', which is no move");
    }

    @Test
    void aSearchWithoutMovesHasAnEmptyTableAndAFitWithoutSearchNone() {
        fit("--set", "moves=").succeeds();
        assertThat(search().rows()).isEmpty();
        assertThat(model().attributes().has("search")).isTrue();

        fit("--set", "search=false", "--force").succeeds();
        assertThat(out.resolve("search.csv")).doesNotExist();
    }

    private Outcome fit(String... more) {
        return Cli.runWith(PLUGIN, "fit", views, "--out", out, "--set", "resamples=0", List.of(more));
    }

    private FittedModel model() {
        return ModelFile.read(out.resolve("model.ngfa"));
    }

    private Csv search() {
        return Csv.read(out.resolve("search.csv"));
    }

    private static final class EmptyStart implements Start {
        @Override
        public String name() {
            return "empty";
        }

        @Override
        public Matrix scores(Passes data, int most, RandomGenerator random) {
            return Matrix.generate(data.samples().size(), 0, (n, k) -> 0);
        }
    }

    private static final class DropFirst implements Move {
        @Override
        public String name() {
            return "drop-first";
        }

        @Override
        public List<Proposal> propose(Fit fit, RandomGenerator random) {
            return fit.scores().columns() == 0 ? List.of() : List.of(new Proposal(Set.of(0), List.of()));
        }
    }
}
