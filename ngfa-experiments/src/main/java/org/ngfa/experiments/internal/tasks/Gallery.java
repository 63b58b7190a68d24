package org.ngfa.experiments.internal.tasks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ngfa.core.Matrix;
import org.ngfa.core.Setting;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.experiments.plugin.Figure;
import org.ngfa.experiments.plugin.Section;
import org.ngfa.experiments.plugin.Trial;

/** Collects the first few distinct held-out images with their reconstructions. */
final class Gallery {
    private static final int MOST = 10;

    private final Shape shape;
    private final List<String> labels = new ArrayList<>();
    private final List<Matrix> presented = new ArrayList<>();
    private final List<Matrix> reconstructed = new ArrayList<>();

    /** How a sample's features lie in an image. */
    record Shape(int rows, int columns, boolean byColumn) {
        private static final String SIZE = "image";
        private static final Setting<String> ORDER =
                Setting.choice("pixel-order", "rows", List.of("rows", "columns"), "What the features run along first");

        static final List<String> KEYS = List.of(SIZE, ORDER.key());

        static Optional<Shape> read(Section options, View target) {
            boolean byColumn = options.get(ORDER).equals("columns");
            if (!options.has(SIZE)) {
                return Optional.empty();
            }
            List<String> sides = options.texts(SIZE);
            int pixels = target.features().size();
            if (sides.size() != 2
                    || !sides.stream().allMatch(side -> side.matches("[0-9]{1,9}"))
                    || Long.parseLong(sides.get(0)) * Long.parseLong(sides.get(1)) != pixels) {
                throw options.refusal(
                        SIZE,
                        "This must be [rows, columns], whose product is the " + Spelling.count(pixels, "feature")
                                + " of view '" + target.name() + "'.");
            }
            return Optional.of(new Shape(Integer.parseInt(sides.get(0)), Integer.parseInt(sides.get(1)), byColumn));
        }

        Matrix image(double[] pixels) {
            return Matrix.generate(rows, columns, (i, j) -> pixels[byColumn ? j * rows + i : i * columns + j]);
        }
    }

    Gallery(Shape shape) {
        this.shape = shape;
    }

    void offer(List<String> captions, Matrix observed, Matrix predicted) {
        for (int n = 0; n < captions.size() && labels.size() < MOST; n++) {
            Matrix image = shape.image(observed.row(n));
            if (!presented.contains(image)) {
                labels.add(captions.get(n));
                presented.add(image);
                reconstructed.add(shape.image(predicted.row(n)));
            }
        }
    }

    Figure figure(Trial trial) {
        return new Figure.Images(trial.dataset(), trial.method(), labels, presented, reconstructed);
    }
}
