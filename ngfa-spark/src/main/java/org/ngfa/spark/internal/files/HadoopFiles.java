package org.ngfa.spark.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.spi.FileSystemProvider;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Options;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.data.text.UserPaths;
import org.ngfa.io.internal.files.FileFailures;

/** Serves {@link java.nio.file.Files} from Hadoop's file systems. Files are written as streams, from their start. */
public final class HadoopFiles extends FileSystemProvider {
    private static final Pattern ADDRESS =
            Pattern.compile("([A-Za-z][A-Za-z0-9+.-]+:(?=/)(?://[^/]*)?)(/.*)?", Pattern.DOTALL);

    private final Supplier<Configuration> hadoop;

    private HadoopFiles(Supplier<Configuration> hadoop) {
        this.hadoop = hadoop;
    }

    /** Makes this process take addresses wherever a user names a file. The settings are asked for on first use. */
    public static void install(Supplier<Configuration> hadoop) {
        UserPaths.readAddressesWith(new HadoopFiles(hadoop)::parse);
    }

    /** Hadoop's form of a path. One without a scheme is on its default file system. */
    public static org.apache.hadoop.fs.Path forHadoop(Path path) {
        try {
            return path instanceof AddressPath address
                    ? address.forHadoop()
                    : new org.apache.hadoop.fs.Path(null, null, path.toString());
        } catch (IllegalArgumentException malformed) {
            throw new InputException("Cannot read " + path + ": " + malformed.getMessage() + ".", malformed);
        }
    }

    @Override
    public InputStream newInputStream(Path path, OpenOption... options) throws IOException {
        return at(path, (system, file) -> system.open(file));
    }

    @Override
    public OutputStream newOutputStream(Path path, OpenOption... options) throws IOException {
        List<OpenOption> asked = List.of(options);
        if (asked.contains(StandardOpenOption.APPEND)) {
            throw unsupported("append to a file");
        }
        return at(path, (system, file) -> system.create(file, !asked.contains(StandardOpenOption.CREATE_NEW)));
    }

    @Override
    public SeekableByteChannel newByteChannel(Path path, Set<? extends OpenOption> options, FileAttribute<?>... more)
            throws IOException {
        if (options.contains(StandardOpenOption.WRITE) || options.contains(StandardOpenOption.APPEND)) {
            throw unsupported("write through a channel");
        }
        long size = status(path).getLen();
        return at(path, (system, file) -> new StoredBytes(system.open(file), size));
    }

    @Override
    public DirectoryStream<Path> newDirectoryStream(Path folder, DirectoryStream.Filter<? super Path> filter)
            throws IOException {
        List<Path> entries = new ArrayList<>();
        for (FileStatus child : at(folder, (system, path) -> system.listStatus(path))) {
            Path entry = folder.resolve(child.getPath().getName());
            if (filter.accept(entry)) {
                entries.add(entry);
            }
        }
        return new Listing(entries);
    }

    @Override
    public void createDirectory(Path folder, FileAttribute<?>... attributes) throws IOException {
        if (!at(folder, (system, path) -> !system.exists(path) && system.mkdirs(path))) {
            throw new FileAlreadyExistsException(folder.toString());
        }
    }

    /** What is absent counts as deleted, since an object store's folder may go with its last file. */
    @Override
    public void delete(Path path) throws IOException {
        deleteIfExists(path);
    }

    @Override
    public boolean deleteIfExists(Path path) throws IOException {
        return at(path, (system, file) -> system.delete(file, false));
    }

