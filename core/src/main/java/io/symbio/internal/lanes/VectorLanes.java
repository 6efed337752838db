package io.symbio.internal.lanes;

import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Lanes on the Vector API, in one array. The kernels work on every lane, in use or not, and keep their sums in registers.
 *
 * <p>JDK 17 puts vectors on the heap, and runs many times slower, in two cases that the kernels avoid. One is a vector
 * passed to a method that is not inlined. The other is a compiled method of more than about 32 vector operations. So each
 * kernel is one small method, in a class of its own so that no caller inlines it beside another.
 */
final class VectorLanes extends Lanes {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LENGTH = SPECIES.length();

    /** Two vectors, so that one's addition runs while the other's waits. */
    private static final int WIDTH = 2 * LENGTH;

    private double[] memory = {};

    VectorLanes(int problems) {
        super(Math.min(problems, WIDTH));
        if (LENGTH < 2) {
            throw new UnsupportedOperationException("vectors of " + LENGTH + " numbers do not suit the lanes");
        }
    }

    @Override
    Lanes another(int problems) {
        return new VectorLanes(problems);
    }

    @Override
    void grow(int newNumbers) {
        memory = Arrays.copyOf(memory, Math.multiplyExact(newNumbers, WIDTH));
    }

    @Override
    double get(int number, int lane) {
        return memory[number * WIDTH + lane];
    }

    @Override
    void set(int number, int lane, double value) {
        memory[number * WIDTH + lane] = value;
    }

    @Override
    int spacing() {
        return WIDTH;
    }

    @Override
    KernelLoop step(Kernel kernel) {
        return switch (kernel) {
            case APPLY -> new Apply();
            case SCALE -> new Scaling();
            case COMBINE -> new Combine();
            case SUM_PRODUCTS -> new SumProducts();
            case SUM_OVER_SQUARES -> new SumOverSquares();
            case DOT -> new Dot();
        };
    }

    private final class Apply extends KernelLoop {
        private static final int ARGUMENTS = Kernel.APPLY.arguments;

        @Override
        void run(int[] calls) {
            double[] data = memory;
            for (int at = 0; at != calls.length; at += ARGUMENTS) {
                int operation = calls[at];
                int out = calls[at + 1];
                int a = calls[at + 2];
                int b = calls[at + 3];
                for (int lane = 0; lane < WIDTH; lane += LENGTH) {
                    DoubleVector left = fromArray(SPECIES, data, a + lane);
                    DoubleVector right = fromArray(SPECIES, data, b + lane);
                    // Each branch stores its own result: one that left its branch would go on the heap.
                    if (operation == Kernel.QUOTIENT) {
                        left.div(right).intoArray(data, out + lane);
                    } else if (operation == Kernel.MINIMUM) {
                        left.min(right).intoArray(data, out + lane);
                    } else if (operation == Kernel.MAXIMUM) {
                        left.max(right).intoArray(data, out + lane);
                    } else {
                        left.sqrt().intoArray(data, out + lane);
                    }
                }
            }
        }
    }

    private final class Scaling extends KernelLoop {
        private static final int ARGUMENTS = Kernel.SCALE.arguments;

        @Override
        void run(int[] calls) {
            double[] data = memory;
            for (int at = 0; at != calls.length; at += ARGUMENTS) {
                int out = calls[at + 1];
                int x = calls[at + 2];
                int a = calls[at + 3];
                int end = out + calls[at] * WIDTH;
                DoubleVector a0 = fromArray(SPECIES, data, a);
                DoubleVector a1 = fromArray(SPECIES, data, a + LENGTH);
                do {
                    fromArray(SPECIES, data, x).mul(a0).intoArray(data, out);
                    fromArray(SPECIES, data, x + LENGTH).mul(a1).intoArray(data, out + LENGTH);
                    out += WIDTH;
                    x += WIDTH;
                } while (out != end);
            }
        }
    }

    private final class Combine extends KernelLoop {
        private static final int ARGUMENTS = Kernel.COMBINE.arguments;

        @Override
        void run(int[] calls) {
            double[] data = memory;
            for (int at = 0; at != calls.length; at += ARGUMENTS) {
                int out = calls[at + 1];
                int x = calls[at + 2];
                int y = calls[at + 3];
                int end = out + calls[at] * WIDTH;
                DoubleVector a0 = fromArray(SPECIES, data, calls[at + 4]);
                DoubleVector a1 = fromArray(SPECIES, data, calls[at + 4] + LENGTH);
                DoubleVector b0 = fromArray(SPECIES, data, calls[at + 5]);
                DoubleVector b1 = fromArray(SPECIES, data, calls[at + 5] + LENGTH);
                do {
                    DoubleVector sum0 = fromArray(SPECIES, data, x)
                            .mul(a0)
                            .add(fromArray(SPECIES, data, y).mul(b0));
                    DoubleVector sum1 = fromArray(SPECIES, data, x + LENGTH)
                            .mul(a1)
                            .add(fromArray(SPECIES, data, y + LENGTH).mul(b1));
                    sum0.intoArray(data, out);
                    sum1.intoArray(data, out + LENGTH);
                    out += WIDTH;
                    x += WIDTH;
                    y += WIDTH;
                } while (out != end);
            }
        }
    }

