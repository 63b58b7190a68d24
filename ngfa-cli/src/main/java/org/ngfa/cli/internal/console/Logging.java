package org.ngfa.cli.internal.console;

import java.util.Map;

/**
 * Chooses how the libraries' logs are shown, before the first logger exists. Log4j's core is slow to start, so it is
 * used only with {@code --verbose} or a configuration of the user's; otherwise the API's own logger prints warnings.
 */
public final class Logging {
    private static final String CONFIGURATION = "log4j2.configurationFile";

    private Logging() {}

    public static void configure(boolean verbose) {
        if (System.getProperty(CONFIGURATION) != null || System.getenv("LOG4J_CONFIGURATION_FILE") != null) {
            return;
        }
        Map<String, String> properties = verbose
                ? Map.of(CONFIGURATION, "classpath:org/ngfa/cli/verbose-log.properties")
                : Map.of(
                        "log4j2.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider",
                        "org.apache.logging.log4j.simplelog.level", "WARN",
                        "org.apache.logging.log4j.simplelog.io.jhdf.WritableHdfFile.level", "ERROR",
                        "org.apache.logging.log4j.simplelog.showShortLogname", "false");
        properties.forEach(System.getProperties()::putIfAbsent);
    }
}
