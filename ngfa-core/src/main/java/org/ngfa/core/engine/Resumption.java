package org.ngfa.core.engine;

import java.nio.BufferUnderflowException;
import java.util.NoSuchElementException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.ngfa.core.FitContext;
import org.ngfa.core.InputException;
import org.ngfa.core.inference.Posterior;

/**
 * Blames the checkpoint if a resumed fit cannot complete one iteration. A state is a method's own bytes, and shapes or
 * numbers that do not suit the fit show only when it is used, as almost any exception. An interruption, or a failure of
 * the machines as on a cluster, is not the checkpoint's fault.
 */
final class Resumption {
    private Resumption() {}

    static Posterior guarded(FitContext context, Function<FitContext, Posterior> inference) {
        if (context.checkpoints().saved().isEmpty()) {
            return inference.apply(context);
        }
        AtomicBoolean underWay = new AtomicBoolean();
        try {
            return inference.apply(context.withProgress(point -> {
                underWay.set(true);
                context.progress().accept(point);
            }));
        } catch (ArithmeticException
                | BufferUnderflowException
                | ClassCastException
                | IllegalArgumentException
                | IllegalStateException
                | IndexOutOfBoundsException
                | NegativeArraySizeException
                | NoSuchElementException failure) {
            if (underWay.get() || failure instanceof CancellationException) {
                throw failure;
            }
            throw new InputException(
                    "The fit cannot go on from its checkpoint, whose state is damaged. Leave out --resume to start afresh.",
                    failure);
        }
    }
}
