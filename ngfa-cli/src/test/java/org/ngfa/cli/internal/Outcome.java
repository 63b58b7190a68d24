package org.ngfa.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;

/** What a command did, as a shell sees it. */
record Outcome(int status, String out, String err) {
    Outcome succeeds() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** The command ended with this status and one line of error that holds these words. */
    Outcome fails(int expected, String... words) {
        assertThat(status).as(err).isEqualTo(expected);
        List<String> errors =
                err.lines().filter(line -> line.startsWith("Error: ")).toList();
        assertThat(errors).as(err).singleElement().asString().contains(words);
        assertThat(err).doesNotContain("\tat ", "Exception");
        assertThat(out).isEmpty();
        return this;
    }
}
