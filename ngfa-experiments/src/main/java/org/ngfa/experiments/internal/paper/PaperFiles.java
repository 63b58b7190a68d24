package org.ngfa.experiments.internal.paper;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.ngfa.io.internal.files.AtomicFile;
import org.ngfa.io.internal.files.FileNames;
import org.ngfa.io.report.internal.Chart;

/** Writes each figure as SVG and PDF, each table as LaTeX, and one LaTeX document that shows them all. */
public final class PaperFiles {
    private static final int LONGEST_NAME = 80;

    /** Nothing floats, since LaTeX has room for few floats at once. Whatever exceeds the page is shrunk to it. */
    private static final String PREAMBLE = """
        \\documentclass[a4paper]{article}
        \\usepackage[margin=2cm]{geometry}
        \\usepackage{booktabs,graphicx}
        \\setlength{\\parindent}{0pt}
        \\raggedbottom
        \\newsavebox{\\shown}
        \\newcommand{\\exhibit}[3]{%
          \\sbox{\\shown}{#3}%
          \\ifdim\\wd\\shown>\\linewidth\\sbox{\\shown}{\\resizebox{\\linewidth}{!}{\\usebox{\\shown}}}\\fi
          \\ifdim\\dimexpr\\ht\\shown+\\dp\\shown>.85\\textheight\\sbox{\\shown}{\\resizebox*{!}{.85\\textheight}{\\usebox{\\shown}}}\\fi
          \\par\\bigskip\\begin{minipage}{\\linewidth}\\centerline{\\usebox{\\shown}}\\medskip\\small\\textbf{#1.} #2\\end{minipage}\\par\\bigskip}
        \\begin{document}
        """;

    private PaperFiles() {}

    /** Writes {@code figures/}, {@code tables/} and the document into a folder. */
    public static void write(Path folder, String document, String title, String introduction, List<Exhibit> exhibits) {
        StringBuilder body = new StringBuilder(
                PREAMBLE + "\\section*{" + Latex.escaped(title) + "}\n" + Latex.escaped(introduction) + "\n\n");
        List<String> tableNames = fileNames(
                exhibits.stream().filter(Exhibit.OfTable.class::isInstance).toList());
        List<String> figureNames = fileNames(
                exhibits.stream().filter(Exhibit.OfChart.class::isInstance).toList());
        int table = 0;
        int figure = 0;
        for (Exhibit exhibit : exhibits) {
            if (exhibit instanceof Exhibit.OfTable shown) {
                String file = "tables/" + tableNames.get(table++) + ".tex";
                writeText(folder.resolve(file), Latex.tabular(shown.table().cells()));
                body.append(placed("Table", table, exhibit, "\\input{" + file + "}"));
            } else {
                String file = "figures/" + figureNames.get(figure++);
                Drawing drawing = draw(((Exhibit.OfChart) exhibit).chart());
                AtomicFile.write(folder.resolve(file + ".svg"), out -> SvgFile.write(drawing, out));
                AtomicFile.write(folder.resolve(file + ".pdf"), out -> PdfFile.write(drawing, out));
                body.append(placed("Figure", figure, exhibit, "\\includegraphics[scale=0.75]{" + file + ".pdf}"));
            }
        }
        writeText(folder.resolve(document), body + "\\end{document}\n");
    }

    private static Drawing draw(Chart chart) {
        if (chart instanceof Chart.Bars bars) {
            return Plots.bars(bars);
        }
        if (chart instanceof Chart.Lines lines) {
            return Plots.lines(lines);
        }
        if (chart instanceof Chart.Ranks ranks) {
            return Plots.ranks(ranks);
        }
        return chart instanceof Chart.Images images ? Rasters.images(images) : Rasters.loadings((Chart.Loadings) chart);
    }

    private static String placed(String kind, int count, Exhibit exhibit, String content) {
        return "\\exhibit{" + kind + " " + (exhibit.number().isEmpty() ? Integer.toString(count) : exhibit.number())
                + "}{" + Latex.escaped(exhibit.caption()) + "}{" + content + "}\n";
    }

    /** Letters, digits and hyphens alone, which LaTeX takes in any file's name. */
    private static List<String> fileNames(List<Exhibit> exhibits) {
        UnaryOperator<String> plain = name -> {
            String words = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
            String kept =
                    words.substring(0, Math.min(words.length(), LONGEST_NAME)).replaceAll("^-|-$", "");
            return FileNames.of(List.of(kept.isEmpty() ? "unnamed" : kept))
                    .get(0)
                    .replace('_', 'x');
        };
        return FileNames.unique(exhibits.stream().map(Exhibit::name).toList(), plain, UnaryOperator.identity(), "-");
    }

    private static void writeText(Path file, String text) {
        AtomicFile.write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }
}
