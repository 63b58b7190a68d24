package org.ngfa.io.report.internal.findings;

import static org.ngfa.io.report.internal.Words.say;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Attributes;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Series;

/**
 * A link between a factor and the metadata that a fit has found. The model keeps it, so that it can be tested in another cohort.
 *
 * @param factor counted from 0
 * @param effect as in {@code associations.csv}
 * @param extremes the groups with the highest and the lowest scores; none for a number or a time
 */
public record FoundLink(int factor, String column, boolean survival, double effect, List<String> extremes) {
    private static final String ATTRIBUTE = "associations";

    /** None for a model that was fitted without metadata, or by release 1.1.0 or before. */
    public static List<FoundLink> of(FittedModel model) {
        Attributes stored = model.attributes().child(ATTRIBUTE);
        return IntStream.range(0, stored.has("columns") ? stored.list("columns").size() : 0)
                .mapToObj(i -> new FoundLink(
                        (int) stored.series("factors").get(i),
                        stored.list("columns").get(i),
                        stored.series("survival").get(i) > 0,
                        stored.series("effects").get(i),
                        Stream.of("highest", "lowest")
                                .map(end -> stored.list(end).get(i))
                                .filter(group -> !group.isEmpty())
                                .toList()))
                .toList();
    }

    /** The link in words. */
    public String direction() {
        if (survival) {
            return effect > 0 ? "higher with earlier events" : "higher with later events";
        }
        return extremes.isEmpty()
                ? (effect > 0 ? "rises with it" : "falls with it")
                : say("higher in “%s” than in “%s”", extremes.get(0), extremes.get(1));
    }

    static FittedModel storedIn(FittedModel model, List<Association> links, List<SurvivalTests> survival) {
        List<FoundLink> found = Stream.concat(
                        survival.stream()
                                .flatMap(time -> time.found().stream()
                                        .map(k -> new FoundLink(
                                                k,
                                                time.columns().time(),
                                                true,
                                                time.tests().get(k).effect(),
                                                List.of()))),
                        Association.notable(links).stream()
                                .map(link -> new FoundLink(
                                        link.factor(),
                                        link.covariate().name(),
                                        false,
                                        link.test().effect().size(),
                                        link.test().effect().extremes())))
                .toList();
        IntFunction<List<String>> groups = end -> found.stream()
                .map(link -> link.extremes.isEmpty() ? "" : link.extremes.get(end))
                .toList();
        return found.isEmpty()
                ? model
                : model.withAttributes(
                        ATTRIBUTE,
                        Attributes.NONE
                                .with("factors", Series.generate(found.size(), i -> found.get(i).factor))
                                .with(
                                        "columns",
                                        found.stream().map(FoundLink::column).toList())
                                .with("survival", Series.generate(found.size(), i -> found.get(i).survival ? 1 : 0))
                                .with("effects", Series.generate(found.size(), i -> found.get(i).effect))
                                .with("highest", groups.apply(0))
                                .with("lowest", groups.apply(1)));
    }
}
