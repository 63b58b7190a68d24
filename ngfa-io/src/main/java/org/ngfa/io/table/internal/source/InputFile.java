package org.ngfa.io.table.internal.source;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.core.Provenance;
import org.ngfa.core.internal.data.text.UserPaths;
import org.ngfa.io.internal.files.Checksums;

/** A user's file, unpacked on the fly, that can be read more than once even if it is a pipe. */
public final class InputFile implements AutoCloseable {
    private static final int BUFFER = 1 << 16;

    private final String name;
    private final List<Path> temporary = new ArrayList<>();
    private final MessageDigest digest = Checksums.sha256();
    private final List<InputFile> companions = new ArrayList<>();
    private final Path given;
    private Path stored;
    private String start = "";
    private long size;
    private Packing packing = Packing.NONE;
    private FileKind format = FileKind.TEXT;
    private @Nullable CountedStream latest;

    private InputFile(Path file, String name) {
        this.name = name;
        this.given = file;
        this.stored = file;
    }

    public static InputFile open(Path file) {
        return open(file, HandedObjects.in(file).map(HandedObjects.Entry::name).orElse(file.toString()));
    }

    /** Opens a copy of the file that messages call {@code name}. */
    public static InputFile open(Path file, String name) {
        if (Files.isDirectory(file)) {
            throw FolderKinds.refusal(file);
        }
        InputFile input = new InputFile(file, name);
        try {
            input.inspect();
            return input;
        } catch (IOException unreadable) {
            input.close();
            throw input.refusal(unreadable);
        } catch (InputException refused) {
            input.close();
            throw refused;
        }
    }

    public String name() {
        return name;
    }

    /** The file as the user gave it. To read it, take {@link #stream()} or {@link #unpacked()}. */
    public Path path() {
        return given;
    }

    /** The first unpacked bytes, a character for each. */
    public String start() {
        return start;
    }

    /** Opens another file that belongs to this one. It is closed with it, and counts among the {@link #inputs()}. */
    public InputFile companion(Path file) {
        InputFile companion = open(file);
        companions.add(companion);
        return companion;
    }

    /** This file and its companions, with the checksums of their bytes as stored. Call it once, after reading. */
    public List<Provenance.Input> inputs() {
        return Stream.concat(Stream.of(this), companions.stream())
                .map(file -> new Provenance.Input(file.name, file.sha256()))
                .toList();
    }

    private String sha256() {
        try (InputStream in = Files.newInputStream(stored)) {
            // Reading the table has usually fed all bytes to the digest already.
            in.skipNBytes(latest == null ? 0 : latest.count());
            byte[] buffer = new byte[BUFFER];
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                digest.update(buffer, 0, read);
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException unreadable) {
            throw refusal(unreadable);
        }
    }

    @Override
    public void close() {
        companions.forEach(InputFile::close);
        for (Path file : temporary) {
            if (!file.toFile().delete()) {
                file.toFile().deleteOnExit();
            }
        }
    }

    public boolean isPacked() {
        return packing != Packing.NONE;
    }

    public FileKind format() {
        return format;
    }

    /** The unpacked bytes from their start. */
    public InputStream stream() throws IOException {
        digest.reset();
        CountedStream raw =
                new CountedStream(new DigestInputStream(Files.newInputStream(stored), digest), name, Long.MAX_VALUE);
        latest = raw;
        try {
            InputStream bytes =
                    packing == Packing.NONE ? raw : new CountedStream(packing.unpack(raw), name, Limits.unpacked(size));
            return new BufferedInputStream(bytes, BUFFER);
        } catch (IOException damaged) {
            raw.close();
            throw damaged;
        }
    }

    /** Some reading of this file. */
    @FunctionalInterface
    public interface Attempt<T> {
        T get() throws IOException;
    }

    /** Does the reading, and makes a refusal of a failure to read and of a full heap. */
    public <T> T reading(Attempt<T> reading) {
        try {
            return reading.get();
        } catch (IOException unreadable) {
            throw refusal(unreadable);
        } catch (OutOfMemoryError full) {
            throw Limits.heapTooSmall(Origin.of(name), 0);
        }
    }

    /** The share of the file that the latest stream has read. */
    public double progress() {
        return latest == null || size == 0 ? 1 : Math.min(1, (double) latest.count() / size);
    }

    /** The unpacked bytes as a file, for readers that jump about in it. */
    public Path unpacked() throws IOException {
        return packing == Packing.NONE && UserPaths.isLocal(stored) ? stored : spool(stream());
    }

    public InputException refusal(IOException failure) {
        if (packing != Packing.NONE && failure instanceof ZipException) {
            return new InputException(
                    name + " is cut short or damaged, so it cannot be unpacked with "
                            + packing.name().toLowerCase(Locale.ROOT) + ". Copy or export it again.",
                    failure);
        }
        return refusal(name, failure);
    }

    public static InputException refusal(String name, IOException failure) {
        String cause;
        if (failure instanceof NoSuchFileException) {
            cause = "There is no file " + name + ".";
        } else if (failure instanceof AccessDeniedException) {
            cause = "There is no permission to read " + name + ".";
        } else if (failure instanceof EOFException || failure instanceof ZipException) {
            cause = name + " is cut short or damaged, so it cannot be unpacked. Copy or export it again.";
        } else {
            cause = "Cannot read " + name + ": " + failure.getMessage() + ".";
        }
        return new InputException(cause, failure);
    }

    private void inspect() throws IOException {
        if (!Files.isRegularFile(stored)) {
            stored = spool(Files.newInputStream(stored));
        }
        size = Files.size(stored);
        format = sniff();
        packing = format == FileKind.WORKBOOK ? Packing.ofZip(unpacked()) : Packing.of(start);
        if (packing != Packing.NONE) {
            format = sniff();
        }
        if (format == FileKind.PACKED) {
            throw new InputException(name + " is packed twice. Unpack it once.");
        }
    }

    private FileKind sniff() throws IOException {
        try (InputStream in = stream()) {
            byte[] first = in.readNBytes(FileKind.TELLING_BYTES);
            start = new String(first, StandardCharsets.ISO_8859_1);
            return FileKind.of(first);
        }
    }

    private Path spool(InputStream source) throws IOException {
        try (InputStream in = new CountedStream(source, name, Limits.UNPACKED_BYTES)) {
            Path copy = Files.createTempFile("ngfa-input", null);
            temporary.add(copy);
            try (OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return copy;
        }
    }
}
