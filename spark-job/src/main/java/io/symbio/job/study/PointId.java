package io.symbio.job.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.symbio.internal.parameter.Point;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The {@code point_id} of the result tables. It depends on the point's values alone, and never changes. */
public final class PointId {
    /** With 64 bits, the chance of a collision among 100,000 points is 3e-10. */
    private static final int BYTES = 8;

    private PointId() {}

    /** Returns "p" and the start of the SHA-256 of a line {@code name=value} for each value that is not the default. */
    public static String of(Point point) {
        StringBuilder text = new StringBuilder();
        point.changes()
                .forEach((name, value) -> text.append(name)
                        .append('=')
                        .append(Values.format(value))
                        .append('\n'));
        try {
            byte[] hash =
                    MessageDigest.getInstance("SHA-256").digest(text.toString().getBytes(UTF_8));
            return "p" + HexFormat.of().formatHex(hash, 0, BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JDK has SHA-256", e);
        }
    }
}
