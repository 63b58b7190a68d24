package org.ngfa.spark.internal.cluster;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.MapBinder;
import java.security.CodeSource;
import org.ngfa.core.InputException;

/** Guice keeps its name in ngfa's jar, since plug-ins extend it. So a cluster's own Guice takes its place. */
public final class GuiceVersion {
    private GuiceVersion() {}

    /** Refuses a Guice before 4.2, which has no multibindings and would be mixed with those of another version. */
    public static void check() {
        String core = origin(AbstractModule.class);
        if (!core.equals(origin(MapBinder.class))) {
            throw new InputException(
                    "The Guice in " + core + " is first on Spark's class path, and ngfa needs version 4.2"
                            + " or later. Give spark-submit --conf spark.driver.userClassPathFirst=true"
                            + " --conf spark.executor.userClassPathFirst=true.");
        }
    }

    private static String origin(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        return source == null ? "" : String.valueOf(source.getLocation());
    }
}
