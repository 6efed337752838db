package io.symbio.internal.lanes;

/**
 * The loops under all lane arithmetic. A call of one is a list of ints, which each constant names. A letter is the index
 * of a number among the lanes' numbers, and a step is the distance from one term's number to the next one's.
 */
enum Kernel {
    /** (operation, out, a, b): out = operation(a, b). */
    APPLY(4),

    /** (count, out, x, a): out_i = a x_i, for {@code count} numbers in a row. */
    SCALE(4),

    /** (count, out, x, y, a, b): out_i = a x_i + b y_i, for {@code count} numbers in a row. */
    COMBINE(6),

    /** (pairs, out, start, a, step, b, step): out = start + Σ_i a_i b_i. The terms are added two at a time. */
    SUM_PRODUCTS(7),

    /** (count, first, second, x, a, b): first = Σ_i t_i and second = Σ_i t_i x_i, where t_i = x_i / (x_i a + b)². */
    SUM_OVER_SQUARES(6),

    /**
     * (terms, out, start, a, step, b, step, swap): out = start + Σ_i a_i b_i, for complex numbers, each of whose imaginary
     * parts follows its real part. If {@code swap} is 1, the two parts of out, start and each b change places. That makes
     * it start + Σ_i conj(a_i) b_i.
     */
    DOT(8);

    // The operations of APPLY. The root is that of a alone.
    static final int QUOTIENT = 0;
    static final int MINIMUM = 1;
    static final int MAXIMUM = 2;
    static final int ROOT = 3;

    /** How many ints a call has. */
    final int arguments;

    Kernel(int arguments) {
        this.arguments = arguments;
    }
}
