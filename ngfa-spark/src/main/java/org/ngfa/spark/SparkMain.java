package org.ngfa.spark;

import java.net.URI;
import java.net.URL;
import java.util.List;
import java.util.Objects;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.ngfa.cli.internal.CommandProcess;
import org.ngfa.cli.internal.console.Console;
import org.ngfa.cli.internal.option.GlobalOptions;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.data.text.UserPaths;
import org.ngfa.spark.internal.cluster.Cluster;
import org.ngfa.spark.internal.cluster.GuiceVersion;
import org.ngfa.spark.internal.files.HadoopFiles;

/** What {@code spark-submit} starts: the commands and flags of {@code ngfa}, with fits and studies on the cluster. */
public final class SparkMain {
    private static final String LOG_CONFIGURATION = "log4j2.configurationFile";
    private static final int BAD_USAGE = 2;

    private SparkMain() {}

    /** Runs a command, and ends the process with its status unless that is 0. */
    public static void main(String[] arguments) {
        SparkConf conf = new SparkConf();
        // Left to its first message, Spark would put its own profile in the place of ours.
        conf.initializeLogIfNecessary(false, true);
        configureLogs(List.of(arguments));
        int status;
        try (Cluster cluster = new Cluster(conf)) {
            status = run(cluster, arguments);
        }
        // YARN takes any exit for a failure.
        if (status != 0) {
            System.exit(status);
        }
    }

    static int run(Cluster cluster, String... arguments) {
        HadoopFiles.install(cluster::hadoop);
        try {
            GuiceVersion.check();
            if (GlobalOptions.scan(arguments).plugins().stream().anyMatch(jar -> UserPaths.isAddress(jar.toString()))) {
                throw new InputException("--plugins takes a path on the driver's machine. Give the address of a plug-in"
                        + " to spark-submit, with --jars.");
            }
        } catch (InputException refused) {
            Console.ofProcess(false).error(String.valueOf(refused.getMessage()));
            return BAD_USAGE;
        }
        return CommandProcess.run(arguments, new SparkModule(cluster));
    }

    /** Spark logs several lines for each task. Unless the user has set up its logs, only trouble is shown. */
    private static void configureLogs(List<String> arguments) {
        if (System.getProperty(LOG_CONFIGURATION) != null || System.getProperty("log4j.configurationFile") != null) {
            return;
        }
        URL own = ClassLoader.getSystemResource("log4j2.properties");
        boolean verbose = arguments.contains("--verbose") || arguments.contains("-v");
        URL chosen = own != null
                ? own
                : Objects.requireNonNull(
                        SparkMain.class.getResource(verbose ? "verbose-log.properties" : "quiet-log.properties"));
        System.setProperty(LOG_CONFIGURATION, chosen.toString());
        Configurator.reconfigure(URI.create(chosen.toString()));
    }
}
