package org.ngfa.cli.internal;

import com.google.inject.Module;
import java.util.List;
import java.util.function.Consumer;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Method;
import org.ngfa.core.Provenance;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.engine.Cvi;
import org.ngfa.core.plugin.Plugin;

/** A method from outside the product: it does what a test tells it, and then a short fit that keeps no checkpoints. */
record ScriptedMethod(String name, Consumer<FitContext> script) implements Method {
    private static final Setting<Integer> DEPTH = Setting.count("depth", 3, 1, "The most factors");

    static Module doing(Consumer<FitContext> script) {
        return new Plugin() {
            @Override
            protected void configure() {
                addMethod(new ScriptedMethod("scripted", script));
            }
        };
    }

    @Override
    public String description() {
        return "A method of the tests";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(DEPTH);
    }

    @Override
    public FittedModel fit(Dataset data, Settings settings, FitContext context) {
        script.accept(context);
        FitContext own = FitContext.defaults().withSeed(context.seed()).withThreads(context.threads());
        return new Cvi()
                .fit(data, Settings.defaults().with("max-factors", settings.get(DEPTH)), own)
                .withProvenance(Provenance.of(name, resolve(settings), context.seed()));
    }
}
