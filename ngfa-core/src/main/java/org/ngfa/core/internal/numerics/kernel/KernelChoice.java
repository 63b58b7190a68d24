package org.ngfa.core.internal.numerics.kernel;

import java.util.Objects;
import org.apache.logging.log4j.LogManager;

/** Chooses the kernels for this JVM. */
public final class KernelChoice {
    /** What the JVM offers cannot change, so the choice is made, and logged, once. */
    private static final Kernels BEST = choose();

    private KernelChoice() {}

    /** The vector kernels where the JVM and the processor allow them, otherwise the plain ones. */
    public static Kernels best() {
        return BEST;
    }

    private static Kernels choose() {
        try {
            if (!VectorModule.load()) {
                return plain("the JVM was started without --add-modules " + VectorModule.NAME);
            }
            // By name, because the class cannot even be linked without the module.
            return Class.forName(KernelChoice.class.getPackageName() + ".VectorKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError unusable) {
            return plain(String.valueOf(Objects.requireNonNullElse(unusable.getCause(), unusable)));
        }
    }

    private static Kernels plain(String reason) {
        LogManager.getLogger(KernelChoice.class).info("Using the plain kernels: {}", reason);
        return new PlainKernels();
    }
}
