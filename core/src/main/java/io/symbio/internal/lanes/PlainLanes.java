package io.symbio.internal.lanes;

import java.util.Arrays;

/**
 * Lanes in plain loops, laid out so that the compiler vectorizes them by itself. JDK 17 does that only for a short loop
 * without branches, in which every array has the same index. So each register is an array, and each loop makes one result.
 */
final class PlainLanes extends Lanes {
    /** Such a loop has a high fixed cost, which many lanes must share. */
    private static final int WIDTH = 64;

    private final double[] scratch = new double[count];
    private final double[][] data;

    PlainLanes(Program program, int problems) {
        super(program, Math.min(problems, WIDTH));
        data = new double[program.registers][count];
        program.constants.forEach((value, register) -> Arrays.fill(data[register], value));
    }

    @Override
    Lanes another(Program newProgram, int problems) {
        return new PlainLanes(newProgram, problems);
    }

    @Override
    double get(int register, int lane) {
        return data[register][lane];
    }

    @Override
    void set(int register, int lane, double value) {
        data[register][lane] = value;
    }

    @Override
    KernelLoop loop(Kernel kernel) {
        return new KernelLoop() {
            @Override
            void run(int[] calls) {
                for (int at = 0; at < calls.length; at += kernel.arguments) {
                    double[] out = data[calls[at]];
                    double[] a = data[calls[at + 1]];
                    switch (kernel) {
                        case COMBINATION ->
                            setProducts(count, out, a, data[calls[at + 2]], data[calls[at + 3]], data[calls[at + 4]]);
                        case REAL_DOT -> realDot(out, a, calls[at + 2], calls[at + 3], calls[at + 4]);
                        case COMPLEX_DOT -> complexDot(calls, at);
                        case SUMS_OVER_SQUARES -> sumsOverSquares(calls, at);
                        default -> apply(kernel, count, out, a, data[calls[at + 2]]);
                    }
                }
            }
        };
    }

    private static void apply(Kernel kernel, int count, double[] out, double[] a, double[] b) {
        switch (kernel) {
            case PRODUCT -> {
                for (int lane = 0; lane < count; lane++) {
                    out[lane] = a[lane] * b[lane];
                }
            }
            case QUOTIENT -> {
                for (int lane = 0; lane < count; lane++) {
                    out[lane] = a[lane] / b[lane];
                }
            }
            case MINIMUM -> {
                for (int lane = 0; lane < count; lane++) {
                    out[lane] = Math.min(a[lane], b[lane]);
                }
            }
            case MAXIMUM -> {
                for (int lane = 0; lane < count; lane++) {
                    out[lane] = Math.max(a[lane], b[lane]);
                }
            }
            default -> {
                for (int lane = 0; lane < count; lane++) {
                    out[lane] = Math.sqrt(a[lane]);
                }
            }
        }
    }

    private void realDot(double[] out, double[] start, int length, int a, int b) {
        for (int i = 0; i < length; i += 2) {
            addProducts(
                    count,
                    out,
                    i == 0 ? start : out,
                    listed(a + i),
                    listed(b + i),
                    listed(a + i + 1),
                    listed(b + i + 1));
        }
    }

    private void complexDot(int[] calls, int at) {
        double[] outRe = data[calls[at]];
        double[] outIm = data[calls[at + 1]];
        double[] startRe = data[calls[at + 2]];
        double[] startIm = data[calls[at + 3]];
        for (int a = calls[at + 5], b = calls[at + 6], end = a + calls[at + 4]; a < end; a += 2, b += 2) {
            addDifference(count, outRe, startRe, listed(a), listed(b), listed(a + 1), listed(b + 1));
            addProducts(count, outIm, startIm, listed(a), listed(b + 1), listed(a + 1), listed(b));
            startRe = outRe;
            startIm = outIm;
        }
    }

    private void sumsOverSquares(int[] calls, int at) {
        double[] first = data[calls[at]];
        double[] second = data[calls[at + 1]];
        Arrays.fill(first, 0);
        Arrays.fill(second, 0);
        for (int i = 0; i < calls[at + 4]; i++) {
            double[] x = listed(calls[at + 5] + i);
            divideBySquare(count, scratch, x, data[calls[at + 2]], data[calls[at + 3]]);
            addTerms(count, first, second, scratch, x);
        }
    }

    private double[] listed(int place) {
        return data[program.lists[place]];
    }

    private static void setProducts(int count, double[] out, double[] a, double[] x, double[] b, double[] y) {
        for (int lane = 0; lane < count; lane++) {
            out[lane] = a[lane] * x[lane] + b[lane] * y[lane];
        }
    }

    private static void addProducts(
            int count, double[] out, double[] start, double[] a, double[] x, double[] b, double[] y) {
        for (int lane = 0; lane < count; lane++) {
            out[lane] = start[lane] + (a[lane] * x[lane] + b[lane] * y[lane]);
        }
    }

    private static void addDifference(
            int count, double[] out, double[] start, double[] a, double[] x, double[] b, double[] y) {
        for (int lane = 0; lane < count; lane++) {
            out[lane] = start[lane] + (a[lane] * x[lane] - b[lane] * y[lane]);
        }
    }

    private static void divideBySquare(int count, double[] out, double[] x, double[] a, double[] b) {
        for (int lane = 0; lane < count; lane++) {
            double root = x[lane] * a[lane] + b[lane];
            out[lane] = x[lane] / (root * root);
        }
    }

    private static void addTerms(int count, double[] first, double[] second, double[] terms, double[] x) {
        for (int lane = 0; lane < count; lane++) {
            first[lane] += terms[lane];
            second[lane] += terms[lane] * x[lane];
        }
    }

    @Override
    public String toString() {
        return "plain loops";
    }
}
