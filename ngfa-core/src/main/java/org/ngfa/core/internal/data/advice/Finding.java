package org.ngfa.core.internal.data.advice;

/**
 * What a check has to say.
 *
 * @param sentence for the user
 * @param harmful whether it may make the results wrong; if not, it is only good to know
 */
public record Finding(String sentence, boolean harmful) {
    static Finding warning(String view, String predicate) {
        return new Finding("View '" + view + "' " + predicate, true);
    }

    static Finding notice(String view, String predicate) {
        return new Finding("View '" + view + "' " + predicate, false);
    }
}
