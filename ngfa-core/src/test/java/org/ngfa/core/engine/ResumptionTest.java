package org.ngfa.core.engine;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Checkpoints;
import org.ngfa.core.FitContext;

class ResumptionTest {
    private final FitContext resumed = FitContext.defaults().withCheckpoints(new Checkpoints() {
        @Override
        public Optional<byte[]> saved() {
            return Optional.of(new byte[1]);
        }

        @Override
        public void offer(Supplier<byte[]> state) {}
    });

    @Test
    void anInterruptionBeforeTheFirstSweepIsNotBlamedOnTheCheckpoint() {
        assertThatThrownBy(() -> Resumption.guarded(resumed, context -> {
                    throw new CancellationException();
                }))
                .isInstanceOf(CancellationException.class);
        assertThatThrownBy(() -> Resumption.guarded(resumed, context -> {
                    throw new IllegalStateException();
                }))
                .hasMessageContaining("damaged");
    }
}
