package org.ngfa.core.internal.model.binding;

import java.util.Collection;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;

/**
 * Settings that came after release 1.0.0. A plug-in may have taken such a key first. It then keeps it, and ngfa's own
 * setting goes by the key with {@code ngfa.} in front.
 */
public final class LaterSettings {
    private static final String PREFIX = "ngfa.";

    private LaterSettings() {}

    /** The setting, renamed if one of {@code taken} has its key. */
    public static <T> Setting<T> beside(Setting<T> setting, Collection<String> taken) {
        return taken.contains(setting.key()) ? setting.withKey(PREFIX + setting.key()) : setting;
    }

    /** Its value in resolved settings, under whichever key it has there. */
    public static <T> T get(Settings resolved, Setting<T> setting) {
        String renamed = PREFIX + setting.key();
        return resolved.get(resolved.asMap().containsKey(renamed) ? setting.withKey(renamed) : setting);
    }
}
