package org.ngfa.spark.internal.read;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.data.advice.ValueKind;
import org.ngfa.io.table.internal.piece.SplitTable;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;

/** The findings of some tasks: the entries stay on the executors' disks, and the driver gets the rest, in order. */
final class ReadFindings {
    private final JavaRDD<ReadFinding> findings;
    private final List<ReadFinding> reported;

    ReadFindings(JavaRDD<ReadFinding> findings) {
        this.findings = findings.persist(StorageLevel.DISK_ONLY());
        this.reported = new ArrayList<>(findings.filter(finding -> !(finding instanceof ReadFinding.Cells))
                .collect());
    }

    /**
     * Hands each finding over in the order of the file, up to the first refusal, which is thrown.
     *
     * @throws SplitTable.Indivisible if the pieces must be read as one
     */
    void replay(ReadLog log, Consumer<ReadFinding> listener) {
        for (ReadFinding finding : reported) {
            if (finding instanceof ReadFinding.Refusal refusal) {
                throw new InputException(refusal.message());
            } else if (finding instanceof ReadFinding.Indivisible) {
                throw new SplitTable.Indivisible();
            } else if (finding instanceof ReadFinding.Notice notice) {
                log.notice(notice.text());
            } else if (finding instanceof ReadFinding.Warning warning) {
                log.warn(warning.text());
            } else {
                listener.accept(finding);
            }
        }
    }

    /** The number of rows in the pieces from {@code first} to before {@code end}. */
    int rows(int first, int end) {
        return Math.toIntExact(
                summaries(first, end).mapToLong(ReadFinding.Summary::count).sum());
    }

    /** The view that these pieces make up. With {@code turned} their rows are features. */
    ClusterView table(ParsedView outline, int first, int end, boolean turned) {
        Map<Integer, Expected> expected = new HashMap<>();
        int offset = 0;
        for (ReadFinding.Summary summary : summaries(first, end).toList()) {
            expected.putIfAbsent(summary.piece(), new Expected(offset, new ArrayList<>()));
            Objects.requireNonNull(expected.get(summary.piece())).hashes().add(summary.hash());
            offset += summary.count();
        }
        Placing placing = new Placing(outline.origin().file(), expected, turned);
        ValueKind values = summaries(first, end)
                .map(ReadFinding.Summary::values)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        return new ClusterView(outline, findings.flatMap(placing::blocks), values);
    }

    /** Frees the executors' disks. Whatever is needed again is read from the files. */
    void release() {
        findings.unpersist(false);
    }

    private Stream<ReadFinding.Summary> summaries(int first, int end) {
        return reported.stream()
                .filter(ReadFinding.Summary.class::isInstance)
                .map(ReadFinding.Summary.class::cast)
                .filter(summary -> summary.piece() >= first && summary.piece() < end);
    }

    private record Expected(int offset, List<Integer> hashes) implements Serializable {}

    /** Also runs when a lost executor's pieces are read again, and lets through only the entries of the first time. */
    private record Placing(String file, Map<Integer, Expected> pieces, boolean turned) implements Serializable {
        Iterator<EntryBlock> blocks(ReadFinding finding) {
            if (finding instanceof ReadFinding.Refusal || finding instanceof ReadFinding.Indivisible) {
                throw StoredFile.changed(file);
            }
            if (!(finding instanceof ReadFinding.Cells cells) || !pieces.containsKey(cells.piece())) {
                return Collections.emptyIterator();
            }
            Expected expected = Objects.requireNonNull(pieces.get(cells.piece()));
            if (cells.batch() >= expected.hashes().size()
                    || expected.hashes().get(cells.batch()) != Arrays.hashCode(cells.values())) {
                throw StoredFile.changed(file);
            }
            if (cells.count() == 0) {
                return Collections.emptyIterator();
            }
            int first = expected.offset() + cells.first();
            int width = cells.values().length / cells.count();
            return List.of(
                            turned
                                    ? new EntryBlock(0, width, first, cells.count(), true, cells.values())
                                    : new EntryBlock(first, cells.count(), 0, width, false, cells.values()))
                    .iterator();
        }
    }
}
