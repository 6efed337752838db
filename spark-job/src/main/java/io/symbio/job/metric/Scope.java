package io.symbio.job.metric;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.parameter.Reception;
import io.symbio.internal.utility.Aim;
import java.util.Arrays;

/** The points at which a quantity has a value, or is worth showing. */
public enum Scope {
    EVERYWHERE(""),
    NOWHERE(""),
    WITH_TAGS("tags above 0"),
    PASSIVE_TAGS("tag_sensitivity_dbm"),
    SIMULATED("symbol_simulation"),
    LEAST_POWER("utility: least-power"),
    MAX_MIN("utility: max-min"),
    /** The utility asks only for more on the primary link. */
    PRIMARY_FIRST(""),
    /** The utility may leave a part of the budget unspent. */
    SAVES_POWER(""),
    OBJECTIVE_IN_DECIBELS("");

    private final String setting;

    Scope(String setting) {
        this.setting = setting;
    }

    /** Returns what a study must set for a point to be included; empty if no quantity needs this scope for a value. */
    public String setting() {
        return setting;
    }

    public boolean includes(Point point) {
        Aim aim = Aim.of(point);
        return switch (this) {
            case EVERYWHERE -> true;
            case NOWHERE -> false;
            case WITH_TAGS -> point.get(Radio.TAGS) > 0;
            case PASSIVE_TAGS ->
                Arrays.stream(point.perTag(Radio.PER_TAG_SENSITIVITY_DBM, Radio.TAG_SENSITIVITY_DBM))
                        .anyMatch(Double::isFinite);
            case SIMULATED -> !point.get(Reception.SYMBOL_SIMULATION).equals("none");
            case LEAST_POWER -> aim == Aim.LEAST_POWER;
            case MAX_MIN -> aim == Aim.MAX_MIN;
            case PRIMARY_FIRST -> aim == Aim.BARRIER || aim == Aim.PRIMARY_RATE;
            case SAVES_POWER -> aim.choosesPower();
            case OBJECTIVE_IN_DECIBELS -> aim.unit.startsWith("dB");
        };
    }
}
