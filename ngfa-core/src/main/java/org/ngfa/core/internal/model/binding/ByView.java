package org.ngfa.core.internal.model.binding;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.data.text.Spelling;

/** Reads a setting that names a part for all views, or {@code VIEW=NAME} between commas, or both. */
public final class ByView {
    /** The key of the name that holds for all other views. */
    public static final String OTHERS = "";

    /** A view's name may hold commas and equals signs, so it runs up to the last name of its item. */
    private static final Pattern ITEM =
            Pattern.compile("\\G\\s*(?:([\\w.-]+)\\s*(?:,|$)|(.+?)\\s*=\\s*([^,=]+?)\\s*(?:,|$))");

    private ByView() {}

    /** The names by view. */
    public static Map<String, String> parse(String key, String text) {
        Map<String, String> names = new LinkedHashMap<>();
        Matcher item = ITEM.matcher(text);
        int end = 0;
        while (item.find()) {
            boolean forAll = item.group(1) != null;
            names.put(forAll ? OTHERS : item.group(2), item.group(forAll ? 1 : 3));
            end = item.end();
        }
        if (end < text.length() || names.isEmpty()) {
            throw new InputException(
                    "Setting '" + key + "' must be a name, or VIEW=NAME between commas, not '" + text + "'.");
        }
        return names;
    }

    /** The same for one of these views each; {@code otherwise} holds where the text names nothing. */
    public static List<String> of(String key, String text, List<String> views, String otherwise) {
        Map<String, String> names = parse(key, text);
        for (String view : names.keySet()) {
            if (!view.equals(OTHERS) && !views.contains(view)) {
                throw new InputException("Setting '" + key + "' names a view '" + view + "' that is not there. "
                        + Spelling.suggest(view, views));
            }
        }
        return views.stream()
                .map(view -> names.getOrDefault(view, names.getOrDefault(OTHERS, otherwise)))
                .toList();
    }
}
