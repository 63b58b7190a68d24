package org.ngfa.io.table.internal.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Link;
import io.jhdf.api.Node;
import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.links.ExternalLink;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.ngfa.core.InputException;
import org.ngfa.io.table.internal.source.Limits;
import org.ngfa.io.table.internal.source.Origin;

/** A group or an array in a user's HDF5 file. */
public final class Hdf5Node {
    private static final String CUT_OR_DAMAGED = " is cut short or damaged. Copy or write it again.";

    /** Only a file that asks for the format of HDF5 1.10 or later has this version at its start. */
    private static final int NEWER_SUPERBLOCK = 3;

    /** jHDF has no exception of its own for a version that it does not know. */
    private static final Pattern UNKNOWN_VERSION = Pattern.compile("(Unrecognized|Unsupported) [a-z ]*version");

    static {
        TextFilters.install();
    }

    private final String file;
    private final Node node;

    private Hdf5Node(String file, Node node) {
        this.file = file;
        this.node = node;
    }

    /** Applies {@code reader} to the root of a file that messages call {@code name}. */
    public static <T> T read(Path path, String name, Function<Hdf5Node, T> reader) {
        boolean newer = false;
        try (HdfFile hdf = new HdfFile(path)) {
            newer = hdf.getHdfBackingStorage().getSuperblock().getVersionOfSuperblock() >= NEWER_SUPERBLOCK;
            if (hdf.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() > hdf.size()) {
                throw new InputException(name + CUT_OR_DAMAGED);
            }
            return reader.apply(new Hdf5Node(name, hdf));
        } catch (InputException refused) {
            throw refused;
        } catch (RuntimeException | StackOverflowError | InternalError failure) {
            // jHDF trusts the sizes and addresses in a file, so damage surfaces as almost any exception.
            throw unreadable(name, failure, newer);
        }
    }

    public boolean isGroup() {
        return node instanceof Group;
    }

    /** The names of a group's members in alphabetical order; none for an array. */
    public List<String> members() {
        return node instanceof Group group
                ? group.getChildren().keySet().stream().sorted().toList()
                : List.of();
    }

    /** The node at a path below this one. */
    public Optional<Hdf5Node> find(String path) {
        Node found = node;
        for (String step : path.split("/", -1)) {
            found = found instanceof Group group ? group.getChildren().get(step) : null;
            if (found instanceof ExternalLink) {
                throw new InputException(file + " keeps " + Origin.quote(found.getPath())
                        + " in another file. Links between files are not followed; write it as one file.");
            }
            if (found instanceof Link link) {
                found = link.getTarget();
            }
        }
        return Optional.ofNullable(found).map(present -> new Hdf5Node(file, present));
    }

    /** As {@link #find}, for a node that the format requires. */
    public Hdf5Node get(String path) {
        return find(path).orElseThrow(() -> fault("has no " + Origin.quote(path)));
    }

    public Optional<Hdf5Values> attribute(String name) {
        return Optional.ofNullable(node.getAttribute(name))
                .filter(attribute -> !attribute.isEmpty() && attribute.getSize() > 0)
                .map(Attribute::getData)
                .flatMap(Hdf5Values::of);
    }

    /** An attribute that holds one text. */
    public Optional<String> text(String attribute) {
        return attribute(attribute).map(values -> values.texts().get(0));
    }

    /** An array's length in each dimension; no dimension for a group. */
    public long[] shape() {
        return node instanceof Dataset dataset ? dataset.getDimensionsAsLong() : new long[0];
    }

    public boolean isRecordArray() {
        return node instanceof Dataset dataset && dataset.isCompound();
    }

    /** Whether this is an array of numbers or text. */
    public boolean isPlainArray() {
        return node instanceof Dataset dataset && Hdf5Values.isPlain(dataset.getJavaType());
    }

    /** A whole array, row by row. */
    public Hdf5Values values() {
        Dataset dataset = wholeArray();
        return dataset.getSize() == 0
                ? Hdf5Values.EMPTY
                : Hdf5Values.of(Hdf5Text.mended(dataset, dataset.getDataFlat()))
                        .orElseThrow(() -> fault("holds neither numbers nor text"));
    }

    /** The fields of an array of records, but for those that hold neither numbers nor text. */
    public Map<String, Hdf5Values> fields() {
        Map<String, Hdf5Values> fields = new LinkedHashMap<>();
        if (wholeArray().getData() instanceof Map<?, ?> stored) {
            stored.forEach(
                    (name, data) -> Hdf5Values.of(data).ifPresent(values -> fields.put(name.toString(), values)));
        }
        return fields;
    }

    /** The numbers of a vector or matrix, of which only a slice is held at a time. */
    public Hdf5Cursor cursor() {
        return new Hdf5Cursor(this, array());
    }

    /** The refusal of a file in which this node breaks the format's rules. */
    public InputException fault(String cause) {
        return new InputException(file + " is damaged or incomplete: " + Origin.quote(node.getPath()) + " " + cause
                + ". Write or copy it again.");
    }

    private Dataset array() {
        if (!(node instanceof Dataset dataset)) {
            throw fault("is a group where an array belongs");
        }
        if (dataset.getSize() > 0 && dataset.isEmpty()) {
            throw fault("was never filled");
        }
        return dataset;
    }

    private Dataset wholeArray() {
        Dataset dataset = array();
        if (dataset.getSizeInBytes() > Integer.MAX_VALUE) {
            throw new InputException(file + ": " + Origin.quote(node.getPath()) + " has more than "
                    + Limits.grouped(Integer.MAX_VALUE) + " bytes, the limit for names and annotations.");
        }
        return dataset;
    }

    private static InputException unreadable(String file, Throwable failure, boolean newer) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (newer
                    && UNKNOWN_VERSION
                            .matcher(String.valueOf(cause.getMessage()))
                            .lookingAt()) {
                return new InputException(
                        file
                                + " is in a newer format of HDF5 than ngfa reads, as h5py writes it with libver=\"latest\"."
                                + " Write it again without libver, as write_h5ad() does.",
                        failure);
            }
            if (cause instanceof HdfFilterException
                    && String.valueOf(cause.getMessage()).contains("not available")) {
                return new InputException(
                        file
                                + " is compressed in a way that ngfa cannot read. Write it with gzip, lzf or no compression.",
                        failure);
            }
            if (cause instanceof UnsupportedHdfException) {
                return new InputException(
                        file + " is damaged, or uses a part of HDF5 that ngfa cannot read (" + cause.getMessage()
                                + "). Write it again.",
                        failure);
            }
        }
        return new InputException(file + CUT_OR_DAMAGED, failure);
    }
}
