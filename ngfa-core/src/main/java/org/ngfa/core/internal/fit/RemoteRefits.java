package org.ngfa.core.internal.fit;

import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Settings;

/** A method that can have other machines make its refits, so that this machine's cores do not limit how many run at once. */
public interface RemoteRefits {
    /** The fit that the method itself would make on one thread. Several threads call it at once. */
    FittedModel refit(Dataset data, Settings settings, long seed);
}
