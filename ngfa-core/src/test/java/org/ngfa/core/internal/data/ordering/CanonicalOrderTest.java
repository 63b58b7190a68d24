package org.ngfa.core.internal.data.ordering;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Dataset;
import org.ngfa.core.View;

class CanonicalOrderTest {
    @Test
    void numbersInNamesAreOrderedByValue() {
        assertThat(Stream.of("s10", "t", "s2b", "s2", "s", "s2a10", "s2a9", "10", "9")
                        .sorted(new NaturalOrder()))
                .containsExactly("9", "10", "s", "s2", "s2a9", "s2a10", "s2b", "s10", "t");
    }

    @Test
    void featuresOfOneNameAreOrderedByTheirValues() {
        View view = View.of("v", List.of("b", "a"), List.of("y", "x", "x"), new double[][] {{1, 5, 3}, {2, 4, 4}});
        View sorted = View.of("v", List.of("a", "b"), List.of("x", "x", "y"), new double[][] {{4, 4, 2}, {3, 5, 1}});

        for (View given : List.of(view, view.selectFeatures(2, 1, 0))) {
            CanonicalOrder order = new CanonicalOrder(Dataset.of(given), true);
            assertThat(order.sorted().views()).containsExactly(sorted);
            assertThat(order.restore(Dataset.of(sorted)).views()).containsExactly(given);
        }
    }
}
