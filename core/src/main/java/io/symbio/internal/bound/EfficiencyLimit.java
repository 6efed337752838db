package io.symbio.internal.bound;

import io.symbio.internal.utility.EnergyEfficiency;
import io.symbio.internal.utility.RateUtility;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * A limit on one user's energy efficiency. The dual at one SINR gives a line under the least power at every SINR. The
 * efficiency over those lines has one peak, which is a limit, and the next line is taken there.
 */
final class EfficiencyLimit {
    /** The search ends when the limit is within this share of what the dual allows at the peak. */
    private static final double ACCURACY = 2e-5;

    /** The peak is sought down to this share of the greatest SINR, and found to {@link #WIDTH} in ln γ. */
    private static final double RANGE = 1e-40;

    private static final double WIDTH = 1e-10;
    private static final int MAX_ROUNDS = 12;

    private final EnergyEfficiency efficiency;
    private final List<DoubleUnaryOperator> lines = new ArrayList<>();

    private EfficiencyLimit(EnergyEfficiency efficiency) {
        this.efficiency = efficiency;
    }

    /** Takes the range of the user's SINR, and what gives the relaxation with each as its target. */
    static Bound find(EnergyEfficiency efficiency, double least, double most, DoubleFunction<Relaxation> relaxation) {
        EfficiencyLimit limit = new EfficiencyLimit(efficiency);
        double sinr = Math.max(least, most / 2);
        for (int round = 1; ; round++) {
            Relaxation relaxed = relaxation.apply(sinr);
            Bound power = relaxed.leastPower(false);
            double at = sinr;
            double price = relaxed.userPrice;
            limit.lines.add(other -> power.value() + price * (other - at) - Relaxation.ROUNDING * price * (other + at));
            sinr = limit.peak(Math.max(least, RANGE * most), most);
            double value = limit.at(sinr) * (1 + Relaxation.ROUNDING);
            if (value <= limit.at(at) * (1 + ACCURACY) || round == MAX_ROUNDS) {
                return power.as(value);
            }
        }
    }

    private double at(double sinr) {
        double power = 0;
        for (DoubleUnaryOperator line : lines) {
            power = Math.max(power, line.applyAsDouble(sinr));
        }
        return RateUtility.rate(sinr) / efficiency.drawn(power);
    }

    /** Returns where the efficiency is greatest, by cutting off a third of the range at a time. */
    private double peak(double least, double most) {
        double low = StrictMath.log(least);
        double high = StrictMath.log(most);
        while (high - low > WIDTH) {
            double third = (high - low) / 3;
            if (at(StrictMath.exp(low + third)) <= at(StrictMath.exp(high - third))) {
                low += third;
            } else {
                high -= third;
            }
        }
        return StrictMath.exp(high);
    }
}
