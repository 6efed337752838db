package io.symbio.internal.utility;

import io.symbio.internal.link.Scene;
import io.symbio.internal.solver.Objective;

/** f = −(the transmit power in dBm). */
record PowerSaving(Scene scene) implements Objective {
    private static final double DECIBELS_A_NEPER = 10 / StrictMath.log(10);

    @Override
    public boolean reads(int quantity) {
        return quantity == scene.quantities.power();
    }

    @Override
    public double value(double[] quantities) {
        return 0 - scene.powerDbm(quantities[scene.quantities.power()]);
    }

    @Override
    public void slopes(double[] quantities, double[] out) {
        out[scene.quantities.power()] = -DECIBELS_A_NEPER / quantities[scene.quantities.power()];
    }
}
