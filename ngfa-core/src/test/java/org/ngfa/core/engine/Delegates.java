package org.ngfa.core.engine;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.ngfa.core.prior.PriorType;

/** Makes plug-ins that hand every call to a built-in part. They show only its public interfaces, and so does what they return. */
final class Delegates {
    /** In front of the part's name. */
    static final String PREFIX = "plugged-";

    private final LongAdder calls = new LongAdder();
    private final Map<String, Object> answers;

    /** Faithful ones. */
    Delegates() {
        this(Map.of());
    }

    /** Ones that have their own answers to the methods of these names. */
    Delegates(Map<String, Object> answers) {
        this.answers = answers;
    }

    long calls() {
        return calls.sum();
    }

    /** The built-in parts, and a delegate of each. */
    Parts parts() {
        Parts builtIn = Parts.builtIn();
        Priors priors = builtIn.priors();
        priors = withAll(priors, builtIn.priors().inclusion(), Priors::withInclusion);
        priors = withAll(priors, builtIn.priors().slab(), Priors::withSlab);
        priors = withAll(priors, builtIn.priors().noise(), Priors::withNoise);
        Parts parts = withAll(Parts.of(priors), builtIn.loadings(), Parts::withLoadings);
        parts = withAll(parts, builtIn.scores(), Parts::withScores);
        return withAll(parts, builtIn.likelihoods(), Parts::withLikelihood);
    }

    @SuppressWarnings("unchecked") // A proxy has all the public interfaces of its part.
    private <T, P> T withAll(T first, List<PriorType<P>> types, BiFunction<T, PriorType<P>, T> with) {
        T all = first;
        for (PriorType<P> type : types) {
            all = with.apply(
                    all,
                    new PriorType<>(
                            PREFIX + type.name(),
                            type.description(),
                            type.settings(),
                            given -> (P) proxy(type.factory().apply(given)),
                            type.engines()));
        }
        return all;
    }

    private Object proxy(Object part) {
        Class<?>[] shown = interfaces(part.getClass())
                .filter(Delegates::isPluggable)
                .distinct()
                .toArray(Class<?>[]::new);
        return Proxy.newProxyInstance(getClass().getClassLoader(), shown, (self, method, arguments) -> {
            calls.increment();
            if (answers.containsKey(method.getName())) {
                return answers.get(method.getName());
            }
            try {
                Object result = method.invoke(part, arguments);
                return isPluggable(method.getReturnType()) ? proxy(result) : result;
            } catch (InvocationTargetException failure) {
                throw failure.getCause();
            }
        });
    }

    private static Stream<Class<?>> interfaces(Class<?> type) {
        return Stream.<Class<?>>concat(Stream.of(type.getInterfaces()), Stream.ofNullable(type.getSuperclass()))
                .flatMap(above -> Stream.concat(Stream.of(above), interfaces(above)));
    }

    private static boolean isPluggable(Class<?> type) {
        return type.isInterface()
                && !type.isSealed()
                && Modifier.isPublic(type.getModifiers())
                && type.getName().startsWith("org.ngfa.")
                && !type.getName().contains(".internal.");
    }
}
