package org.ngfa.io.table.internal.format;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.source.FileKind;
import org.ngfa.io.table.internal.source.InputFile;
import org.ngfa.io.table.internal.source.ParsedView;
import org.ngfa.io.table.internal.source.ReadLog;
import org.ngfa.io.table.internal.source.ReadSettings;
import org.ngfa.io.table.internal.source.ViewFormat;

/** MATLAB's files, of version 5 to 7.3. */
public final class MatFormat implements ViewFormat {
    @Override
    public boolean recognises(InputFile file, ReadSettings settings) {
        return file.format() == FileKind.MAT;
    }

    @Override
    public boolean hasAutoLikelihood() {
        return false;
    }

    @Override
    public List<ParsedView> read(InputFile file, ReadSettings settings, @Nullable String viewName, ReadLog log) {
        MatVariables variables = new MatVariables(file, settings);
        Supplier<List<ParsedView>> views = () -> variables.views(viewName, log);
        boolean hdf5 = file.start().startsWith("MATLAB 7.3");
        try {
            return hdf5 ? Mat73Reader.read(file, variables, views) : new Mat5Reader(file, variables).read(views);
        } catch (InputException refusal) {
            throw refusal;
        } catch (IOException | RuntimeException | StackOverflowError | InternalError damaged) {
            // The libraries report a broken file with whatever exception they run into.
            throw damaged.getCause() instanceof InputException refusal
                    ? refusal
                    : new InputException(
                            file.name() + " is a MAT file that is cut short or damaged. Copy or save it again"
                                    + (hdf5 ? ", best with the option -v7." : "."),
                            damaged);
        }
    }
}
