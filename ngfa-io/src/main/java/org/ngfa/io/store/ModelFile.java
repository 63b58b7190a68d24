package org.ngfa.io.store;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.data.layout.ModelLayout;

/** Saves and loads fitted models, bit for bit. Every later release reads the files of this one. */
public final class ModelFile {
    private static final Envelope ENVELOPE = new Envelope(
            "NGFAMODL", ModelLayout.VERSION, "model file", "Copy it again from its source, or repeat the fit.");

    private ModelFile() {}

    /**
     * Writes or replaces {@code file}, whole or not at all.
     *
     * @throws UncheckedIOException if it cannot be written
     */
    public static void write(FittedModel model, Path file) {
        ENVELOPE.write(file, out -> ModelLayout.write(model, out));
    }

    /**
     * Reads a model.
     *
     * @throws InputException if the file is absent, damaged, no model file, or of a newer format
     */
    public static FittedModel read(Path file) {
        return ENVELOPE.read(file, ModelLayout::read);
    }
}
