package example;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Prediction;
import org.ngfa.core.View;
import org.ngfa.core.engine.Cvi;
import org.ngfa.io.store.ModelFile;
import org.ojalgo.matrix.MatrixR064;
import org.ojalgo.matrix.store.RawStore;

/** Fits two views, saves and loads the model, and predicts one view of a new sample from the other. */
public final class FitAndPredict {
    private static final Random RANDOM = new Random(1);

    private FitAndPredict() {}

    public static void main(String[] arguments) {
        double[] factor = RANDOM.doubles(100, -2, 2).toArray();
        double[][] genes = measure(factor, 40);
        MatrixR064 lipids = MatrixR064.FACTORY.copy(RawStore.wrap(measure(factor, 20)));
        double[][] newGenes = measure(new double[] {1.5}, 40);

        FittedModel model = new Cvi().fit(Dataset.of(View.of("genes", genes), View.of("lipids", lipids)));
        Path file = Path.of("target", "model.ngfa");
        ModelFile.write(model, file);
        Prediction prediction = ModelFile.read(file).predict(Dataset.of(View.of("genes", newGenes)));
        double mean = prediction.mean("lipids").get(0, 0);
        double deviation = prediction.standardDeviation("lipids").get(0, 0);

        System.out.printf(
                Locale.ROOT, "Factors: %d. First lipid: %.1f +/- %.1f (truth: 3.0)%n", model.factors(), mean, deviation);
    }

    /** A row for each sample: every fourth feature is twice its factor, and all have noise. */
    private static double[][] measure(double[] factor, int features) {
        double[][] rows = new double[factor.length][features];
        for (int n = 0; n < factor.length; n++) {
            for (int d = 0; d < features; d++) {
                rows[n][d] = (d % 4 == 0 ? 2 * factor[n] : 0) + 0.5 * RANDOM.nextGaussian();
            }
        }
        return rows;
    }
}
