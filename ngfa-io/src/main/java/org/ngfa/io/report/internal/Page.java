package org.ngfa.io.report.internal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ngfa.core.Provenance;
import org.ngfa.io.internal.files.AtomicFile;

/** One HTML file with its styles, scripts and data inside. Its content policy forbids every network request. */
public record Page(String title, String subtitle, List<Section> sections) {
    private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";
    private static final List<String> SCRIPTS = List.of(
            "drawing",
            "heatmap",
            "factors",
            "bars",
            "lines",
            "ranks",
            "rasters",
            "courses",
            "survival",
            "scatter",
            "page");

    /** A part of the page with an entry in its menu. A closed one opens on a click. */
    public record Section(String heading, List<PageBlock> blocks, boolean closed) {
        /** An open section. */
        public Section(String heading, List<PageBlock> blocks) {
            this(heading, blocks, false);
        }

        /** A closed section. */
        public static Section folded(String heading, List<PageBlock> blocks) {
            return new Section(heading, blocks, true);
        }
    }

    /** Leaves out the sections that have nothing to show. */
    public Page {
        sections = sections.stream().filter(part -> !part.blocks().isEmpty()).toList();
    }

    /** Writes the page, or leaves an earlier file whole. */
    public void write(Path file) {
        String scripts = SCRIPTS.stream()
                .map(script -> Templates.resource("scripts/" + script + ".js"))
                .collect(Collectors.joining());
        String html = Templates.fill(
                "page",
                Map.ofEntries(
                        Map.entry("title", title),
                        Map.entry("subtitle", subtitle),
                        Map.entry("sections", sections),
                        Map.entry("version", Provenance.currentVersion()),
                        Map.entry("style", Templates.resource("page.css")),
                        Map.entry("licence", Templates.resource(D3 + "LICENSE")),
                        Map.entry("library", Templates.resource(D3 + "dist/d3.min.js")),
                        Map.entry("scripts", scripts)));
        AtomicFile.write(file, out -> out.write(html.getBytes(StandardCharsets.UTF_8)));
    }
}
