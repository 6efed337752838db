package io.symbio.job.metric;

import java.io.Serializable;

/**
 * A metric that a study brings. It is a column of the rows, and is summarized and shown as a built-in one is.
 *
 * @param isShare whether it is true or false, and not a number
 */
public record OwnColumn(String column, boolean isShare) implements Observable, Serializable {
    @Override
    public Declaration declaration() {
        return Declaration.of(kind(), "", "")
                .paired()
                .shown(Appearance.of(
                                column,
                                isShare ? Appearance.Notation.PERCENT : Appearance.Notation.SIGNIFICANT,
                                isShare ? 1 : 4)
                        .inConsole(column, ""));
    }

    @Override
    public ValueKind kind() {
        return isShare ? ValueKind.FLAG : ValueKind.REAL;
    }

    @Override
    public double[] values(SchemeRows rows) {
        return rows.own(column);
    }
}
