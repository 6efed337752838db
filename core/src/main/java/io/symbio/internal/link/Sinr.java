package io.symbio.internal.link;

import io.symbio.internal.linalg.ComplexVector;

/** A {@link Decoding}'s SINR behind a receiver. The evaluator and the solvers both use it, and it can be used again. */
final class Sinr {
    final Decoding decoding;
    final Outputs outputs;

    /** S, I and n. */
    double wanted;

    double spread;
    double noise;

    /** After {@link #expectedWithSlopes}: the SINR for each unit of S, and how fast that falls with I and n. */
    final Energy.Slopes slopes = new Energy.Slopes();

    private final Energy energy;

    Sinr(Scene scene, Decoding decoding, Symbols symbols) {
        this.decoding = decoding;
        outputs = new Outputs(scene, decoding);
        energy = decoding.isOfTag() ? symbols.energy() : Energy.ONE;
    }

    /** Sums the powers of the outputs, given ‖u‖² and any spread interference that the decoding does not declare. */
    void addUp(double receiverPower, double moreSpread) {
        wanted = decoding.wanted().power(outputs, 0);
        spread = decoding.spread().power(outputs, moreSpread);
        noise = decoding.noise().power(outputs, 0) + receiverPower;
    }

    double expected() {
        return decoding.isOfTag() ? wanted * energy.gain(spread, noise) : wanted / (spread + noise);
    }

    double expectedWithSlopes() {
        energy.slopes(spread, noise, slopes);
        return wanted * slopes.gain;
    }

    /** Overwrites {@code out} with {@code weight} times the SINR's derivative by the conjugate of each path's output. */
    void differentiate(double weight, ComplexVector out) {
        out.clear();
        decoding.wanted().addSlopes(weight * slopes.gain, outputs, out);
        decoding.spread().addSlopes(-weight * wanted * slopes.byInterference, outputs, out);
        decoding.noise().addSlopes(-weight * wanted * slopes.byNoise, outputs, out);
    }
}
