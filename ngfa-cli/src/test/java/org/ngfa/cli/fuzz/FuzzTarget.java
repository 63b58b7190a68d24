package org.ngfa.cli.fuzz;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.ngfa.baselines.internal.BaselinesModule;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Method;
import org.ngfa.core.Preparation;
import org.ngfa.core.Provenance;
import org.ngfa.core.Settings;
import org.ngfa.core.analysis.FactorTrust;
import org.ngfa.core.analysis.HeldOut;
import org.ngfa.core.internal.analysis.screening.Screening;
import org.ngfa.core.internal.wiring.Catalog;
import org.ngfa.core.internal.wiring.CoreModule;
import org.ngfa.core.sets.FeatureSets;
import org.ngfa.experiments.internal.study.ExperimentsModule;
import org.ngfa.experiments.internal.study.Studies;
import org.ngfa.io.store.CheckpointFile;
import org.ngfa.io.store.ModelFile;
import org.ngfa.io.table.Metadata;
import org.ngfa.io.table.ViewReader;
import org.ngfa.io.table.ViewSource;

/** The readers that ngfa has written itself, each as a function that must throw nothing but an InputException. */
enum FuzzTarget {
    TEXT,
    LAYOUTS,
    BINARY,
    SETS,
    CONFIGS,
    MODELS,
    CHECKPOINTS;

    private static final Path RESOURCES = Path.of("src/test/resources");
    private static final Path STORED = RESOURCES.resolve("checkpoints-1");
    private static final Path OF_IO = Path.of("../ngfa-io/src/test/resources/org/ngfa/io");
    private static final int CHECKSUM_BYTES = 32;
    private static final List<String> METHODS =
            List.of("cvi", "cvi-paper", "mean-field", "gibbs", "gfa", "bibfa", "bcca", "sgfa", "ssgfa", "bass");

    /** An input's length picks one of these, so that every input is a plain file. */
    private static final List<String> OPTIONS = List.of(
            "",
            "#samples-in=columns",
            "#samples-in=columns#keep=LFQ intensity *",
            "#keep=S*,a#drop=*1#match-names=prefix",
            "#header=no#row-names=no#decimal=comma",
            "#long-columns=SampleID,Assay,NPX,Panel#skip=0",
            "#name-column=code#missing=-9,x");

    /** Made on first use, since the readers of tables need none of it. */
    private static final class Wired {
        static final Injector INJECTOR =
                Guice.createInjector(new CoreModule(), new BaselinesModule(), new ExperimentsModule());
        static final Dataset DATA = ViewReader.read(STORED.resolve("a.csv"), STORED.resolve("b.csv"))
                .dataset();
        static final String CHECKSUM = CheckpointFile.checksum(DATA);
    }

    /** Inputs to start from, and those that once made a reader fail. */
    List<byte[]> samples() throws IOException {
        List<byte[]> samples = filesIn(RESOURCES.resolve("fuzz").resolve(name().toLowerCase(Locale.ROOT)));
        if (this == BINARY) {
            samples.addAll(filesIn(OF_IO.resolve("table/binary")));
        } else if (this == MODELS) {
            filesIn(OF_IO.resolve("store")).forEach(model -> samples.add(unsealed(model)));
        } else if (this == CHECKPOINTS) {
            for (String method : METHODS) {
                byte[] saved = unsealed(Files.readAllBytes(STORED.resolve(method + ".checkpoint")));
                samples.add(ByteBuffer.allocate(1 + saved.length)
                        .put((byte) METHODS.indexOf(method))
                        .put(saved)
                        .array());
            }
        }
        return samples;
    }

    /** Reads the input, using this folder, and tells whether it was accepted. */
    boolean read(byte[] input, Path folder) throws IOException {
        Path file = folder.resolve("input");
        return switch (this) {
            case TEXT, LAYOUTS, BINARY -> table(Files.write(file, input), OPTIONS.get(input.length % OPTIONS.size()));
            case SETS -> sets(Files.write(file, input));
            case CONFIGS -> config(input, folder);
            case MODELS -> accepts(() -> open(sealed(file, input)));
            case CHECKPOINTS ->
                input.length > 0
                        && accepts(() -> resume(
                                sealed(file, Arrays.copyOfRange(input, 1, input.length)),
                                METHODS.get(Math.floorMod(input[0], METHODS.size()))));
        };
    }

