package org.ngfa.core;

/**
 * An exception for data or settings that cannot be used. Its message is written for the user, and names the cause and
 * the place.
 */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Takes one or two sentences that name the cause and the place. */
    public InputException(String message) {
        super(message);
    }

    /** Keeps the failure underneath, for a stack trace on request. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
