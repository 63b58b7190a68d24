package org.ngfa.io.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.logging.log4j.LogManager;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.Checkpoints;
import org.ngfa.core.Dataset;
import org.ngfa.core.InputException;
import org.ngfa.core.Provenance;

/**
 * A store that keeps the latest checkpoint of one fit in a file. The file also has a fingerprint of the data, method,
 * settings and seed, so that no other fit can resume from it.
 */
public final class CheckpointFile implements Checkpoints {
    private static final Envelope ENVELOPE =
            new Envelope("NGFACHKP", 1, "checkpoint", "Leave out --resume to start afresh.");

    /** Where saving is slow it is done less often, so that it takes no more than a twentieth of the time. */
    private static final int WORK_PER_SAVE = 20;

    private final Path file;
    private final Supplier<String> dataChecksum;
    private final Provenance fit;
    private final long intervalNanos;
    private final CountDownLatch savedOnRequest = new CountDownLatch(1);
    private volatile boolean requested;
    private volatile boolean used;
    private Optional<byte[]> resumed = Optional.empty();
    private @Nullable Fingerprint fingerprint;
    private long due;

    /**
     * A store with nothing to go on from, until {@link #resume} is called.
     *
     * @param dataChecksum tells these data from any other, as {@link #checksum} does; asked for only when needed
     * @param fit the method, its resolved settings and the seed
     * @param interval the time between saves; zero saves at every chance
     */
    public CheckpointFile(Path file, Supplier<String> dataChecksum, Provenance fit, Duration interval) {
        this.file = file;
        this.dataChecksum = dataChecksum;
        this.fit = fit;
        this.intervalNanos = interval.toNanos();
        this.due = System.nanoTime() + intervalNanos;
    }

    /** A checksum of all names and numbers, whichever files they came from. */
    public static String checksum(Dataset data) {
        try {
            return Fingerprint.checksum(data);
        } catch (IOException nothingIsWritten) {
            throw new UncheckedIOException(nothingIsWritten);
        }
    }

    /**
     * Loads the file, so that the fit goes on from it, and says whether there was one.
     *
     * @throws InputException if it is damaged or belongs to another fit
     */
    public synchronized boolean resume() {
        if (Files.exists(file)) {
            resumed = Optional.of(ENVELOPE.read(file, (in, version) -> {
                Fingerprint saved = new Fingerprint(in.map(in::text));
                fingerprint().differenceOf(saved).ifPresent(difference -> {
                    throw new InputException("The checkpoint '" + file + "' was made " + difference
                            + ". Repeat the command that made it, or leave out --resume to start afresh.");
                });
                return in.bytes();
            }));
        }
        return resumed.isPresent();
    }

    @Override
    public synchronized Optional<byte[]> saved() {
        used = true;
        return resumed;
    }

    @Override
    public synchronized void offer(Supplier<byte[]> state) {
        used = true;
        boolean wanted = requested;
        long start = System.nanoTime();
        if (wanted || start - due >= 0) {
            boolean written = save(state.get());
            long end = System.nanoTime();
            due = end + (intervalNanos == 0 ? 0 : Math.max(intervalNanos, WORK_PER_SAVE * (end - start)));
            if (wanted && written) {
                requested = false;
                savedOnRequest.countDown();
            }
        }
    }

    /** Whether the method has shown that it keeps checkpoints, by asking for one or offering one. */
    public boolean isUsed() {
        return used;
    }

    /**
     * Asks that the next state which the fit offers be saved, waits for it, and says whether that happened in time.
     * Call it from another thread when the process is about to end.
     */
    public boolean saveSoon(Duration patience) throws InterruptedException {
        requested = true;
        return used && savedOnRequest.await(patience.toNanos(), TimeUnit.NANOSECONDS);
    }

    private boolean save(byte[] state) {
        try {
            ENVELOPE.write(file, out -> {
                out.map(fingerprint().parts(), out::text);
                out.bytes(state);
            });
            return true;
        } catch (UncheckedIOException failure) {
            LogManager.getLogger(CheckpointFile.class).warn("{} The fit goes on.", failure.getMessage());
            return false;
        }
    }

    /** Made on first use, since a short fit never needs this pass over the data. */
    private Fingerprint fingerprint() {
        if (fingerprint == null) {
            fingerprint = Fingerprint.of(dataChecksum.get(), fit);
        }
        return fingerprint;
    }
}
