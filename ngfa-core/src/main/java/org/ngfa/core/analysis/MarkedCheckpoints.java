package org.ngfa.core.analysis;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.ngfa.core.Checkpoints;

/**
 * Marks the states of an analysis's final fit, so that a resumed fit sees the data as they were screened when it began. A
 * state without a mark is that of a bare method, as release 1.0.0 wrote it, on the data unscreened and in the order given.
 */
final class MarkedCheckpoints implements Checkpoints {
    private static final String BARE = "";

    /** Release 1.1.0 screened without regard to covariates. */
    private static final String FIRST = "ANALYSIS";

    private static final String PRESENT = "ANALYSE2";

    private final Checkpoints store;
    private final Optional<byte[]> saved;
    private final String mark;

    MarkedCheckpoints(Checkpoints store) {
        this.store = store;
        this.saved = store.saved();
        this.mark = saved.map(state -> new String(Arrays.copyOf(state, PRESENT.length()), StandardCharsets.US_ASCII))
                .map(head -> head.equals(FIRST) || head.equals(PRESENT) ? head : BARE)
                .orElse(PRESENT);
    }

    boolean resumesBareFit() {
        return mark.equals(BARE);
    }

    boolean screensByCovariates() {
        return mark.equals(PRESENT);
    }

    @Override
    public Optional<byte[]> saved() {
        return saved.map(state -> Arrays.copyOfRange(state, mark.length(), state.length));
    }

    @Override
    public void offer(Supplier<byte[]> state) {
        store.offer(() -> marked(state.get()));
    }

    private byte[] marked(byte[] state) {
        return ByteBuffer.allocate(mark.length() + state.length)
                .put(mark.getBytes(StandardCharsets.US_ASCII))
                .put(state)
                .array();
    }
}
