package io.symbio.job.metric;

import java.util.List;

/**
 * How the report and the console show a quantity's mean.
 *
 * @param title of its figure and its column in the report
 * @param decimals digits after the point; or, where the notation has no fixed point, significant digits
 * @param consoleHeading two lines, or none to leave it out of the console
 * @param shownIn it is shown for a sweep with such a point
 */
public record Appearance(String title, Notation notation, int decimals, List<String> consoleHeading, Scope shownIn) {

    /** How a mean is scaled, drawn and written. */
    public enum Notation {
        PLAIN,
        /** Of unknown size, so written to significant digits. */
        SIGNIFICANT,
        /** A ratio, put in dB after averaging. */
        DECIBELS,
        PERCENT,
        /** Written plainly, and drawn on a logarithmic axis. */
        DECADES,
        /** Written with an exponent, and drawn on a logarithmic axis. */
        SCIENTIFIC
    }

    public static Appearance of(String title, Notation notation, int decimals) {
        return new Appearance(title, notation, decimals, List.of(), Scope.EVERYWHERE);
    }

    public Appearance inConsole(String first, String second) {
        return new Appearance(title, notation, decimals, List.of(first, second), shownIn);
    }

    Appearance onlyIn(Scope scope) {
        return new Appearance(title, notation, decimals, consoleHeading, scope);
    }
}
