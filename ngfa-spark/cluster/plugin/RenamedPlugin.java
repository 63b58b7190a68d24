import java.util.List;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Method;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.engine.MeanField;
import org.ngfa.core.plugin.Plugin;

/** Adds a method that executors can know only from this plug-in's jar. */
public final class RenamedPlugin extends Plugin {
    @Override
    protected void configure() {
        Method engine = new MeanField();
        addMethod(new Method() {
            @Override
            public String name() {
                return "renamed";
            }

            @Override
            public String description() {
                return "Mean-field inference under another name";
            }

            @Override
            public List<Setting<?>> settings() {
                return engine.settings();
            }

            @Override
            public FittedModel fit(Dataset data, Settings settings, FitContext context) {
                return engine.fit(data, settings, context);
            }
        });
    }
}
