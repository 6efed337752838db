package io.symbio.internal.problem;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The JDK's generator interface over Commons RNG, whose samplers do not change with the JDK. */
final class PortableRandom implements RandomGenerator {
    private final UniformRandomProvider source;
    private final ContinuousSampler normal;
    private final ContinuousSampler exponential;

    PortableRandom(UniformRandomProvider source) {
        this.source = source;
        normal = ZigguratSampler.NormalizedGaussian.of(source);
        exponential = ZigguratSampler.Exponential.of(source);
    }

    @Override
    public long nextLong() {
        return source.nextLong();
    }

    @Override
    public double nextGaussian() {
        return normal.sample();
    }

    @Override
    public double nextGaussian(double mean, double deviation) {
        return mean + deviation * normal.sample();
    }

    @Override
    public double nextExponential() {
        return exponential.sample();
    }
}
