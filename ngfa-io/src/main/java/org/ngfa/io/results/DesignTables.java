package org.ngfa.io.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ngfa.core.Attributes;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.data.ordering.IndexedAttributes;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.core.internal.model.design.InformedFactor;
import org.ngfa.core.internal.model.design.SampleGroups;
import org.ngfa.io.table.internal.TableWriter;

/** Writes what a model learned from covariates, groups, time and sets of features. */
final class DesignTables {
    private DesignTables() {}

    /** Writes those tables that the model has. {@code files} holds the stem of each view's files. */
    static void write(FittedModel model, List<String> files, Path folder) throws IOException {
        Optional<Effects> effects = Effects.of(model);
        if (effects.isPresent()) {
            writeEffects(model, effects.get(), files, folder);
        }
        Optional<SampleGroups> groups = SampleGroups.of(model);
        if (groups.isPresent()) {
            writeShares(model, groups.get(), folder.resolve("variance-explained-by-group.csv"));
        }
        if (model.attributes().child(IndexedAttributes.BY_FACTOR).has("set")) {
            writeMembers(model, folder.resolve("set-members.csv"));
        }
        Attributes bySample = model.attributes().child("score-prior").child(IndexedAttributes.BY_SAMPLE);
        if (bySample.child(IndexedAttributes.BY_FACTOR).has("inclusion")) {
            TableWriter.write(
                    folder.resolve("score-inclusion.csv"),
                    "sample",
                    model.samples(),
                    ResultTables.factorNames(model),
                    bySample.child(IndexedAttributes.BY_FACTOR).matrix("inclusion")::get);
        }
    }

    private static void writeEffects(FittedModel model, Effects effects, List<String> files, Path folder)
            throws IOException {
        for (int m = 0; m < files.size(); m++) {
            FittedView view = model.views().get(m);
            Path means = ResultTables.place(folder.resolve("effects"), files.get(m));
            TableWriter.write(means, "feature", view.features(), effects.names(), effects.mean(view.name())::get);
            Path spreads = ResultTables.place(folder.resolve("effects-sd"), files.get(m));
            TableWriter.write(spreads, "feature", view.features(), effects.names(), effects.sd(view.name())::get);
        }
    }

    private static void writeShares(FittedModel model, SampleGroups groups, Path file) throws IOException {
        List<String> header = new ArrayList<>(List.of("view", "group"));
        header.addAll(ResultTables.shareColumns(model));
        ResultTables.table(file, header, table -> {
            for (FittedView view : model.views()) {
                Matrix shares = groups.shares(view.name());
                for (int g = 0; g < shares.rows(); g++) {
                    table.text(view.name()).text(groups.levels().get(g));
                    for (double share : shares.row(g)) {
                        table.number(share);
                    }
                    table.endRow();
                }
            }
        });
    }

    private static void writeMembers(FittedModel model, Path file) throws IOException {
        List<String> names = ResultTables.factorNames(model);
        ResultTables.table(file, List.of("factor", "view", "set", "feature", "status"), table -> {
            for (InformedFactor factor : InformedFactor.of(model)) {
                List<String> head = List.of(names.get(factor.factor()), factor.view(), factor.set());
                writeFeatures(table, head, factor.kept(), "kept");
                writeFeatures(table, head, factor.added(), "added");
                writeFeatures(table, head, factor.dropped(), "dropped");
            }
        });
    }

    private static void writeFeatures(TableWriter table, List<String> head, List<String> features, String status)
            throws IOException {
        for (String feature : features) {
            table.texts(head).text(feature).text(status).endRow();
        }
    }
}
