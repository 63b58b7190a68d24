package org.ngfa.io.report.internal;

import java.util.List;
import java.util.Map;

/** A piece of a section. Blocks are made from plain text only, so no caller can put markup in a page. */
public final class PageBlock {
    private final String html;

    /** Charts that a menu shows together. */
    public record Option(String label, List<? extends Chart> charts) {}

    private record Choice(String title, List<Option> options) {}

    PageBlock(String template, Map<String, ?> values) {
        this.html = Templates.fill(template, values);
    }

    /** The main finding, in larger type. */
    public static PageBlock lead(String text) {
        return new PageBlock("paragraph", Map.of("kind", "lead", "text", text));
    }

    /** A paragraph. */
    public static PageBlock text(String text) {
        return new PageBlock("paragraph", Map.of("kind", "text", "text", text));
    }

    /** Small print on how to read or trust something. */
    public static PageBlock aside(String text) {
        return new PageBlock("paragraph", Map.of("kind", "aside", "text", text));
    }

    /** A bulleted list. */
    public static PageBlock list(List<String> items) {
        return new PageBlock("list", Map.of("kind", "list", "heading", "", "items", items));
    }

    /** The findings that follow the lead. */
    public static PageBlock answer(List<String> items) {
        return new PageBlock("list", Map.of("kind", "answer", "heading", "", "items", items));
    }

    /** A list that must not be overlooked. */
    public static PageBlock notice(String heading, List<String> items) {
        return new PageBlock("list", Map.of("kind", "notice", "heading", heading, "items", items));
    }

    /** Text to copy, such as a command. */
    public static PageBlock code(String text) {
        return new PageBlock("code", Map.of("text", text));
    }

    /** Blocks that appear on a click. */
    public static PageBlock folded(String summary, List<PageBlock> blocks) {
        return new PageBlock("folded", Map.of("summary", summary, "blocks", blocks));
    }

    /** Charts side by side. */
    public static PageBlock charts(List<? extends Chart> charts) {
        return choice("", List.of(new Option("", charts)));
    }

    /** A menu of at least one option. Only the chosen one is drawn, which keeps a large page quick. */
    public static PageBlock choice(String title, List<Option> options) {
        return new PageBlock("charts", Map.of("json", ChartJson.of(new Choice(title, options))));
    }

    /** The table that all {@link Chart.Scatter} charts of a page read. */
    public static PageBlock samples(Chart.Samples samples) {
        return new PageBlock("data", Map.of("id", "samples", "json", ChartJson.of(samples)));
    }

    /** The markup, for the templates. */
    public String html() {
        return html;
    }
}
