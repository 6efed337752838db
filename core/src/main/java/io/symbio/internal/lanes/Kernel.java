package io.symbio.internal.lanes;

/**
 * The loops under all lane arithmetic. A call of one is a few ints, which each constant names: the registers of its
 * results and operands and then, for a sum, the length of its lists of registers and where each starts. Any other call ends
 * with 1 if the next one has the same a and b, which a kernel then need not read again.
 */
enum Kernel {
    /** (out, x, a, again): out = x a. The next three are called likewise. */
    PRODUCT(4),
    QUOTIENT(4),
    MINIMUM(4),
    MAXIMUM(4),

    /** (out, x, x, again): out = √x. */
    ROOT(4),

    /** (out, x, a, y, b, again): out = x a + y b. */
    COMBINATION(6),

    /** (out, start, length, list a, list b): out = start + Σ a_i b_i. The terms are added two at a time. */
    REAL_DOT(5),

    /** The same for complex numbers, each of which is two registers: (out, out, start, start, length, list a, list b). */
    COMPLEX_DOT(7),

    /** (first, second, a, b, length, list x): first = Σ t_i and second = Σ t_i x_i, where t_i = x_i / (x_i a + b)². */
    SUMS_OVER_SQUARES(6);

    /** How many ints a call has. */
    final int arguments;

    Kernel(int arguments) {
        this.arguments = arguments;
    }
}
