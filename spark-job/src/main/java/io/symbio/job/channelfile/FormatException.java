package io.symbio.job.channelfile;

import java.io.IOException;

/** What is wrong with a channel file's content, in words for its user. The caller adds the file's name. */
final class FormatException extends IOException {
    private static final long serialVersionUID = 1;

    FormatException(String message) {
        super(message);
    }

    static FormatException damaged(String detail) {
        return new FormatException("is truncated or damaged: " + detail);
    }

    static FormatException notNumeric(String array, String what) {
        return new FormatException("'" + array + "' is " + what + ", but must be a full array of numbers");
    }
}
