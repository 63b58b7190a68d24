package example;

import org.ngfa.core.plugin.Plugin;
import org.ngfa.testkit.PluginContract;

class HorseshoeTest extends PluginContract {
    @Override
    protected Plugin plugin() {
        return new HorseshoePlugin();
    }
}
