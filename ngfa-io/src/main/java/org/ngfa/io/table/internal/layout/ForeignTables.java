package org.ngfa.io.table.internal.layout;

import java.util.List;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.row.FieldRow;
import org.ngfa.io.table.internal.source.ReadSettings;

/** Refuses by name the formats of text that look like a wide table but are none, since no flag would mend them. */
final class ForeignTables {
    private static final List<String> ADAT_OPENINGS = List.of("!Checksum", "^HEADER");
    private static final List<String> MAF_HEADINGS = List.of("Hugo_Symbol", "Tumor_Sample_Barcode");

    private ForeignTables() {}

    /** A user who skips lines or chooses columns has looked at the file, and is left to read it that way. */
    static void refuse(FirstRows head, ReadSettings settings) {
        FieldRow first = head.rows().get(0);
        if (settings.skip() == null && ADAT_OPENINGS.stream().anyMatch(first.text(0)::startsWith)) {
            throw new InputException(head.origin()
                    + " is a SomaScan ADAT file, which ngfa does not read. Open it with read_adat, from SomaDataIO in R"
                    + " or somadata in Python, and save SampleId and the analytes' columns as CSV.");
        }
        if (settings.keep().isEmpty()
                && settings.nameColumn() == null
                && head.rows().stream().anyMatch(ForeignTables::headsMutations)) {
            throw new InputException(head.origin()
                    + " is a MAF file, with a row for each mutation. Make a table of samples by genes from it, with 1"
                    + " where a gene is mutated and 0 elsewhere, and fit that with --likelihood binary.");
        }
    }

    private static boolean headsMutations(FieldRow row) {
        return row.texts().filter(MAF_HEADINGS::contains).distinct().count() == MAF_HEADINGS.size();
    }
}
