package org.ngfa.io.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ngfa.core.Attributes;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.analysis.FactorTrust;
import org.ngfa.core.internal.analysis.calibration.Sharing;
import org.ngfa.core.internal.analysis.consensus.Families;
import org.ngfa.core.internal.analysis.screening.Screening;
import org.ngfa.core.internal.data.ordering.IndexedAttributes;
import org.ngfa.io.report.internal.findings.FactorProfile;
import org.ngfa.io.report.internal.findings.FactorScope;
import org.ngfa.io.table.internal.TableWriter;

/** Writes the tables that say what to trust: the factors' verdicts, the noise, and what the fit set aside. */
final class TrustTables {
    private TrustTables() {}

    /** Writes {@code factors.csv}, {@code sharing.csv}, and the lists of what was set aside unless they are empty. */
    static void write(FittedModel model, Path folder) throws IOException {
        writeFactors(model, folder.resolve("factors.csv"));
        if (Sharing.isTested(model)) {
            writeSharing(model, folder.resolve("sharing.csv"));
        }
        Screening screening = Screening.of(model);
        if (!screening.entries().isEmpty() || !screening.samples().isEmpty()) {
            writeSetAside(screening, folder.resolve("set-aside.csv"));
        }
        if (!screening.copies().isEmpty()) {
            writeCopies(screening.copies(), folder.resolve("near-copies.csv"));
        }
    }

    /** Each feature's noise in a sample of the mean noise factor. */
    static void writeNoise(FittedModel model, FittedView view, Path file) throws IOException {
        double typical = IntStream.range(0, view.observedCells().size())
                .filter(n -> view.observedCells().get(n) > 0)
                .mapToDouble(view.noise().sampleFactors()::get)
                .average()
                .orElse(1);
        Optional<Series> dispersions = LikelihoodTables.dispersions(model, view);
        List<String> columns =
                dispersions.isPresent() ? List.of("variance", "sd", "dispersion") : List.of("variance", "sd");
        TableWriter.write(file, "feature", view.features(), columns, (d, column) -> {
            double variance = typical * view.noise().featureVariances().get(d);
            return switch (column) {
                case 0 -> variance;
                case 1 -> Math.sqrt(variance);
                default -> dispersions.orElseThrow().get(d);
            };
        });
    }

    private static void writeFactors(FittedModel model, Path file) throws IOException {
        List<String> names = ResultTables.factorNames(model);
        List<FactorTrust> factors = FactorTrust.of(model);
        Attributes further = model.attributes().child(IndexedAttributes.BY_FACTOR);
        List<String> numbers = List.copyOf(further.matrices().keySet());
        List<String> texts = List.copyOf(further.texts().keySet());
        List<String> header = new ArrayList<>(List.of("factor", "kind", "stability", "reproducible"));
        header.addAll(numbers);
        header.addAll(texts);
        header.addAll(List.of("reason", "family"));
        List<List<Integer>> families = Families.of(model);
        ResultTables.table(file, header, table -> {
            for (int k = 0; k < factors.size(); k++) {
                FactorTrust factor = factors.get(k);
                table.text(names.get(k)).text(word(factor.kind())).number(factor.stability());
                table.text(
                        factor.reproducible() == FactorTrust.Reproducible.UNKNOWN ? "NA" : word(factor.reproducible()));
                for (String column : numbers) {
                    Matrix values = further.matrix(column);
                    table.number(values.rows() == 1 ? values.get(0, k) : values.get(k, 0));
                }
                for (String column : texts) {
                    table.text(further.list(column).get(k));
                }
                List<Integer> family = Families.of(model, k);
                table.text(FactorProfile.doubt(k, factor, family))
                        .text(family.isEmpty() ? "NA" : Integer.toString(families.indexOf(family) + 1))
                        .endRow();
            }
        });
    }

    private static void writeSharing(FittedModel model, Path file) throws IOException {
        List<String> names = ResultTables.factorNames(model);
        ResultTables.table(file, List.of("factor", "view", "r", "p", "q", "verdict"), table -> {
            for (int k = 0; k < names.size(); k++) {
                FactorScope scope = FactorScope.of(model, k);
                for (Sharing test : Sharing.of(model, k)) {
                    table.text(names.get(k))
                            .text(test.view())
                            .number(test.r())
                            .number(test.p())
                            .number(test.q())
                            .text(Double.isNaN(test.r()) ? "untested" : scope.verdict(test.view()))
                            .endRow();
                }
            }
        });
    }

    private static void writeSetAside(Screening screening, Path file) throws IOException {
        ResultTables.table(file, List.of("view", "sample", "feature", "treatment"), table -> {
            for (Screening.Sample sample : screening.samples()) {
                table.texts(List.of(sample.view(), sample.sample(), "", "left out"))
                        .endRow();
            }
            for (Screening.Entry entry : screening.entries()) {
                table.texts(List.of(entry.view(), entry.sample(), entry.feature(), "clipped"))
                        .endRow();
            }
        });
    }

    private static void writeCopies(List<Screening.Copy> copies, Path file) throws IOException {
        ResultTables.table(file, List.of("view", "feature", "representative", "correlation"), table -> {
            for (Screening.Copy copy : copies) {
                table.texts(List.of(copy.view(), copy.feature(), copy.representative()));
                table.number(copy.correlation()).endRow();
            }
        });
    }

    private static String word(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
