package org.ngfa.cli.internal.backend;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.ngfa.cli.internal.console.Heap;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Preparation;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.internal.analysis.sampling.SampleSizes;
import org.ngfa.core.internal.data.preparation.Transform;
import org.ngfa.io.table.ViewSource;

/**
 * The heap that a fit takes, estimated.
 *
 * @param dataBytes what all views take as they are stored
 * @param workingBytes the part of that which a fit copies
 * @param samples the number of samples
 * @param factorEntries the entries of the scores and all loadings, at the ceiling on factors. A sample that is only scored counts half.
 */
public record FitMemory(long dataBytes, long workingBytes, long samples, long factorEntries) {
    private static final long PROGRAM_BYTES = 64L << 20;
    private static final int USUAL_FACTORS = 50;

    /** For a sample's name, the indexes that hold it, and its size factors. */
    private static final long NAME_BYTES = 300;

    private static final long SPARSE_ROW_BYTES = 64;
    private static final int SAMPLE_BYTES = 1 << 19;

    static FitMemory of(Dataset data, Settings settings) {
        return of(data, view -> Settings.defaults(), settings);
    }

    /** For data that have yet to be prepared, each view under its own settings. A transform can fill a sparse view. */
    static FitMemory of(Dataset data, Function<View, Settings> preparation, Settings settings) {
        long samples = data.samples().size();
        long features = data.views().stream()
                .mapToLong(view -> kept(view, preparation.apply(view)))
                .sum();
        long bytes = data.views().stream()
                .mapToLong(view -> Math.max(bytesOf(view), filledBytes(view, preparation.apply(view))))
                .sum();
        String ceiling = settings.asMap().getOrDefault("max-factors", "");
        long factors = Math.min(samples, ceiling.matches("\\d{1,9}") ? Long.parseLong(ceiling) : USUAL_FACTORS);
        int fitted = fitted((int) samples, features, settings);
        // A fit to some samples tiles those alone, but sorting the features copies a sparse view whole.
        long working = data.views().stream().anyMatch(View::isSparse)
                ? bytes + Character.BYTES * features * fitted
                : bytes / samples * fitted;
        return new FitMemory(bytes, working, samples, ((samples + fitted) / 2 + features) * factors);
    }

    /** The samples that the loadings will be fitted to; all of them wherever that is in doubt. */
    private static int fitted(int samples, long features, Settings settings) {
        Map<String, String> given = settings.asMap();
        boolean usual = given.containsKey("member-iterations")
                && Stream.of("resamples", "consensus", SampleSizes.OF_FIT.key())
                        .allMatch(key -> "auto".equals(given.get(key)))
                && "normal".equals(given.get("scores"));
        return usual ? SampleSizes.ofLarge(samples, features).ofFit() : samples;
    }

    /** For files that did not fit into the heap, so that their shape is not known. */
    public static long enoughFor(List<ViewSource> views) {
        long entries = views.stream().mapToLong(view -> entriesIn(view.file())).sum();
        return new FitMemory(Double.BYTES * entries, Double.BYTES * entries, 0, entries / 10).enough();
    }

    /** Every method holds the data as they were read, and the names. */
    long least() {
        return dataBytes + NAME_BYTES * samples;
    }

    /** With a working copy and room for the collector, but before any factor. Below this a fit may well run, but slowly. */
    long comfortable() {
        return PROGRAM_BYTES + (least() + workingBytes) * 5 / 4;
    }

    /** With a working copy, a dozen numbers for each loading and score, and room for the collector. */
    long enough() {
        return comfortable() + 12 * Double.BYTES * factorEntries * 5 / 4;
    }

    /** Refuses, before it is made, a transform of new samples that the heap cannot hold. */
    public static void requireRoomFor(FittedModel model, Dataset data) {
        Preparation preparation = Preparation.of(model);
        FitMemory memory = of(
                data,
                view -> Settings.defaults()
                        .with(Preparation.TRANSFORM.key(), preparation.transform(view.name()))
                        .with(
                                Preparation.TOP_FEATURES.key(),
                                model.view(view.name()).features().size()),
                Settings.defaults());
        Heap.require(memory.least(), memory.enough());
    }

    private static long kept(View view, Settings preparation) {
        int top = preparation.get(Preparation.TOP_FEATURES);
        return top == 0 ? view.features().size() : Math.min(top, view.features().size());
    }

    private static long filledBytes(View view, Settings preparation) {
        return Transform.labelled(preparation.get(Preparation.TRANSFORM)).keepsZeros()
                ? 0
                : Double.BYTES * kept(view, preparation) * view.samples().size();
    }

    private static long bytesOf(View view) {
        int samples = view.samples().size();
        return view.isSparse()
                ? IntStream.range(0, samples)
                        .mapToLong(n -> SPARSE_ROW_BYTES + view.stored(n).bytes())
                        .sum()
                : (long) Double.BYTES * samples * view.features().size();
    }

    /** Counts the entries at the start of a text, and scales that to the whole file. */
    private static long entriesIn(Path file) {
        if (!Files.isRegularFile(file)) {
            return 0;
        }
        try (SeekableByteChannel channel = Files.newByteChannel(file);
                InputStream in = unpacked(Channels.newInputStream(channel))) {
            if (file.toString().matches("(?i).*\\.(xlsx|mat)")) {
                return channel.size() / Float.BYTES;
            }
            if (file.toString().matches("(?i).*\\.(h5|h5ad|h5mu|biom)")) {
                // Sparse counts pack to about three bytes each, and take about five while they are read.
                return channel.size() / 4;
            }
            long separators = 0;
            for (byte character : in.readNBytes(SAMPLE_BYTES)) {
                separators += ",;\t \n".indexOf(character) >= 0 ? 1 : 0;
            }
            return (long) ((double) separators * channel.size() / Math.max(1, channel.position()));
        } catch (IOException unreadable) {
            return 0;
        }
    }

    private static InputStream unpacked(InputStream raw) throws IOException {
        InputStream in = new BufferedInputStream(raw, 512);
        in.mark(2);
        boolean packed = (in.read() | (in.read() << 8)) == GZIPInputStream.GZIP_MAGIC;
        in.reset();
        return packed ? new GZIPInputStream(in) : in;
    }
}
