package org.ngfa.io.report.internal.section;

import static org.ngfa.io.report.internal.Words.and;

import java.util.List;
import org.ngfa.core.FittedModel;
import org.ngfa.core.internal.model.design.InformedFactor;
import org.ngfa.io.report.internal.PageBlock;
import org.ngfa.io.report.internal.Table;
import org.ngfa.io.report.internal.findings.FactorProfile;

/** The factors that have taken on a set of features, and where the data overruled the set. */
final class InformedSection {
    private static final int NAMED = 4;

    private InformedSection() {}

    static List<PageBlock> of(FittedModel model) {
        List<InformedFactor> informed = InformedFactor.of(model);
        if (informed.isEmpty()) {
            return List.of();
        }
        Table table = new Table().words("Factor", "View", "Set", "Members kept", "Features added", "Members dropped");
        for (InformedFactor factor : informed) {
            table.row(
                    FactorProfile.name(factor.factor()),
                    factor.view(),
                    factor.set(),
                    and(factor.kept(), NAMED),
                    and(factor.added(), NAMED),
                    and(factor.dropped(), NAMED));
        }
        return List.of(
                PageBlock.text("A set raises its members' odds of loading on the factor, and the data may overrule it."
                        + " Testing these factors for enrichment in the same sets would be circular."),
                table.block());
    }
}
