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

    private static final Pattern SAMPLE_NAME =
            Pattern.compile("(?i)(s|p|id|sample|patient|subject|donor|mouse|cell|case|obs|ind|row)?[ _.-]?[0-9]+");
    private static final Pattern ACCESSION =
            Pattern.compile("(?i)(tcga|gtex|target|ach)[.-].+|(gsm|[sed]r[rsx]|samn)[0-9]{5}.*");
    private static final Pattern NUMBERED_FEATURE =
            Pattern.compile("(?i)(f|v|x|y|g|var|variable|feature|gene|col|column|pc|dim|pixel)?[ _.-]?[0-9]+");
    private static final Pattern ROW_NUMBERS =
            Pattern.compile("(?i)|x|v1|#|no\\.?|nr\\.?|index|row|unnamed: 0|\\.\\.\\.1");

    private Headings() {}

    /** Whether a name is of a form that is usual for samples, such as S12 or an archive's accession. */
    public static boolean looksLikeSample(String name) {
        return SAMPLE_NAME.matcher(name).matches() || isAccession(name);
    }

    /** Whether a name is that of a sample in a public archive. */
    public static boolean isAccession(String name) {
        return ACCESSION.matcher(name).matches();
    }

    /** Whether a name only counts the features, as V1 and V2 do. */
    public static boolean isNumberedFeature(String name) {
        return NUMBERED_FEATURE.matcher(name).matches();
    }

    /** Whether this is what programs and people write above row numbers. */
    static boolean headsRowNumbers(String text) {
        return ROW_NUMBERS.matcher(text).matches();
    }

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

    static boolean hasDigits(String name) {
        return DIGITS.matcher(name).find();
    }

    /** The name with a 0 for each of its numbers. */
    static String shape(String name) {
        return DIGITS.matcher(name).replaceAll("0");
    }
}
