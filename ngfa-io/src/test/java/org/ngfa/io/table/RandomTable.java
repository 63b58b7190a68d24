package org.ngfa.io.table;

import static java.lang.Double.NaN;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ngfa.core.View;

/** A random view, and the many ways in which programs write it. */
final class RandomTable {
    private static final List<String> NAMES =
            List.of("S", "gene ", "M\u00FCller-", "a,b", "x;y", "say \"hi\" ", "TP53|", "<b>", "5'UTR", "p.");

    private final Random random;
    private final View view;
    private final char separator;
    private final boolean decimalComma;
    private final boolean quoteNames;
    private final boolean quoteNumbers;
    private final boolean turned;

    RandomTable(long seed) {
        random = new Random(seed);
        int samples = random.nextInt(6) == 0 ? 200 + random.nextInt(100) : 2 + random.nextInt(8);
        int features = 2 + random.nextInt(8);
        double[][] rows = new double[samples][features];
        Arrays.stream(rows).forEach(row -> Arrays.setAll(row, feature -> value()));
        rows[random.nextInt(samples)][random.nextInt(features)] = 0.5;
        view = View.of("t", names(samples), names(features), rows);
        separator = ",;\t| ".charAt(random.nextInt(5));
        decimalComma = random.nextInt(3) == 0;
        quoteNames = random.nextBoolean();
        quoteNumbers = random.nextInt(8) == 0;
        turned = random.nextInt(3) == 0;
    }

    View view() {
        return view;
    }

    String orientation() {
        return turned ? "samples-in=columns" : "samples-in=rows";
    }

    String text() {
        List<List<String>> rows = random.nextInt(5) == 0 ? longRows() : wideRows();
        String between = separator + (random.nextInt(6) == 0 ? " " : "");
        String end =
                (separator != ' ' && random.nextInt(8) == 0 ? "" + separator : "") + pick(List.of("\n", "\r\n", "\r"));
        StringBuilder text = new StringBuilder(
                pick(List.of("", "", "", "\n", "Results of the second run\n\n", "# exported 2024-01-05\n")));
        for (List<String> row : rows) {
            text.append(String.join(between, row)).append(end).append(random.nextInt(20) == 0 ? end : "");
        }
        return text.toString();
    }

    byte[] bytes(String text) throws IOException {
        String charset = pick(List.of("UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"));
        byte[] bytes = ((charset.startsWith("UTF") && random.nextBoolean() ? "\uFEFF" : "") + text)
                .getBytes(Charset.forName(charset));
        return random.nextInt(5) == 0 ? Tables.gzip(bytes) : bytes;
    }

    private List<List<String>> wideRows() {
        List<String> down = turned ? view.features() : view.samples();
        List<String> across = turned ? view.samples() : view.features();
        List<String> header =
                new ArrayList<>(pick(List.of(List.<String>of(), List.of(""), List.of("id"), List.of("line"))));
        header.addAll(across);
        List<List<String>> rows = new ArrayList<>(
                List.of(header.stream().map(name -> cell(name, quoteNames)).toList()));
        for (int i = 0; i < down.size(); i++) {
            List<String> row = new ArrayList<>(List.of(cell(down.get(i), quoteNames)));
            for (int j = 0; j < across.size(); j++) {
                row.add(number(turned ? view.get(j, i) : view.get(i, j)));
            }
            rows.add(row);
        }
        return rows;
    }

    private List<List<String>> longRows() {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("sample", "feature", "value")));
        for (int j = 0; j < view.features().size(); j++) {
            for (int i = 0; i < view.samples().size(); i++) {
                rows.add(List.of(
                        cell(view.samples().get(i), quoteNames),
                        cell(view.features().get(j), quoteNames),
                        number(view.get(i, j))));
            }
        }
        return rows;
    }

    private String number(double value) {
        if (Double.isNaN(value)) {
            return cell(pick(List.of("NA", "", "NaN", "#N/A")), quoteNumbers);
        }
        String text = random.nextBoolean()
                ? Double.toString(value)
                : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
        return cell(decimalComma ? text.replace('.', ',') : text, quoteNumbers);
    }

    private String cell(String text, boolean quoted) {
        boolean needed = text.indexOf(separator) >= 0 || text.contains("\"") || (text.isEmpty() && separator == ' ');
        return quoted || needed ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    private double value() {
        return switch (random.nextInt(8)) {
            case 0 -> NaN;
            case 1 -> random.nextInt(2000) - 500;
            case 2 -> random.nextGaussian() * Math.pow(10, random.nextInt(30) - 15);
            default -> Math.round(random.nextGaussian() * 3000) / 1000.0;
        };
    }

    private List<String> names(int count) {
        String shared = random.nextBoolean() ? pick(NAMES) : null;
        return IntStream.range(0, count)
                .mapToObj(i -> (shared != null ? shared : pick(NAMES)) + i)
                .toList();
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
