package org.ngfa.cli.internal.console;

import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Turns a heap that is too small into a message with the size to ask for. */
public final class Heap {
    private static final long MEGABYTE = 1 << 20;

    private Heap() {}

    /** Refuses work that cannot do with less than {@code least} bytes, and advises {@code enough}. */
    public static void require(long least, long enough) {
        if (Runtime.getRuntime().maxMemory() < least) {
            throw new Failures.Explained(exhausted(enough));
        }
    }

    /** A warning, if the heap has less than {@code comfortable} bytes, that advises {@code enough}. */
    public static Optional<String> caution(long comfortable, long enough) {
        return Runtime.getRuntime().maxMemory() < comfortable
                ? Optional.of(advice("is tight, so the fit may be very slow or run out", enough))
                : Optional.empty();
    }

    /** Does the work; should the heap run out, advises {@code enough} bytes. */
    public static <T> T within(LongSupplier enough, Supplier<T> work) {
        try {
            return work.get();
        } catch (OutOfMemoryError | RuntimeException failure) {
            if (Failures.isOutOfMemory(failure) && !(failure instanceof Failures.Explained)) {
                throw new Failures.Explained(exhausted(enough.getAsLong()), failure);
            }
            throw failure;
        }
    }

    static String exhausted(long enough) {
        return advice("is too small", enough);
    }

    /** An estimate that this heap may have proved too low gives way to twice the heap. */
    private static String advice(String verdict, long enough) {
        long heap = Runtime.getRuntime().maxMemory();
        long advised = Math.max(enough, 2 * heap) / MEGABYTE;
        boolean large = advised > 2048;
        long size = large ? (advised + 1023) / 1024 : (advised + 63) / 64 * 64;
        return "The Java heap of " + heap / MEGABYTE + " MB " + verdict + ": this needs about " + size
                + (large ? " GB" : " MB") + " of memory. Set it with JAVA_OPTS=-Xmx" + size + (large ? "g" : "m")
                + ", on a machine that has that much.";
    }
}
