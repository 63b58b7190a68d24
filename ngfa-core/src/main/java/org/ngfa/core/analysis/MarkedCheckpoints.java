package org.ngfa.core.analysis;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.ngfa.core.Checkpoints;

/**
 * Marks the states of an analysis's final fit. A state without the mark is that of a bare method, as release 1.0.0 wrote
 * it, on the data unscreened and in the order given. Such a fit goes on that way, and its states stay unmarked.
 */
final class MarkedCheckpoints implements Checkpoints {
    private static final byte[] MARK = "ANALYSIS".getBytes(StandardCharsets.US_ASCII);

    private final Checkpoints store;
    private final Optional<byte[]> saved;
    private final boolean bare;

    MarkedCheckpoints(Checkpoints store) {
        this.store = store;
        this.saved = store.saved();
        this.bare = saved.filter(state -> !Arrays.equals(Arrays.copyOf(state, MARK.length), MARK))
                .isPresent();
    }

    boolean resumesBareFit() {
        return bare;
    }

    @Override
    public Optional<byte[]> saved() {
        return bare ? saved : saved.map(state -> Arrays.copyOfRange(state, MARK.length, state.length));
    }

    @Override
    public void offer(Supplier<byte[]> state) {
        store.offer(bare ? state : () -> marked(state.get()));
    }

    private static byte[] marked(byte[] state) {
        return ByteBuffer.allocate(MARK.length + state.length)
                .put(MARK)
                .put(state)
                .array();
    }
}
