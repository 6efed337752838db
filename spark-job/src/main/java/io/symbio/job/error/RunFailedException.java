package io.symbio.job.error;

/** The input was good, but the run could not finish. The message gives the cause; the exit status is 1. */
public final class RunFailedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public RunFailedException(String message) {
        super(message);
    }

    /** The message must stand alone, since the cause is shown only on request. */
    public RunFailedException(String message, Throwable cause) {
        super(message, cause);
    }
}
