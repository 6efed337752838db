package io.symbio.job.question;

/** A metric as a function of a realization, whose channel is a function of independent standard normals z. */
public interface Sampler {
    /** Returns the length of z. */
    int normals();

    /**
     * Returns the metric of each realization, which is never NaN.
     *
     * @param indexes each gives whatever is random beside the channel, such as pilot noise. They may repeat.
     */
    double[] values(long[] indexes, double[][] z);
}
