package io.symbio.job.error;

/** The user's input is at fault. The message names the file, the key and the cause; the exit status is 2. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message);
    }

    /** The message must stand alone, since the cause is shown only on request. */
    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
