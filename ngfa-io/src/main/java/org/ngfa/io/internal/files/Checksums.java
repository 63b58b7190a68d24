package org.ngfa.io.internal.files;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The digest that tells whether files, or the data in them, are the same. */
public final class Checksums {
    private Checksums() {}

    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException requiredOfEveryJdk) {
            throw new IllegalStateException(requiredOfEveryJdk);
        }
    }
}
