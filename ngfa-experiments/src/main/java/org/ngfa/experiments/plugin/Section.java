package org.ngfa.experiments.plugin;

import java.util.Collection;
import java.util.List;
import org.ngfa.core.InputException;
import org.ngfa.core.Setting;

/**
 * A part of a study's config, from which a task or a simulator reads its keys. When it refuses a value, the message
 * names the file, the line and the key.
 */
public interface Section {
    /** The keys, in the config's order. */
    List<String> keys();

    /** Refuses any key but these, offering the nearest spelling. */
    void allow(Collection<String> known);

    /** Whether the key has a value. */
    boolean has(String key);

    /** Whether the key holds further keys. */
    boolean hasSection(String key);

    /** The keys under a key; none if it has no value. */
    Section section(String key);

    /** The value of a setting, or its default. */
    <T> T get(Setting<T> setting);

    /** The single value of a key that must be there. */
    String text(String key);

    /** The values of a key that holds one or a list; none if it is absent. */
    List<String> texts(String key);

    /** As {@link #text}, where the value must be one of {@code valid}; {@code kind} is what they are, as in "view". */
    String choice(String key, String kind, Collection<String> valid);

    /** As {@link #texts}, where each value must be one of {@code valid} and be given once. */
    List<String> choices(String key, String kind, Collection<String> valid);

    /** An exception to throw, with the key's place in front of {@code sentence}. */
    InputException refusal(String key, String sentence);
}
