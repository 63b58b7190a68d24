package org.ngfa.core.internal.analysis.consensus;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.ngfa.core.Estimate;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.inference.Jobs;
import org.ngfa.core.internal.analysis.consensus.JoinedLoadings.Partner;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.numerics.Vectors;

/**
 * The mean of several fits, called members. Their factors are paired with those of the mean and averaged in turn, as in k-means.
 * Each counts by its cosine with the mean, so that a partner which is another factor altogether blurs it little.
 * A factor is kept if the first member has it, which has seen all samples and so can find the weakest, or if most members have it.
 */
public final class MemberAverage {
    /** The pairing as a rule settles in three or four. */
    private static final int MOST_ROUNDS = 10;

    private final List<FittedModel> members;

    /** The views of the first member. */
    private final List<FittedView> reference;

    /** For each member, the partner of each factor of the mean. */
    private final List<List<Partner>> partners;

    /** The first member is the fit to all samples. The others have its features in each of their views. */
    public MemberAverage(List<FittedModel> members, Jobs jobs) {
        this.members = members;
        this.reference = members.get(0).views();
        this.partners =
                paired(jobs.map(members.size(), index -> JoinedLoadings.of(members.get(index), reference)), jobs);
    }

    /** The views with their mean loadings and inclusion probabilities. All else in them is that of one member. */
    public List<FittedView> views() {
        return reference.stream().map(this::averaged).toList();
    }

    /** Sample × factor: the mean over the members that have seen the sample and have the factor. */
    public Matrix scores(List<String> samples) {
        List<int[]> rows = members.stream()
                .map(member -> NameMatch.places(samples, member.samples()))
                .toList();
        return Matrix.generate(samples.size(), factors(), (n, k) -> {
            double sum = 0;
            int count = 0;
            for (int i = 0; i < members.size(); i++) {
                Partner partner = partners.get(i).get(k);
                if (partner.exists() && rows.get(i)[n] >= 0) {
                    sum += Math.signum(partner.cosine())
                            * members.get(i).scores().mean().get(rows.get(i)[n], partner.factor());
                    count++;
                }
            }
            return sum / Math.max(count, 1);
        });
    }

    public int factors() {
        return partners.get(0).size();
    }

    /** It starts from the first member, unless most others have more factors. */
    private static List<List<Partner>> paired(List<JoinedLoadings> fits, Jobs jobs) {
        JoinedLoadings median = fits.stream()
                .sorted(Comparator.comparingInt(JoinedLoadings::factors))
                .toList()
                .get(fits.size() / 2);
        JoinedLoadings mean = median.factors() > fits.get(0).factors() ? median : fits.get(0);

        List<List<Partner>> partners = List.of();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            JoinedLoadings present = mean;
            List<List<Partner>> next = jobs.map(fits.size(), index -> present.partnersIn(fits.get(index)));
            if (pairing(next).equals(pairing(partners))) {
                break;
            }
            partners = next;
            mean = JoinedLoadings.sum(fits, partners);
        }
        List<List<Partner>> all = partners;
        int[] kept = Vectors.where(
                mean.factors(),
                k -> all.get(0).get(k).exists()
                        || 2 * all.stream().filter(own -> own.get(k).exists()).count() > all.size());
        return all.stream()
                .map(own -> Arrays.stream(kept).mapToObj(own::get).toList())
                .toList();
    }

    private static List<List<Integer>> pairing(List<List<Partner>> partners) {
        return partners.stream()
                .map(own -> own.stream().map(Partner::factor).toList())
                .toList();
    }

    private FittedView averaged(FittedView view) {
        return new FittedView(
                view.name(),
                view.features(),
                view.centres(),
                view.scales(),
                new Estimate(
                        mean(view, own -> own.loadings().mean(), true),
                        mean(view, own -> own.loadings().variance(), false)),
                view.inclusion() == null ? null : mean(view, own -> Objects.requireNonNull(own.inclusion()), false),
                view.noise(),
                view.observedCells(),
                Series.of(new double[factors()]),
                0);
    }

    /** A member in whose samples a feature is constant says nothing of it. */
    private Matrix mean(FittedView view, Function<FittedView, Matrix> part, boolean signed) {
        double[][] sums = new double[view.features().size()][factors()];
        double[][] weights = new double[sums.length][factors()];
        for (int i = 0; i < members.size(); i++) {
            Partner[] paired = partners.get(i).toArray(Partner[]::new);
            JoinedLoadings.named(members.get(i), view.name()).ifPresent(own -> {
                Matrix values = part.apply(own);
                for (int d : Vectors.where(sums.length, feature -> own.scales().get(feature) > 0)) {
                    for (int k = 0; k < paired.length; k++) {
                        if (paired[k].exists()) {
                            double weight = paired[k].cosine();
                            sums[d][k] += (signed ? weight : Math.abs(weight)) * values.get(d, paired[k].factor());
                            weights[d][k] += Math.abs(weight);
                        }
                    }
                }
            });
        }
        return Matrix.generate(sums.length, factors(), (d, k) -> weights[d][k] > 0 ? sums[d][k] / weights[d][k] : 0);
    }
}
