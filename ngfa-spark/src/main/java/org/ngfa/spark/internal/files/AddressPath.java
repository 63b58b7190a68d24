package org.ngfa.spark.internal.files;

import java.io.File;
import java.net.URI;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.InputException;

/**
 * An address such as {@code hdfs://host/data}. It is always absolute; its relative parts are plain paths.
 *
 * @param place what follows the scheme and host
 */
record AddressPath(AddressSpace space, Path place) implements Path {
    org.apache.hadoop.fs.Path forHadoop() {
        return new org.apache.hadoop.fs.Path(space.scheme(), space.host(), slashed());
    }

    @Override
    public AddressSpace getFileSystem() {
        return space;
    }

    @Override
    public boolean isAbsolute() {
        return true;
    }

    @Override
    public Path getRoot() {
        return space.getPath("/");
    }

    @Override
    public @Nullable Path getFileName() {
        return place.getFileName();
    }

    @Override
    public @Nullable Path getParent() {
        Path parent = place.getParent();
        return parent == null ? null : new AddressPath(space, parent);
    }

    @Override
    public int getNameCount() {
        return place.getNameCount();
    }

    @Override
    public Path getName(int index) {
        return place.getName(index);
    }

    @Override
    public Path subpath(int first, int end) {
        return place.subpath(first, end);
    }

    @Override
    public boolean startsWith(Path other) {
        return other instanceof AddressPath address && space.equals(address.space) && place.startsWith(address.place);
    }

    @Override
    public boolean endsWith(Path other) {
        return other.isAbsolute() ? equals(other) : place.endsWith(other);
    }

    @Override
    public Path normalize() {
        return new AddressPath(space, place.normalize());
    }

    @Override
    public Path resolve(Path other) {
        return other.isAbsolute() ? other : new AddressPath(space, place.resolve(other));
    }

    @Override
    public Path relativize(Path other) {
        if (!(other instanceof AddressPath address) || !space.equals(address.space)) {
            throw new IllegalArgumentException(other + " is not on the file system of " + this + ".");
        }
        return place.relativize(address.place);
    }

    @Override
    public URI toUri() {
        return forHadoop().toUri();
    }

    @Override
    public Path toAbsolutePath() {
        return this;
    }

    @Override
    public Path toRealPath(LinkOption... options) {
        return normalize();
    }

    @Override
    public File toFile() {
        throw new InputException("'" + this + "' is needed on the machine's own disk, so it cannot be an address.");
    }

    @Override
    public WatchKey register(WatchService watcher, WatchEvent.Kind<?>[] events, WatchEvent.Modifier... modifiers) {
        throw new UnsupportedOperationException("An address cannot be watched.");
    }

    @Override
    public int compareTo(Path other) {
        return toString().compareTo(other.toString());
    }

    @Override
    public String toString() {
        return space + slashed();
    }

    private String slashed() {
        return place.toString().replace(File.separatorChar, '/');
    }
}
