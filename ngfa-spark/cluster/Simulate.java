import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/**
 * Writes a view of any size without holding it: {@code java Simulate.java FILE SAMPLES FEATURES FACTORS MISSING SEED}.
 * Views with the same number of factors share their scores.
 */
public final class Simulate {
    private static final double DENSITY = 0.3;

    public static void main(String[] arguments) throws IOException {
        int samples = Integer.parseInt(arguments[1]);
        int features = Integer.parseInt(arguments[2]);
        double[][] loadings = new double[Integer.parseInt(arguments[3])][features];
        double missing = Double.parseDouble(arguments[4]);
        SplittableRandom random = new SplittableRandom(Long.parseLong(arguments[5]));
        SplittableRandom scores = new SplittableRandom(0);
        StringBuilder header = new StringBuilder("sample");
        for (int d = 0; d < features; d++) {
            header.append(",f").append(d + 1);
            for (double[] factor : loadings) {
                factor[d] = random.nextDouble() < DENSITY ? random.nextGaussian() : 0;
            }
        }
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(Path.of(arguments[0])))) {
            out.write((header + "\n").getBytes(StandardCharsets.UTF_8));
            for (int n = 0; n < samples; n++) {
                StringBuilder line = new StringBuilder("s").append(n + 1);
                for (double value : row(loadings, scores, random)) {
                    line.append(',');
                    if (missing == 0 || random.nextDouble() >= missing) {
                        long tenths = Math.round(10 * Math.abs(value));
                        line.append(value < 0 ? "-" : "").append(tenths / 10).append('.').append(tenths % 10);
                    }
                }
                out.write(line.append('\n').toString().getBytes(StandardCharsets.UTF_8));
            }
        }
    }

    private static double[] row(double[][] loadings, SplittableRandom scores, SplittableRandom noise) {
        double[] row = new double[loadings[0].length];
        for (double[] factor : loadings) {
            double score = scores.nextGaussian();
            for (int d = 0; d < row.length; d++) {
                row[d] += score * factor[d];
            }
        }
        for (int d = 0; d < row.length; d++) {
            row[d] += noise.nextGaussian();
        }
        return row;
    }
}
