package org.ngfa.io.table.internal.source;

import java.util.Locale;
import org.ngfa.core.InputException;

/** The sizes beyond which a file is refused. The manual's page on input formats lists them. */
public final class Limits {
    public static final int CELL_CHARACTERS = 1 << 20;
    public static final int LINE_CHARACTERS = 200_000_000;
    public static final int LINE_CELLS = 10_000_000;
    public static final int EMPTY_LINES = 2_000_000;
    static final long VIEW_CELLS = 10_000_000_000L;
    static final long UNPACKED_BYTES = 256L << 30;
    private static final long ALWAYS_UNPACKED_BYTES = 256L << 20;
    private static final int PACKING_RATIO = 500;
    private static final double MEGABYTE = 1 << 20;

    private Limits() {}

    /** The most that a packed file of this size may unpack to. */
    public static long unpacked(long packedBytes) {
        return Math.min(UNPACKED_BYTES, Math.max(ALWAYS_UNPACKED_BYTES, packedBytes * PACKING_RATIO));
    }

    public static InputException unpacksTooFar(String file, long limit) {
        return new InputException(file + " unpacks to more than " + size((double) limit)
                + ", the limit for a packed file of its size. If it is sound, give it as unpacked text.");
    }

    /** Refuses a view that is beyond the limit, or whose numbers alone would fill the heap. */
    public static void checkCells(Origin origin, double cells) {
        checkEntryCount(origin, cells);
        checkHeap(origin, cells);
    }

    public static void checkEntryCount(Origin origin, double cells) {
        if (cells > VIEW_CELLS) {
            throw new InputException(
                    origin + " has more than " + grouped(VIEW_CELLS) + " entries, the limit for a view.");
        }
    }

    public static void checkHeap(Origin origin, double cells) {
        if (cells * Double.BYTES > Runtime.getRuntime().maxMemory()) {
            throw heapTooSmall(origin, cells);
        }
    }

    public static InputException heapTooSmall(Origin origin, double cells) {
        double heap = (double) Runtime.getRuntime().maxMemory();
        double advised = Math.max(2.5 * cells * Double.BYTES, 2 * heap);
        String need = cells > 0 ? "holds about " + size(cells * Double.BYTES) + " of numbers, which do" : "does";
        String message = String.format(
                Locale.ROOT,
                "%s %s not fit in what is left of the Java heap of %s. Give it more, as with JAVA_OPTS=-Xmx%dg.",
                origin,
                need,
                size(heap),
                (long) Math.ceil(advised / MEGABYTE / 1024));
        // The cause lets a caller tell this from a fault in the file.
        return new InputException(message, new OutOfMemoryError());
    }

    public static String grouped(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    private static String size(double bytes) {
        double megabytes = bytes / MEGABYTE;
        return megabytes < 1024
                ? String.format(Locale.ROOT, "%.0f MB", megabytes)
                : String.format(Locale.ROOT, "%.1f GB", megabytes / 1024);
    }
}
