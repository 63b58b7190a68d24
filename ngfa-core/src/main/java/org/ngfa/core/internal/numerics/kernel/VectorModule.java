package org.ngfa.core.internal.numerics.kernel;

/**
 * The JDK's module of the Vector API. Java warns of it at every start with {@code --add-modules}, and has no flag against
 * that. So the launchers export the JDK's own loader of modules instead, and the module is loaded when it is needed.
 */
final class VectorModule {
    static final String NAME = "jdk.incubator.vector";

    private static final String LOADER_PACKAGE = "jdk.internal.module";

    private VectorModule() {}

    /** Loads the module if need be, and says whether this JVM was started so that it can be used. */
    static boolean load() throws ReflectiveOperationException {
        if (ModuleLayer.boot().findModule(NAME).isPresent()) {
            return true;
        }
        if (!Object.class.getModule().isExported(LOADER_PACKAGE, VectorModule.class.getModule())) {
            return false;
        }
        Class.forName(LOADER_PACKAGE + ".Modules")
                .getMethod("loadModule", String.class)
                .invoke(null, NAME);
        return true;
    }
}
