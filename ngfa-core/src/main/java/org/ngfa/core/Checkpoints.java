package org.ngfa.core;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * Where one fit keeps its state, so that it can go on after an interruption and end as an unbroken fit would. The
 * store decides how often to save, and makes sure that a saved state belongs to these data and settings.
 */
public interface Checkpoints {
    /** Saves nothing. */
    Checkpoints NONE = new Checkpoints() {
        @Override
        public Optional<byte[]> saved() {
            return Optional.empty();
        }

        @Override
        public void offer(Supplier<byte[]> state) {}
    };

    /** The state to go on from, if there is one. */
    Optional<byte[]> saved();

    /** Called wherever the fit could go on from; the store asks for the state, at once, only if a save is due. */
    void offer(Supplier<byte[]> state);
}
