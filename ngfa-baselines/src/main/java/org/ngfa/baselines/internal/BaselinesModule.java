package org.ngfa.baselines.internal;

import java.util.List;
import org.ngfa.baselines.Bass;
import org.ngfa.baselines.Bcca;
import org.ngfa.baselines.Bibfa;
import org.ngfa.baselines.Gfa;
import org.ngfa.baselines.Sgfa;
import org.ngfa.baselines.Ssgfa;
import org.ngfa.core.plugin.Plugin;

/** Adds the six baselines to ngfa's methods. */
public final class BaselinesModule extends Plugin {
    /** Takes no arguments. */
    public BaselinesModule() {}

    @Override
    protected void configure() {
        List.of(new Gfa(), new Sgfa(), new Ssgfa(), new Bass(), new Bibfa(), new Bcca())
                .forEach(this::addMethod);
    }
}