    private static boolean table(Path file, String options) {
        ViewSource source = ViewSource.parse(file + options);
        boolean joined = accepts(() -> ViewReader.read(
                List.of(source, ViewSource.of("other", file)), source.options().forMetadata()));
        return accepts(() -> Metadata.read(file, source.options())
                        .alignedTo(List.of("S1", "s.2"))
                        .asAnnotations())
                || joined;
    }

    private static boolean sets(Path file) {
        return accepts(() -> {
            FeatureSets sets = FeatureSets.read(file);
            List<String> features = List.of("TP53", "tp53.1", "ENSG00000141510", "");
            sets.placesIn(features);
            sets.coverage("rna", features);
        });
    }

    private static boolean config(byte[] input, Path folder) throws IOException {
        // A config may name any file, and these are to name only those in the folder.
        if (Stream.of("/", "\\", "~", "..", "\0").anyMatch(new String(input, StandardCharsets.ISO_8859_1)::contains)) {
            return false;
        }
        for (String view : List.of("a.csv", "b.csv")) {
            if (!Files.exists(folder.resolve(view))) {
                Files.copy(STORED.resolve(view), folder.resolve(view));
            }
        }
        Path config = Files.write(folder.resolve("study.yaml"), input);
        return accepts(
                () -> Wired.INJECTOR.getInstance(Studies.class).load(config, Optional.of(folder), List.of(), false));
    }

    /** Reads a model, and then what it keeps among its attributes. */
    private static void open(Path file) {
        FittedModel model = ModelFile.read(file);
        Preparation.of(model);
        HeldOut.of(model);
        FactorTrust.of(model);
        Screening.of(model);
    }

    /** Goes on to the end of the first iteration, by which time the method has decoded its state. */
    private static void resume(Path file, String name) {
        Method method = Wired.INJECTOR.getInstance(Catalog.class).method(name);
        Settings settings =
                method.resolve(Settings.defaults().with("max-factors", 3).with("max-iterations", 200));
        CheckpointFile checkpoint = new CheckpointFile(
                file,
                () -> Wired.CHECKSUM,
                Provenance.of(name, settings, FitContext.DEFAULT_SEED),
                Duration.ofHours(1));
        checkpoint.resume();
        try {
            method.fit(
                    Wired.DATA,
                    settings,
                    FitContext.defaults()
                            .withThreads(1)
                            .withCheckpoints(checkpoint)
                            .withProgress(point -> {
                                throw new CancellationException();
                            }));
        } catch (CancellationException resumed) {
            // The rest of the fit reads nothing.
        }
    }

    private static boolean accepts(Runnable reading) {
        try {
            reading.run();
            return true;
        } catch (InputException refused) {
            return false;
        }
    }

    /** Writes the input with a right checksum, without which no changed byte would reach the parser. */
    private static Path sealed(Path file, byte[] input) {
        try {
            byte[] checksum = MessageDigest.getInstance("SHA-256").digest(input);
            return Files.write(
                    file,
                    ByteBuffer.allocate(input.length + CHECKSUM_BYTES)
                            .put(input)
                            .put(checksum)
                            .array());
        } catch (IOException | NoSuchAlgorithmException failure) {
            throw new IllegalStateException(failure);
        }
    }

    private static byte[] unsealed(byte[] stored) {
        return Arrays.copyOf(stored, stored.length - CHECKSUM_BYTES);
    }

    private static List<byte[]> filesIn(Path folder) throws IOException {
        List<byte[]> contents = new ArrayList<>();
        if (Files.isDirectory(folder)) {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.sorted().filter(Files::isRegularFile).toList()) {
                    contents.add(Files.readAllBytes(file));
                }
            }
        }
        return contents;
    }
}
