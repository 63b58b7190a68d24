package org.ngfa.io.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ngfa.core.sets.Enrichment;

/** Writes {@code enrichment.csv}, the table of which sets of features each factor loads on. */
public final class EnrichmentTable {
    /** The table's name in a folder of results. */
    public static final String FILE_NAME = "enrichment.csv";

    private EnrichmentTable() {}

    /** Writes a row for each test into {@link #FILE_NAME} in a folder that exists. */
    public static void write(Enrichment enrichment, Path folder) throws IOException {
        ResultTables.table(
                folder.resolve(FILE_NAME),
                List.of("factor", "view", "set", "size", "direction", "p", "q", "fold", "leading"),
                table -> {
                    for (Enrichment.Result result : enrichment.results()) {
                        table.text("factor" + (result.factor() + 1))
                                .text(result.view())
                                .text(result.set())
                                .number(result.size())
                                .text(result.direction())
                                .number(result.p())
                                .number(result.q())
                                .number(result.fold())
                                .text(String.join(";", result.leading()))
                                .endRow();
                    }
                });
    }
}
