package io.symbio.internal.symbol;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Circular Gaussian noise of unit power. */
final class ComplexNoise {
    private static final double COMPONENT_DEVIATION = Math.sqrt(0.5);

    private final ZigguratSampler.NormalizedGaussian normal;

    ComplexNoise(UniformRandomProvider random) {
        normal = ZigguratSampler.NormalizedGaussian.of(random);
    }

    /** Returns a real or an imaginary part. */
    double component() {
        return COMPONENT_DEVIATION * normal.sample();
    }
}
