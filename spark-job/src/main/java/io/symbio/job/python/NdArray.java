package io.symbio.job.python;

import io.symbio.internal.problem.RejectedDesign;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A NumPy array. Its first axis mostly runs over realizations.
 *
 * @param rows the entries at each index of the first axis, in C order. As in EJML, a complex entry is its real and then
 *     its imaginary part. An array with no axes has one row.
 */
record NdArray(List<Integer> shape, boolean complex, List<double[]> rows) {
    static NdArray stack(List<Integer> shapeOfEach, boolean complex, List<double[]> rows) {
        return new NdArray(
                Stream.concat(Stream.of(rows.size()), shapeOfEach.stream()).toList(), complex, rows);
    }

    static NdArray of(double... values) {
        return stack(
                List.of(),
                false,
                Arrays.stream(values).mapToObj(value -> new double[] {value}).toList());
    }

    /** Returns how many doubles a row of such an array has. */
    static int rowLength(List<Integer> shape, boolean complex) {
        return shape.stream().skip(1).reduce(complex ? 2 : 1, Math::multiplyExact);
    }

    List<Integer> shapeOfEach() {
        return shape.subList(1, shape.size());
    }

    /**
     * Returns this array with complex entries, or with real ones.
     *
     * @param axes the letters of the axes after R, such as {@code M×N}
     * @throws RejectedDesign if it has another shape, or is complex and must be real
     */
    NdArray require(String name, String axes, int count, List<Integer> shapeOfEach, boolean asComplex) {
        List<Integer> expected =
                Stream.concat(Stream.of(count), shapeOfEach.stream()).toList();
        if (!shape.equals(expected)) {
            throw unfit(name + " must be " + (axes.isEmpty() ? "of length R" : "R×" + axes) + ", here "
                    + format(expected) + ", but has the shape " + format(shape));
        }
        if (complex && !asComplex) {
            throw unfit(name + " must be real, but is complex");
        }
        return complex == asComplex
                ? this
                : new NdArray(shape, true, rows.stream().map(NdArray::asComplex).toList());
    }

    /** Checks an array of the user's own, which must have a row for each realization. */
    void requireRows(String name, int count) {
        if (shape.isEmpty() || shape.get(0) != count) {
            throw unfit(
                    name + " must have R, here " + count + ", as its first axis, but has the shape " + format(shape));
        }
    }

    /** Returns the name of an array that holds NaN or ∞ in a row, with that entry, as a sentence. */
    static Optional<String> notFinite(Map<String, NdArray> arrays, int row) {
        for (Map.Entry<String, NdArray> array : arrays.entrySet()) {
            for (double entry : array.getValue().rows.get(row)) {
                if (!Double.isFinite(entry)) {
                    return Optional.of(array.getKey() + " holds " + entry);
                }
            }
        }
        return Optional.empty();
    }

    /** Returns whether no entry differs from the other's by more than a share of the largest. */
    boolean isCloseTo(NdArray other, double share) {
        if (!shape.equals(other.shape) || complex != other.complex) {
            return false;
        }
        for (int row = 0; row < rows.size(); row++) {
            double[] mine = rows.get(row);
            double[] theirs = other.rows.get(row);
            double limit = share
                    * Arrays.stream(mine)
                            .filter(Double::isFinite)
                            .map(Math::abs)
                            .max()
                            .orElse(0);
            for (int i = 0; i < mine.length; i++) {
                if (Double.compare(mine[i], theirs[i]) != 0 && !(Math.abs(mine[i] - theirs[i]) <= limit)) {
                    return false;
                }
            }
        }
        return true;
    }

    static RejectedDesign unfit(String cause) {
        return new RejectedDesign(cause, false);
    }

    private static double[] asComplex(double[] real) {
        double[] entries = new double[2 * real.length];
        for (int i = 0; i < real.length; i++) {
            entries[2 * i] = real[i];
        }
        return entries;
    }

    private static String format(List<Integer> shape) {
        return shape.stream()
                .map(String::valueOf)
                .collect(Collectors.joining(", ", "(", shape.size() == 1 ? ",)" : ")"));
    }
}
