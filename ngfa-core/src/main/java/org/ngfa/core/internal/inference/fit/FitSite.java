package org.ngfa.core.internal.inference.fit;

import java.util.Set;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Method;
import org.ngfa.core.Settings;

/**
 * Where a method's data lie and its refits run. A method that works on a cluster implements it; for any other, all is
 * {@link #HERE}. It is all that an analysis knows of clusters.
 */
public interface FitSite {
    /** This process. */
    FitSite HERE = new FitSite() {};

    static FitSite of(Method method) {
        return method instanceof FitSite site ? site : HERE;
    }

    /** Whether the entries stay on other machines. Of the data set that is passed around, only names and annotations are then real. */
    default boolean keepsEntries() {
        return false;
    }

    /** The real entries of some of a data set's samples. */
    default Dataset entries(Dataset data, Set<String> samples) {
        return data.selectSamples(samples);
    }

    /** The method that fits what {@link #entries} gave. */
    default Method forEntries(Method method) {
        return method;
    }

    /** How many refits of small data can run at once, if this machine lends so many threads. */
    default int refitsAtOnce(int threads) {
        return threads;
    }

    /** The method's fit of small data. Several threads call it at once. */
    default FittedModel refit(Method method, Dataset data, Settings settings, FitContext context) {
        return method.fit(data, settings, context);
    }
}
