package io.symbio.internal.lanes;

import java.util.Arrays;

/**
 * Lanes in plain loops, laid out so that the compiler vectorizes them by itself. JDK 17 does that only for a short loop
 * without branches, in which every array has the same index. So each number is an array, and each loop makes one result.
 */
final class PlainLanes extends Lanes {
    /** Such a loop has a high fixed cost, which many lanes must share. */
    private static final int WIDTH = 64;

    private final double[] scratch = new double[count];
    private double[][] data = {};

    PlainLanes(int problems) {
        super(Math.min(problems, WIDTH));
    }

    @Override
    Lanes another(int problems) {
        return new PlainLanes(problems);
    }

    @Override
    void grow(int newNumbers) {
        double[][] old = data;
        data = new double[newNumbers][];
        Arrays.setAll(data, i -> i < old.length ? old[i] : new double[count]);
    }

    @Override
    double get(int number, int lane) {
        return data[number][lane];
    }

    @Override
    void set(int number, int lane, double value) {
        data[number][lane] = value;
    }

    @Override
    int spacing() {
        return 1;
    }

    @Override
    KernelLoop step(Kernel kernel) {
        return new KernelLoop() {
            @Override
            void run(int[] calls) {
                switch (kernel) {
                    case APPLY -> apply(calls);
                    case SCALE -> scale(calls);
                    case COMBINE -> combine(calls);
                    case SUM_PRODUCTS -> sumProducts(calls);
                    case SUM_OVER_SQUARES -> sumOverSquares(calls);
                    case DOT -> dot(calls);
                }
            }
        };
    }

    private void apply(int[] calls) {
        for (int at = 0; at < calls.length; at += Kernel.APPLY.arguments) {
            apply(calls[at], count, data[calls[at + 1]], data[calls[at + 2]], data[calls[at + 3]]);
        }
    }

    private static void apply(int operation, int count, double[] out, double[] a, double[] b) {
        switch (operation) {
            case Kernel.QUOTIENT -> {
                for (int lane = 0; lane < count; lane++) {
                    out[lane] = a[lane] / b[lane];
                }
            }
            case Kernel.MINIMUM -> {
                for (int lane = 0; lane < count; lane++) {
                    out[lane] = Math.min(a[lane], b[lane]);
                }
            }
            case Kernel.MAXIMUM -> {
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

    private void scale(int[] calls) {
        for (int at = 0; at < calls.length; at += Kernel.SCALE.arguments) {
            for (int i = 0; i < calls[at]; i++) {
                setProduct(count, data[calls[at + 1] + i], data[calls[at + 3]], data[calls[at + 2] + i]);
            }
        }
    }

    private void combine(int[] calls) {
        for (int at = 0; at < calls.length; at += Kernel.COMBINE.arguments) {
            double[] a = data[calls[at + 4]];
            double[] b = data[calls[at + 5]];
            for (int i = 0; i < calls[at]; i++) {
                setProducts(count, data[calls[at + 1] + i], a, data[calls[at + 2] + i], b, data[calls[at + 3] + i]);
            }
        }
    }

    private void sumProducts(int[] calls) {
        for (int at = 0; at < calls.length; at += Kernel.SUM_PRODUCTS.arguments) {
            double[] out = data[calls[at + 1]];
            double[] start = data[calls[at + 2]];
            int aStep = calls[at + 4];
            int bStep = calls[at + 6];
            for (int i = 0, a = calls[at + 3], b = calls[at + 5]; i < calls[at]; i++, a += 2 * aStep, b += 2 * bStep) {
                addProducts(count, out, i == 0 ? start : out, data[a], data[b], data[a + aStep], data[b + bStep]);
            }
        }
    }

    private void sumOverSquares(int[] calls) {
        for (int at = 0; at < calls.length; at += Kernel.SUM_OVER_SQUARES.arguments) {
            double[] first = data[calls[at + 1]];
            double[] second = data[calls[at + 2]];
            Arrays.fill(first, 0);
            Arrays.fill(second, 0);
            for (int i = 0; i < calls[at]; i++) {
                double[] x = data[calls[at + 3] + i];
                divideBySquare(count, scratch, x, data[calls[at + 4]], data[calls[at + 5]]);
                addTerms(count, first, second, scratch, x);
            }
        }
    }

    private void dot(int[] calls) {
        for (int at = 0; at < calls.length; at += Kernel.DOT.arguments) {
            int out = calls[at + 1];
            int re = calls[at + 7];
            int im = 1 - re;
            int start = calls[at + 2];
            for (int i = 0, a = calls[at + 3], b = calls[at + 5];
                    i < calls[at];
                    i++, a += calls[at + 4], b += calls[at + 6]) {
                addDifference(
                        count, data[out + re], data[start + re], data[a], data[b + re], data[a + 1], data[b + im]);
                addProducts(count, data[out + im], data[start + im], data[a], data[b + im], data[a + 1], data[b + re]);
                start = out;
            }
        }
    }

    private static void setProduct(int count, double[] out, double[] a, double[] x) {
        for (int lane = 0; lane < count; lane++) {
            out[lane] = a[lane] * x[lane];
        }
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