    private final class SumProducts extends KernelLoop {
        private static final int ARGUMENTS = Kernel.SUM_PRODUCTS.arguments;

        @Override
        void run(int[] calls) {
            double[] data = memory;
            for (int at = 0; at != calls.length; at += ARGUMENTS) {
                int pairs = calls[at];
                DoubleVector sum0 = fromArray(SPECIES, data, calls[at + 2]);
                DoubleVector sum1 = fromArray(SPECIES, data, calls[at + 2] + LENGTH);
                int a = calls[at + 3];
                int aStep = calls[at + 4];
                int b = calls[at + 5];
                int bStep = calls[at + 6];
                do {
                    DoubleVector first0 = fromArray(SPECIES, data, a).mul(fromArray(SPECIES, data, b));
                    DoubleVector first1 =
                            fromArray(SPECIES, data, a + LENGTH).mul(fromArray(SPECIES, data, b + LENGTH));
                    a += aStep;
                    b += bStep;
                    DoubleVector second0 = fromArray(SPECIES, data, a).mul(fromArray(SPECIES, data, b));
                    DoubleVector second1 =
                            fromArray(SPECIES, data, a + LENGTH).mul(fromArray(SPECIES, data, b + LENGTH));
                    a += aStep;
                    b += bStep;
                    sum0 = first0.add(second0).add(sum0);
                    sum1 = first1.add(second1).add(sum1);
                } while (--pairs != 0);
                sum0.intoArray(data, calls[at + 1]);
                sum1.intoArray(data, calls[at + 1] + LENGTH);
            }
        }
    }

    private final class SumOverSquares extends KernelLoop {
        private static final int ARGUMENTS = Kernel.SUM_OVER_SQUARES.arguments;

        @Override
        void run(int[] calls) {
            double[] data = memory;
            for (int at = 0; at != calls.length; at += ARGUMENTS) {
                for (int lane = 0; lane < WIDTH; lane += LENGTH) {
                    DoubleVector a = fromArray(SPECIES, data, calls[at + 4] + lane);
                    DoubleVector b = fromArray(SPECIES, data, calls[at + 5] + lane);
                    DoubleVector first = DoubleVector.broadcast(SPECIES, 0.0);
                    DoubleVector second = first;
                    int next = calls[at + 3] + lane;
                    int end = next + calls[at] * WIDTH;
                    do {
                        DoubleVector x = fromArray(SPECIES, data, next);
                        DoubleVector root = x.mul(a).add(b);
                        DoubleVector term = x.div(root.mul(root));
                        first = term.add(first);
                        second = term.mul(x).add(second);
                        next += WIDTH;
                    } while (next != end);
                    first.intoArray(data, calls[at + 1] + lane);
                    second.intoArray(data, calls[at + 2] + lane);
                }
            }
        }
    }

    private final class Dot extends KernelLoop {
        private static final int ARGUMENTS = Kernel.DOT.arguments;

        @Override
        void run(int[] calls) {
            double[] data = memory;
            for (int at = 0; at != calls.length; at += ARGUMENTS) {
                int terms = calls[at];
                int re = calls[at + 7];
                int im = WIDTH - re;
                int start = calls[at + 2];
                DoubleVector re0 = fromArray(SPECIES, data, start + re);
                DoubleVector re1 = fromArray(SPECIES, data, start + re + LENGTH);
                DoubleVector im0 = fromArray(SPECIES, data, start + im);
                DoubleVector im1 = fromArray(SPECIES, data, start + im + LENGTH);
                int a = calls[at + 3];
                int aStep = calls[at + 4];
                int bRe = calls[at + 5] + re;
                int bIm = calls[at + 5] + im;
                int bStep = calls[at + 6];
                do {
                    DoubleVector aRe0 = fromArray(SPECIES, data, a);
                    DoubleVector aIm1 = fromArray(SPECIES, data, a + WIDTH + LENGTH);
                    DoubleVector aRe1 = fromArray(SPECIES, data, a + LENGTH);
                    DoubleVector aIm0 = fromArray(SPECIES, data, a + WIDTH);
                    DoubleVector bRe0 = fromArray(SPECIES, data, bRe);
                    DoubleVector bRe1 = fromArray(SPECIES, data, bRe + LENGTH);
                    DoubleVector bIm0 = fromArray(SPECIES, data, bIm);
                    DoubleVector bIm1 = fromArray(SPECIES, data, bIm + LENGTH);
                    re0 = aRe0.mul(bRe0).sub(aIm0.mul(bIm0)).add(re0);
                    im0 = aRe0.mul(bIm0).add(aIm0.mul(bRe0)).add(im0);
                    re1 = aRe1.mul(bRe1).sub(aIm1.mul(bIm1)).add(re1);
                    im1 = aRe1.mul(bIm1).add(aIm1.mul(bRe1)).add(im1);
                    a += aStep;
                    bRe += bStep;
                    bIm += bStep;
                } while (--terms != 0);
                int out = calls[at + 1];
                re0.intoArray(data, out + re);
                re1.intoArray(data, out + re + LENGTH);
                im0.intoArray(data, out + im);
                im1.intoArray(data, out + im + LENGTH);
            }
        }
    }

    @Override
    public String toString() {
        return "Vector API, " + SPECIES.vectorBitSize() + " bits";
    }
}
