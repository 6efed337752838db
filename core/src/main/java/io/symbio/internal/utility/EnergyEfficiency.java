package io.symbio.internal.utility;

import io.symbio.internal.link.Quantities;
import io.symbio.internal.solver.Objective;

/**
 * f = Σ log₂(1 + γ_i) over the users, divided by the watts that the transmitter draws.
 *
 * @param amplifierPower the amplifier's watts at the whole budget
 * @param circuitPower P_c, in watts
 */
public record EnergyEfficiency(Quantities index, double amplifierPower, double circuitPower) implements Objective {
    /** Returns the watts drawn at a share of the budget. */
    public double drawn(double power) {
        return power * amplifierPower + circuitPower;
    }

    @Override
    public boolean reads(int quantity) {
        return quantity < index.users() || quantity == index.power();
    }

    @Override
    public double value(double[] quantities) {
        double rate = 0;
        for (int i = 0; i < index.users(); i++) {
            rate += RateUtility.rate(quantities[i]);
        }
        return rate / drawn(quantities[index.power()]);
    }

    @Override
    public void slopes(double[] quantities, double[] out) {
        double watts = drawn(quantities[index.power()]);
        for (int i = 0; i < index.users(); i++) {
            out[i] = 1 / (RateUtility.LN_2 * (1 + quantities[i]) * watts);
        }
        out[index.power()] = -value(quantities) * amplifierPower / watts;
    }

    @Override
    public void curvature(double[] quantities, double[] out) {
        for (int i = 0; i < index.users(); i++) {
            out[i] = 1
                    / (RateUtility.LN_2 * (1 + quantities[i]) * (1 + quantities[i]) * drawn(quantities[index.power()]));
        }
    }
}
