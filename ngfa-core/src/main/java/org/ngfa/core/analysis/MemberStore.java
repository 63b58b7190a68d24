package org.ngfa.core.analysis;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.ngfa.core.Checkpoints;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.data.layout.Decoder;
import org.ngfa.core.internal.data.layout.Encoder;
import org.ngfa.core.internal.data.layout.ModelLayout;

/** Keeps the finished members of a consensus in a checkpoint, so that a resumed fit makes only the others. Any thread may call it. */
final class MemberStore {
    private final Checkpoints checkpoints;
    private final SortedMap<Integer, FittedModel> finished = new TreeMap<>();

    /** Reads the members that the checkpoint holds, if there is one. */
    MemberStore(Checkpoints checkpoints) {
        this.checkpoints = checkpoints;
        checkpoints.saved().ifPresent(this::read);
    }

    synchronized Optional<FittedModel> member(int index) {
        return Optional.ofNullable(finished.get(index));
    }

    synchronized void keep(int index, FittedModel member) {
        finished.put(index, member);
        offer();
    }

    /** To be called often, since a store that is about to be interrupted waits only a short while. */
    synchronized void offer() {
        checkpoints.offer(this::written);
    }

    private byte[] written() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Encoder out = new Encoder(bytes);
        try {
            out.integer(ModelLayout.VERSION);
            out.list(finished.entrySet(), member -> {
                out.integer(member.getKey());
                ModelLayout.write(member.getValue(), out);
            });
            out.flush();
        } catch (IOException inMemory) {
            throw new UncheckedIOException(inMemory);
        }
        return bytes.toByteArray();
    }

    private void read(byte[] state) {
        Decoder in = new Decoder(new ByteArrayInputStream(state), state.length);
        try {
            int version = in.integer();
            if (version > ModelLayout.VERSION) {
                throw new InputException(
                        "The checkpoint was written by a newer ngfa. Go on with that, or leave out --resume.");
            }
            in.list(() -> Map.entry(in.integer(), ModelLayout.read(in, version)))
                    .forEach(member -> finished.put(member.getKey(), member.getValue()));
            in.expectEnd();
        } catch (IOException | IllegalArgumentException damaged) {
            throw new InputException(
                    "The fit cannot go on from its checkpoint, whose state is damaged. Leave out --resume to start afresh.",
                    damaged);
        }
    }
}
