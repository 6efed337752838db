package io.symbio.internal.channel;

import io.symbio.internal.link.BitErrorRate;
import io.symbio.internal.random.Stream;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The random numbers of one realization. How many a scene takes never depends on their values. */
interface Draws {
    NormalizedGaussianSampler normals(Stream stream, long index);

    DoubleSupplier uniforms(Stream stream, long index);

    record Seeded(long seed, long realization) implements Draws {
        @Override
        public NormalizedGaussianSampler normals(Stream stream, long index) {
            return ZigguratSampler.NormalizedGaussian.of(stream.open(seed, realization, index));
        }

        @Override
        public DoubleSupplier uniforms(Stream stream, long index) {
            return stream.open(seed, realization, index)::nextDouble;
        }
    }

    /** Takes every number from one sequence of standard normals z. A uniform is Φ(z). */
    record Given(NormalizedGaussianSampler z) implements Draws {
        @Override
        public NormalizedGaussianSampler normals(Stream stream, long index) {
            return z;
        }

        @Override
        public DoubleSupplier uniforms(Stream stream, long index) {
            return () -> BitErrorRate.tail(-z.sample());
        }
    }
}
