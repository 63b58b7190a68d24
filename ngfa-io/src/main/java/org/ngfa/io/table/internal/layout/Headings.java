package org.ngfa.io.table.internal.layout;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What the wording of a name says about its row or column. */
public final class Headings {
    private static final String TAIL = "s?([ _.-]?(id|name|no|nr|number|code|symbol)s?)?\\.?";
    private static final Pattern SAMPLES = Pattern.compile(
            "#? ?(sample|patient|subject|participant|donor|individual|specimen|animal|mouse|case|cell|barcode|trial|obs"
                    + "|observation)" + TAIL);
    private static final Pattern FEATURES = Pattern.compile(
            "#? ?(feature|gene|probe|probeset|variable|transcript|metabolite|entrez|ensembl|symbol|otu)" + TAIL);
    private static final Pattern EITHER = Pattern.compile(
            "#? ?(id|name|index|row|key|identifier)" + TAIL + "|.{1,40}[ _.-]id|id[ _.-].{1,40}|unnamed: 0");
    private static final Pattern CAMEL_CASE_ID = Pattern.compile(".{0,40}[a-z]I[dD]");
    private static final Pattern DIGITS = Pattern.compile("[0-9]+");

    private Headings() {}

    /** Whether this heads a column of names. */
    public static boolean headsNames(String text) {
        return headsSamples(text)
                || headsFeatures(text)
                || EITHER.matcher(text.toLowerCase(Locale.ROOT)).matches()
                || CAMEL_CASE_ID.matcher(text).matches();
    }

    static boolean headsSamples(String text) {
        return SAMPLES.matcher(text.toLowerCase(Locale.ROOT)).matches();
    }

    static boolean headsFeatures(String text) {
        return FEATURES.matcher(text.toLowerCase(Locale.ROOT)).matches();
    }

    /** Whether a name differs from most of the others in its digits alone, as S1 does from S2 and S3. */
    static boolean isOneOf(String name, List<String> others) {
        String shape = shape(name);
        return 2 * others.stream().filter(other -> shape(other).equals(shape)).count() > others.size();
    }

    private static String shape(String name) {
        return DIGITS.matcher(name).replaceAll("0");
    }
}
