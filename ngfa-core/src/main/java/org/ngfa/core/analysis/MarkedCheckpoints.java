package org.ngfa.core.analysis;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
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

    /** The state is the finished members of a consensus. */
    private static final String MEMBERS = "MEMBERS1";

    private final Checkpoints store;
    private final Optional<byte[]> saved;
    private final String mark;

    /** The states are those of one fit, unless the saved one says otherwise. */
    MarkedCheckpoints(Checkpoints store) {
        this(store, store.saved(), PRESENT);
    }

    private MarkedCheckpoints(Checkpoints store, Optional<byte[]> saved, String fresh) {
        this.store = store;
        this.saved = saved;
        this.mark = saved.map(state -> new String(Arrays.copyOf(state, PRESENT.length()), StandardCharsets.US_ASCII))
                .map(head -> List.of(FIRST, PRESENT, MEMBERS).contains(head) ? head : BARE)
                .orElse(fresh);
    }

    /** These checkpoints for a consensus. */
    MarkedCheckpoints ofMembers() {
        return new MarkedCheckpoints(store, saved, MEMBERS);
    }

    /** Whether a single fit goes on, as one of release 1.1.0 does even where the default is now a consensus. */
    boolean resumesOneFit() {
        return saved.isPresent() && !mark.equals(MEMBERS);
    }

    boolean resumesBareFit() {
        return mark.equals(BARE);
    }

    boolean screensByCovariates() {
        return mark.equals(PRESENT) || mark.equals(MEMBERS);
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
