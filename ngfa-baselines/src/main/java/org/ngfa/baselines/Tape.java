package org.ngfa.baselines;

import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.ngfa.core.InputException;

/**
 * Carries a fit's state to or from a checkpoint. A class lists its state once, as {@code field = tape.pass(field)}, so
 * writing and reading cannot drift apart: a writing tape hands each value back, a reading tape hands back the saved one.
 */
abstract class Tape {
    private static final int VERSION = 1;

    abstract double[] pass(double[] values);

    /** Passes the size of something that follows. */
    abstract int size(int size);

    double pass(double value) {
        return pass(new double[] {value})[0];
    }

    int pass(int value) {
        return (int) pass((double) value);
    }

    boolean pass(boolean value) {
        return pass(value ? 1 : 0) == 1;
    }

    double[][] pass(double[][] rows) {
        double[][] passed = new double[size(rows.length)][];
        for (int i = 0; i < passed.length; i++) {
            passed[i] = pass(i < rows.length ? rows[i] : new double[0]);
        }
        return passed;
    }

    static byte[] write(Consumer<Tape> state) {
        Writer writer = new Writer();
        writer.size(VERSION);
        state.accept(writer);
        return writer.bytes.toByteArray();
    }

    static void read(byte[] saved, Consumer<Tape> state) {
        Reader reader = new Reader(ByteBuffer.wrap(saved));
        try {
            if (reader.size(0) == VERSION) {
                state.accept(reader);
                if (!reader.bytes.hasRemaining()) {
                    return;
                }
            }
        } catch (BufferUnderflowException cutShort) {
            throw new InputException(Reader.UNUSABLE, cutShort);
        }
        throw new InputException(Reader.UNUSABLE);
    }

    private static final class Writer extends Tape {
        private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

        @Override
        double[] pass(double[] values) {
            ByteBuffer buffer = ByteBuffer.allocate(size(values.length) * Double.BYTES);
            buffer.asDoubleBuffer().put(values);
            bytes.writeBytes(buffer.array());
            return values;
        }

        @Override
        int size(int size) {
            bytes.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(size).array());
            return size;
        }
    }

    private static final class Reader extends Tape {
        static final String UNUSABLE =
                "The checkpoint is damaged, or comes from another version. Start the fit afresh.";

        private final ByteBuffer bytes;

        Reader(ByteBuffer bytes) {
            this.bytes = bytes;
        }

        @Override
        double[] pass(double[] values) {
            double[] saved = new double[size(0)];
            bytes.asDoubleBuffer().get(saved);
            bytes.position(bytes.position() + saved.length * Double.BYTES);
            return saved;
        }

        @Override
        int size(int size) {
            int saved = bytes.getInt();
            if (saved < 0 || saved > bytes.capacity()) {
                throw new InputException(UNUSABLE);
            }
            return saved;
        }
    }
}
