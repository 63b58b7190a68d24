package org.ngfa.io.table.internal.source;

import java.util.ArrayList;
import java.util.List;

/** Collects what the readers have to tell the user, as whole sentences that name the file. */
public final class ReadLog {
    private final List<String> notices = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** Says what was skipped or assumed with good reason. */
    public void notice(String sentence) {
        notices.add(sentence);
    }

    /** Says why the reading may be wrong, and which option would mend it. */
    public void warn(String sentence) {
        notices.add(sentence);
        warnings.add(sentence);
    }

    public void addAll(ReadLog other) {
        notices.addAll(other.notices);
        warnings.addAll(other.warnings);
    }

    /** All sentences in order, the warnings among them. */
    public List<String> notices() {
        return List.copyOf(notices);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
