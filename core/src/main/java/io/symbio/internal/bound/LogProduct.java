package io.symbio.internal.bound;

/** The logarithm of a long product, for the price of one logarithm. */
final class LogProduct {
    private static final double LN_2 = StrictMath.log(2);

    private double product = 1;
    private int exponent;

    void times(double factor) {
        product *= factor;
        if (product < 1e-100 || product > 1e100) {
            int shift = Math.getExponent(product);
            product = Math.scalb(product, -shift);
            exponent += shift;
        }
    }

    double log() {
        return StrictMath.log(product) + exponent * LN_2;
    }
}
