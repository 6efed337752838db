package io.symbio.api;

import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.ejml.data.ZMatrixRMaj;

/** One realization, as a scheme sees it. Symbio implements this interface and may add methods; not thread-safe. */
public interface Problem {
    /** Returns the realization's number, counted from 0: the {@code realization} column of its rows. */
    long index();

    /** Returns a copy of the channel as the transmitter knows it: the truth, or its estimate. */
    Channel channel();

    /** Returns the limit on ‖v‖², in watts. */
    double powerBudget();

    /** Returns the noise power at each receive antenna, in watts. */
    double noisePower();

    /**
     * Returns a study parameter by name: an {@code Integer}, a {@code Double}, a {@code String}, or a {@code
     * List<Double>} for the per-tag ones. The study's {@code own_parameters} are among them.
     *
     * @throws IllegalArgumentException if there is no such parameter
     */
    Object parameter(String name);

    /**
     * Returns a new generator whose stream depends only on the seed and the realization. Its uniform and Gaussian
     * draws are the same on every JDK.
     */
    RandomGenerator random();

    /** Completes a transmit beamformer (M×J, ‖v‖² in watts) with the receivers that the baselines use. */
    Design withReceivers(ZMatrixRMaj transmit);

    /** As above, for a design that chooses the reflections α_1 … α_K under {@code reflection_control: optimized}. */
    Design withReceivers(ZMatrixRMaj transmit, double[] reflections);

    /**
     * Scores a design on {@link #channel()} by the exact expectations.
     *
     * @throws IllegalArgumentException if it has the wrong shape, is not finite or exceeds the power budget
     */
    Metrics evaluate(Design design);

    /**
     * Returns a limit on the primary SINR of every design that meets the targets on {@link #channel()}, or a
     * negative number if it is proved that no design meets them. It is NaN where no bound is known.
     */
    double primarySinrBound();

    /**
     * Adds an iterate to the convergence trace of a scheme that {@linkplain Scheme#tracesIterations traces}. Iterations
     * must rise, from 0 for the start. A study traces only a few realizations; on the others this does nothing.
     *
     * @param iterate is asked at once or never, and its matrices are copied
     */
    void trace(int iteration, Supplier<Design> iterate);
}
