package org.ngfa.core.internal.wiring;

import com.google.inject.Inject;
import java.util.List;
import java.util.Map;
import org.ngfa.core.InputException;
import org.ngfa.core.Method;
import org.ngfa.core.engine.Parts;
import org.ngfa.core.internal.data.text.Spelling;

/** Every method and prior that the installed {@link Plugin}s added. Get it from the injector. */
public record Catalog(Map<String, Method> byName, Parts parts) {
    @Inject
    public Catalog {}

    /** All methods, in the order in which they were added. */
    public List<Method> methods() {
        return List.copyOf(byName.values());
    }

    /** The method of this name; an {@link InputException} if there is none. */
    public Method method(String name) {
        Method method = byName.get(name);
        if (method == null) {
            throw new InputException("There is no method '" + name + "'. " + Spelling.suggest(name, byName.keySet()));
        }
        return method;
    }
}
