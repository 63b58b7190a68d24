package org.ngfa.io.table.internal.omics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.InputException;
import org.ngfa.core.View;
import org.ngfa.io.table.LoadedViews;
import org.ngfa.io.table.ReadOptions;
import org.ngfa.io.table.ViewReader;
import org.ngfa.io.table.ViewSource;

/** Reads the files of a folder by the arguments that a user would write. */
record OmicsFiles(Path folder) {
    /** The table that {@code write_inputs.py} writes. */
    static View counts(String name, int samples, int features) {
        double[][] rows = new double[samples][features];
        for (int n = 0; n < samples; n++) {
            for (int d = 0; d < features; d++) {
                rows[n][d] = count(n, d);
            }
        }
        return View.wrap(name, names("cell", samples), names("gene", features), rows);
    }

    static double count(int n, int d) {
        return (7 * n + 13 * d) % 11 < 3 ? (n * n + 31 * d) % 251 + 1 : 0;
    }

    static List<String> names(String prefix, int count) {
        return IntStream.range(0, count).mapToObj(i -> prefix + i).toList();
    }

    LoadedViews load(String argument) {
        return ViewReader.read(List.of(ViewSource.parse(argument, folder)), ReadOptions.defaults());
    }

    List<View> views(String argument) {
        return load(argument).dataset().views();
    }

    View view(String argument) {
        List<View> views = views(argument);
        assertThat(views).hasSize(1);
        return views.get(0);
    }

    String refusal(String argument) {
        InputException refusal = catchThrowableOfType(InputException.class, () -> load(argument));
        assertThat(refusal).as("the refusal of " + argument).isNotNull();
        return refusal.getMessage();
    }
}
