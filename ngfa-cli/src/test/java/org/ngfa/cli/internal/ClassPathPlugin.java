package org.ngfa.cli.internal;

import org.ngfa.core.plugin.Plugin;

/** A plug-in that the tests' own service file names. */
public final class ClassPathPlugin extends Plugin {
    @Override
    protected void configure() {
        addMethod(new ScriptedMethod("plugged-in", context -> {}));
    }
}
