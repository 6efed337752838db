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

    private final double[] memory;

    /** Where two neighbours in the program's lists are in memory, in one number, which halves the loads and their checks. */
    private final long[] pairs;

    VectorLanes(Program program, int problems) {
        super(program, Math.min(problems, WIDTH));
        if (LENGTH < 2) {
            throw new UnsupportedOperationException("vectors of " + LENGTH + " numbers do not suit the lanes");
        }
        memory = new double[Math.multiplyExact(program.registers, WIDTH)];
        pairs = new long[Math.max(0, program.lists.length - 1)];
        Arrays.setAll(
                pairs,
                i -> (((long) program.lists[i + 1] * WIDTH) << Integer.SIZE) | ((long) program.lists[i] * WIDTH));
        program.constants.forEach(
                (value, register) -> Arrays.fill(memory, register * WIDTH, (register + 1) * WIDTH, value));
    }

    @Override
    Lanes another(Program newProgram, int problems) {
        return new VectorLanes(newProgram, problems);
    }

    @Override
    double get(int register, int lane) {
        return memory[register * WIDTH + lane];
    }

    @Override
    void set(int register, int lane, double value) {
        memory[register * WIDTH + lane] = value;
    }

    @Override
    KernelLoop loop(Kernel kernel) {
        return switch (kernel) {
            case PRODUCT -> new Product();
            case QUOTIENT, MINIMUM, MAXIMUM, ROOT -> new Apply(kernel);
            case COMBINATION -> new Combination();
            case REAL_DOT -> new RealDot();
            case COMPLEX_DOT -> new ComplexDot();
            case SUMS_OVER_SQUARES -> new SumsOverSquares();
        };
    }

    private final class Product extends KernelLoop {
        private static final int ARGUMENTS = Kernel.PRODUCT.arguments;

        @Override
        void run(int[] calls) {
            double[] data = memory;
            for (int at = 0; at != calls.length; ) {
                DoubleVector a0 = fromArray(SPECIES, data, calls[at + 2] * WIDTH);
                DoubleVector a1 = fromArray(SPECIES, data, calls[at + 2] * WIDTH + LENGTH);
                do {
                    int out = calls[at] * WIDTH;
                    int x = calls[at + 1] * WIDTH;
                    fromArray(SPECIES, data, x).mul(a0).intoArray(data, out);
                    fromArray(SPECIES, data, x + LENGTH).mul(a1).intoArray(data, out + LENGTH);
                    at += ARGUMENTS;
                } while (calls[at - 1] != 0);
            }
        }
    }

    private final class Apply extends KernelLoop {
        private static final int ARGUMENTS = Kernel.QUOTIENT.arguments;

        private final Kernel kernel;

        Apply(Kernel kernel) {
            this.kernel = kernel;
        }

        @Override
        void run(int[] calls) {
            double[] data = memory;
            for (int at = 0; at != calls.length; at += ARGUMENTS) {
                for (int lane = 0; lane < WIDTH; lane += LENGTH) {
                    int out = calls[at] * WIDTH + lane;
                    DoubleVector a = fromArray(SPECIES, data, calls[at + 1] * WIDTH + lane);
                    DoubleVector b = fromArray(SPECIES, data, calls[at + 2] * WIDTH + lane);
                    // Each branch stores its own result: one that left its branch would go on the heap.
                    if (kernel == Kernel.QUOTIENT) {
                        a.div(b).intoArray(data, out);
                    } else if (kernel == Kernel.MINIMUM) {
                        a.min(b).intoArray(data, out);
                    } else if (kernel == Kernel.MAXIMUM) {
                        a.max(b).intoArray(data, out);
                    } else {
                        a.sqrt().intoArray(data, out);
                    }
                }
            }
        }
    }

    private final class Combination extends KernelLoop {
        private static final int ARGUMENTS = Kernel.COMBINATION.arguments;

        @Override
        void run(int[] calls) {
            double[] data = memory;
            for (int at = 0; at != calls.length; ) {
                DoubleVector a0 = fromArray(SPECIES, data, calls[at + 2] * WIDTH);
                DoubleVector a1 = fromArray(SPECIES, data, calls[at + 2] * WIDTH + LENGTH);
                DoubleVector b0 = fromArray(SPECIES, data, calls[at + 4] * WIDTH);
                DoubleVector b1 = fromArray(SPECIES, data, calls[at + 4] * WIDTH + LENGTH);
                do {
                    int out = calls[at] * WIDTH;
                    int x = calls[at + 1] * WIDTH;
                    int y = calls[at + 3] * WIDTH;
                    DoubleVector sum0 = fromArray(SPECIES, data, x)
                            .mul(a0)
                            .add(fromArray(SPECIES, data, y).mul(b0));
                    DoubleVector sum1 = fromArray(SPECIES, data, x + LENGTH)
                            .mul(a1)
                            .add(fromArray(SPECIES, data, y + LENGTH).mul(b1));
                    sum0.intoArray(data, out);
                    sum1.intoArray(data, out + LENGTH);
                    at += ARGUMENTS;
                } while (calls[at - 1] != 0);
            }
        }
    }

    private final class RealDot extends KernelLoop {
        private static final int ARGUMENTS = Kernel.REAL_DOT.arguments;

        @Override
        void run(int[] calls) {
            double[] data = memory;
            long[] lists = pairs;
            for (int at = 0; at != calls.length; at += ARGUMENTS) {
                DoubleVector sum0 = fromArray(SPECIES, data, calls[at + 1] * WIDTH);
                DoubleVector sum1 = fromArray(SPECIES, data, calls[at + 1] * WIDTH + LENGTH);
                int left = calls[at + 3];
                int right = calls[at + 4];
                int end = left + calls[at + 2];
                do {
                    int a = (int) lists[left];
                    int b = (int) (lists[left] >> Integer.SIZE);
                    int x = (int) lists[right];
                    int y = (int) (lists[right] >> Integer.SIZE);
                    left += 2;
                    right += 2;
                    DoubleVector ax0 = fromArray(SPECIES, data, a).mul(fromArray(SPECIES, data, x));
                    DoubleVector ax1 = fromArray(SPECIES, data, a + LENGTH).mul(fromArray(SPECIES, data, x + LENGTH));
                    DoubleVector by0 = fromArray(SPECIES, data, b).mul(fromArray(SPECIES, data, y));
                    DoubleVector by1 = fromArray(SPECIES, data, b + LENGTH).mul(fromArray(SPECIES, data, y + LENGTH));
                    sum0 = ax0.add(by0).add(sum0);
                    sum1 = ax1.add(by1).add(sum1);
                } while (left != end);
                sum0.intoArray(data, calls[at] * WIDTH);
                sum1.intoArray(data, calls[at] * WIDTH + LENGTH);
            }
        }
    }

    private final class ComplexDot extends KernelLoop {
        private static final int ARGUMENTS = Kernel.COMPLEX_DOT.arguments;

        @Override
        void run(int[] calls) {
            double[] data = memory;
            long[] lists = pairs;
            for (int at = 0; at != calls.length; at += ARGUMENTS) {
                DoubleVector re0 = fromArray(SPECIES, data, calls[at + 2] * WIDTH);
                DoubleVector re1 = fromArray(SPECIES, data, calls[at + 2] * WIDTH + LENGTH);
                DoubleVector im0 = fromArray(SPECIES, data, calls[at + 3] * WIDTH);
                DoubleVector im1 = fromArray(SPECIES, data, calls[at + 3] * WIDTH + LENGTH);
                int a = calls[at + 5];
                int b = calls[at + 6];
                int end = a + calls[at + 4];
                do {
                    int aRe = (int) lists[a];
                    int aIm = (int) (lists[a] >> Integer.SIZE);
                    int bRe = (int) lists[b];
                    int bIm = (int) (lists[b] >> Integer.SIZE);
                    DoubleVector aRe0 = fromArray(SPECIES, data, aRe);
                    DoubleVector aRe1 = fromArray(SPECIES, data, aRe + LENGTH);
                    DoubleVector aIm0 = fromArray(SPECIES, data, aIm);
                    DoubleVector aIm1 = fromArray(SPECIES, data, aIm + LENGTH);
                    DoubleVector bRe0 = fromArray(SPECIES, data, bRe);
                    DoubleVector bRe1 = fromArray(SPECIES, data, bRe + LENGTH);
                    DoubleVector bIm0 = fromArray(SPECIES, data, bIm);
                    DoubleVector bIm1 = fromArray(SPECIES, data, bIm + LENGTH);
                    re0 = aRe0.mul(bRe0).sub(aIm0.mul(bIm0)).add(re0);
                    im0 = aRe0.mul(bIm0).add(aIm0.mul(bRe0)).add(im0);
                    re1 = aRe1.mul(bRe1).sub(aIm1.mul(bIm1)).add(re1);
                    im1 = aRe1.mul(bIm1).add(aIm1.mul(bRe1)).add(im1);
                    a += 2;
                    b += 2;
                } while (a != end);
                re0.intoArray(data, calls[at] * WIDTH);
                re1.intoArray(data, calls[at] * WIDTH + LENGTH);
                im0.intoArray(data, calls[at + 1] * WIDTH);
                im1.intoArray(data, calls[at + 1] * WIDTH + LENGTH);
            }
        }
    }

    private final class SumsOverSquares extends KernelLoop {
        private static final int ARGUMENTS = Kernel.SUMS_OVER_SQUARES.arguments;

        @Override
        void run(int[] calls) {
            double[] data = memory;
            long[] lists = pairs;
            for (int at = 0; at != calls.length; at += ARGUMENTS) {
                for (int lane = 0; lane < WIDTH; lane += LENGTH) {
                    DoubleVector a = fromArray(SPECIES, data, calls[at + 2] * WIDTH + lane);
                    DoubleVector b = fromArray(SPECIES, data, calls[at + 3] * WIDTH + lane);
                    DoubleVector first = DoubleVector.broadcast(SPECIES, 0.0);
                    DoubleVector second = first;
                    int next = calls[at + 5];
                    int end = next + calls[at + 4];
                    do {
                        DoubleVector x = fromArray(SPECIES, data, (int) lists[next] + lane);
                        DoubleVector root = x.mul(a).add(b);
                        DoubleVector term = x.div(root.mul(root));
                        first = term.add(first);
                        second = term.mul(x).add(second);
                    } while (++next != end);
                    first.intoArray(data, calls[at] * WIDTH + lane);
                    second.intoArray(data, calls[at + 1] * WIDTH + lane);
                }
            }
        }
    }

    @Override
    public String toString() {
        return "Vector API, " + SPECIES.vectorBitSize() + " bits";
    }
}
