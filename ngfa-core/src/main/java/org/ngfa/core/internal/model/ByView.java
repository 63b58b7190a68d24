package org.ngfa.core.internal.model;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ngfa.core.InputException;

/** Reads a setting that names a part for all views, or {@code VIEW=NAME} between commas, or both. */
public final class ByView {
    /** The key of the name that holds for all other views. */
    public static final String OTHERS = "";

    /** A view's name may hold commas, so only a comma after a part's name ends an item. */
    private static final Pattern ITEM =
            Pattern.compile("\\G\\s*(?:([\\w.-]+)\\s*(?:,|$)|(.+?)\\s*=\\s*([\\w.-]+)\\s*(?:,|$))");

    private ByView() {}

    /** The names in lower case, by view. */
    public static Map<String, String> parse(String key, String text) {
        Map<String, String> names = new LinkedHashMap<>();
        Matcher item = ITEM.matcher(text);
        int end = 0;
        while (item.find()) {
            boolean forAll = item.group(1) != null;
            names.put(
                    forAll ? OTHERS : item.group(2), item.group(forAll ? 1 : 3).toLowerCase(Locale.ROOT));
            end = item.end();
        }
        if (end < text.length() || names.isEmpty()) {
            throw new InputException(
                    "Setting '" + key + "' must be a name, or VIEW=NAME between commas, not '" + text + "'.");
        }
        return names;
    }
}
