package org.ngfa.spark.internal.files;

import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.WatchService;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The addresses that begin alike, as with {@code s3a://bucket}. */
final class AddressSpace extends FileSystem {
    private final HadoopFiles provider;
    private final String prefix;

    AddressSpace(HadoopFiles provider, String prefix) {
        this.provider = provider;
        this.prefix = prefix;
    }

    String scheme() {
        return prefix.substring(0, prefix.indexOf(':'));
    }

    /** Null stands for the host that Hadoop's settings name. */
    @Nullable
    String host() {
        String host = prefix.replaceFirst("^[^:]*:/*", "");
        return host.isEmpty() ? null : host;
    }

    @Override
    public HadoopFiles provider() {
        return provider;
    }

    @Override
    public Path getPath(String first, String... more) {
        Path place = Path.of(first, more);
        return first.startsWith("/") ? new AddressPath(this, place) : place;
    }

    @Override
    public PathMatcher getPathMatcher(String syntaxAndPattern) {
        return FileSystems.getDefault().getPathMatcher(syntaxAndPattern);
    }

    @Override
    public String getSeparator() {
        return "/";
    }

    @Override
    public Iterable<Path> getRootDirectories() {
        return List.of(getPath("/"));
    }

    @Override
    public Iterable<FileStore> getFileStores() {
        return List.of();
    }

    @Override
    public Set<String> supportedFileAttributeViews() {
        return Set.of("basic");
    }

    @Override
    public boolean isOpen() {
        return true;
    }

    @Override
    public boolean isReadOnly() {
        return false;
    }

    @Override
    public void close() {
        throw new UnsupportedOperationException("Hadoop keeps its connections for the whole process.");
    }

    @Override
    public UserPrincipalLookupService getUserPrincipalLookupService() {
        throw new UnsupportedOperationException("An address has no list of users.");
    }

    @Override
    public WatchService newWatchService() {
        throw new UnsupportedOperationException("An address cannot be watched.");
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AddressSpace space && prefix.equals(space.prefix);
    }

    @Override
    public int hashCode() {
        return prefix.hashCode();
    }

    @Override
    public String toString() {
        return prefix;
    }
}
