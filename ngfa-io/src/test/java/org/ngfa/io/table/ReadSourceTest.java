package org.ngfa.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ngfa.core.InputException;
import org.ngfa.core.Provenance;
import org.ngfa.core.View;

class ReadSourceTest {
    @TempDir
    Path folder;

    @Test
    void ofTwoFaultyFilesTheFirstIsNamedThoughTheOtherFailsSooner() throws IOException {
        Path slow = table("slow", 20_000, "last,1\n");

        assertThatThrownBy(() -> ViewReader.read(slow, folder.resolve("absent.csv")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("slow.csv")
                .hasMessageNotContaining("absent.csv");
    }

    @Test
    void viewsAndInputsKeepTheOrderGiven() throws IOException {
        Path slow = table("slow", 20_000, "");
        Path quick = table("quick", 10, "");

        LoadedViews loaded = ViewReader.read(slow, quick);

        assertThat(loaded.dataset().views()).extracting(View::name).containsExactly("slow", "quick");
        assertThat(loaded.inputs())
                .extracting(Provenance.Input::file)
                .containsExactly(slow.toString(), quick.toString());
    }

    private Path table(String name, int samples, String end) throws IOException {
        Random random = new Random(1);
        String rows = IntStream.range(0, samples)
                .mapToObj(n -> "s" + n + "," + random.nextGaussian() + "," + random.nextGaussian() + ","
                        + random.nextGaussian() + "\n")
                .collect(Collectors.joining());
        return Files.writeString(folder.resolve(name + ".csv"), "id,a,b,c\n" + rows + end);
    }
}
