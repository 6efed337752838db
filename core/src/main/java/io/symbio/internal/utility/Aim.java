package io.symbio.internal.utility;

import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.Point;

/** The choices of {@code utility}, each with what its {@code objective} column holds. */
public enum Aim {
    BARRIER("Primary SINR", "dB"),
    SUM("Weighted sum of the rates", "bit/s/Hz"),
    PROPORTIONAL_FAIR("Weighted sum of the log rates", ""),
    HARMONIC_MEAN("Harmonic mean of the rates", "bit/s/Hz"),
    LEAST_POWER("Used power", "dBm"),
    MAX_MIN("Least tag SINR", "dB"),
    PRIMARY_RATE("Primary rate", "bit/s/Hz"),
    ENERGY_EFFICIENCY("Energy efficiency", "bit/Hz/J");

    public final String label;

    /** Empty for a pure number. */
    public final String unit;

    Aim(String label, String unit) {
        this.label = label;
        this.unit = unit;
    }

    public static Aim of(Point point) {
        return Parameter.constant(Aim.class, point.get(Optimization.UTILITY));
    }

    /** Returns whether more of the objective is better. */
    public boolean maximizes() {
        return this != LEAST_POWER;
    }

    /** Returns whether the objective is an average of every link's rate, which takes no notice of the tags' targets. */
    public boolean averagesRates() {
        return this == SUM || this == PROPORTIONAL_FAIR || this == HARMONIC_MEAN;
    }

    /** Returns whether less than the whole power budget can be better. */
    public boolean choosesPower() {
        return this == LEAST_POWER || this == ENERGY_EFFICIENCY;
    }
}
