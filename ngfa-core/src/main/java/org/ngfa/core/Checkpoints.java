package org.ngfa.core;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * A store for the state of a running fit. It lets the fit go on after an interruption, and end as an unbroken fit would
 * have. The store decides how often to save, and makes sure that a saved state belongs to the same data and settings.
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

    /**
     * Offers the present state. A method calls this at every point from which it could go on. If a save is due, the
     * store calls the supplier before it returns, and otherwise not at all.
     */
    void offer(Supplier<byte[]> state);
}