    /** HDFS replaces a file in one step. Elsewhere the target is absent for a moment, but never partly written. */
    @Override
    public void move(Path source, Path target, CopyOption... options) throws IOException {
        List<CopyOption> asked = List.of(options);
        org.apache.hadoop.fs.Path to = forHadoop(target);
        boolean moved = at(source, (system, from) -> {
            if (system.exists(to)) {
                if (!asked.contains(StandardCopyOption.ATOMIC_MOVE)
                        && !asked.contains(StandardCopyOption.REPLACE_EXISTING)) {
                    throw new FileAlreadyExistsException(target.toString());
                }
                if ("hdfs".equals(system.getUri().getScheme())) {
                    FileContext.getFileContext(system.getUri(), hadoop.get())
                            .rename(system.makeQualified(from), system.makeQualified(to), Options.Rename.OVERWRITE);
                    return true;
                }
                system.delete(to, false);
            }
            return system.rename(from, to);
        });
        if (!moved) {
            throw new IOException("the file system refused to rename '" + source + "'");
        }
    }

    @Override
    public void checkAccess(Path path, AccessMode... modes) throws IOException {
        status(path);
    }

    @Override
    public <A extends BasicFileAttributes> A readAttributes(Path path, Class<A> type, LinkOption... options)
            throws IOException {
        if (type != BasicFileAttributes.class) {
            throw unsupported("read further attributes");
        }
        return type.cast(new StoredAttributes(status(path)));
    }

    @Override
    public boolean isSameFile(Path one, Path other) throws IOException {
        return other instanceof AddressPath
                && status(one).getPath().equals(status(other).getPath());
    }

    @Override
    public boolean isHidden(Path path) {
        return String.valueOf(path.getFileName()).startsWith(".");
    }

    @Override
    public String getScheme() {
        return "hadoop";
    }

    @Override
    public Path getPath(URI uri) {
        return parse(new org.apache.hadoop.fs.Path(uri).toString()).orElseThrow();
    }

    @Override
    public FileSystem getFileSystem(URI uri) {
        return getPath(uri).getFileSystem();
    }

    @Override
    public FileSystem newFileSystem(URI uri, Map<String, ?> settings) {
        return getFileSystem(uri);
    }

    @Override
    public <V extends FileAttributeView> @Nullable V getFileAttributeView(
            Path path, Class<V> type, LinkOption... options) {
        return null;
    }

    @Override
    public void copy(Path source, Path target, CopyOption... options) {
        throw unsupported("copy a file");
    }

    @Override
    public FileStore getFileStore(Path path) {
        throw unsupported("describe a store");
    }

    @Override
    public Map<String, Object> readAttributes(Path path, String attributes, LinkOption... options) {
        throw unsupported("read attributes by name");
    }

    @Override
    public void setAttribute(Path path, String attribute, Object value, LinkOption... options) {
        throw unsupported("set attributes");
    }

    private Optional<Path> parse(String text) {
        Matcher address = ADDRESS.matcher(text);
        return address.matches()
                ? Optional.of(new AddressSpace(this, address.group(1))
                        .getPath(Objects.requireNonNullElse(address.group(2), "/")))
                : Optional.empty();
    }

    /** {@code Files.exists} takes any checked failure for absence, so a store that does not answer gives an unchecked one. */
    private FileStatus status(Path path) throws NoSuchFileException {
        try {
            return at(path, (system, file) -> system.getFileStatus(file));
        } catch (NoSuchFileException absent) {
            throw absent;
        } catch (IllegalArgumentException notANameThere) {
            throw new NoSuchFileException(path.toString());
        } catch (AccessDeniedException denied) {
            throw new InputException(FileFailures.sentence("reach", path, denied), denied);
        } catch (IOException failure) {
            throw new UncheckedIOException(FileFailures.sentence("reach", path, failure), failure);
        }
    }

    private <T> T at(Path path, HadoopCalls.Call<T> call) throws IOException {
        return HadoopCalls.at(path.toString(), forHadoop(path), hadoop.get(), call);
    }

    private static UnsupportedOperationException unsupported(String what) {
        return new UnsupportedOperationException("ngfa cannot " + what + " at an address.");
    }

    private record Listing(List<Path> entries) implements DirectoryStream<Path> {
        @Override
        public Iterator<Path> iterator() {
            return entries.iterator();
        }

        @Override
        public void close() {
            // The entries were fetched at once.
        }
    }
}
