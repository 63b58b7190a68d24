package org.ngfa.testkit;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.junit.jupiter.api.DynamicTest;
import org.ngfa.core.Settings;
import org.ngfa.core.plugin.Plugin;

/** What the kit says of a plug-in. */
final class Verdicts {
    static final String PASSED = "passed";

    private Verdicts() {}

    /** By the name of each chosen test, {@link #PASSED} or the message with which it fails. */
    static Map<String, String> of(Plugin plugin, Predicate<String> chosen) {
        return of(plugin, Map.of(), chosen);
    }

    static Map<String, String> of(Plugin plugin, Map<String, Settings> settings, Predicate<String> chosen) {
        List<DynamicTest> tests = new PluginContract() {
            @Override
            protected Plugin plugin() {
                return plugin;
            }

            @Override
            protected Settings settings(String name) {
                return settings.getOrDefault(name, Settings.defaults());
            }
        }.keepsTheContract().filter(test -> chosen.test(test.getDisplayName())).toList();
        Map<String, String> verdicts = new TreeMap<>();
        for (DynamicTest test : tests) {
            try {
                test.getExecutable().execute();
                verdicts.put(test.getDisplayName(), PASSED);
            } catch (Throwable failure) {
                verdicts.put(test.getDisplayName(), failure.toString());
            }
        }
        return verdicts;
    }
}
