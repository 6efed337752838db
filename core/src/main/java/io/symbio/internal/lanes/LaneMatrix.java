package io.symbio.internal.lanes;

import io.symbio.internal.lanes.LaneNumber.Lifetime;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A real or complex matrix in each lane, as an immutable formula.
 *
 * <p>As in NumPy, arithmetic goes entry by entry, an operand with one row or one column is repeated to fit, and {@link
 * #dot} is the matrix product. Entries that are known to be zero cost nothing, and neither do those that no result needs.
 * So a formula may be written for the general case.
 */
public final class LaneMatrix {
    public static final LaneMatrix ONE = constant(1);

    private final int rows;
    private final int columns;

    /** Column after column. */
    final LaneEntry[] entries;

    private LaneMatrix(int rows, int columns, BiFunction<Integer, Integer, LaneEntry> entry) {
        this.rows = rows;
        this.columns = columns;
        entries = new LaneEntry[rows * columns];
        for (int at = 0; at < entries.length; at++) {
            entries[at] = entry.apply(at % rows, at / rows);
        }
    }

    /** Returns a column that is the same in every lane. */
    public static LaneMatrix constant(double... values) {
        return new LaneMatrix(values.length, 1, (i, j) -> LaneEntry.real(LaneNumber.constant(values[i])));
    }

    public static LaneMatrix complexConstant(double re, double im) {
        return new LaneMatrix(1, 1, (i, j) -> new LaneEntry(LaneNumber.constant(re), LaneNumber.constant(im)));
    }

    public static LaneMatrix zero(int rows, int columns) {
        return new LaneMatrix(rows, columns, (i, j) -> LaneEntry.ZERO);
    }

    public static LaneMatrix identity(int size) {
        return zero(size, size).plus(1).where(Integer::equals);
    }

    /** Returns a complex matrix that is set once for each problem. What depends on such alone is computed only then. */
    public static LaneMatrix fixed(int rows, int columns) {
        return input(Lifetime.FIXED, rows, columns);
    }

    /** Returns a complex matrix that starts at zero, and that the caller or {@link #becomes} changes between runs. */
    public static LaneMatrix variable(int rows, int columns) {
        return input(Lifetime.VARIABLE, rows, columns);
    }

    /** Returns the matrix whose entries are given one by one, each as a 1×1 matrix. */
    public static LaneMatrix of(int rows, int columns, BiFunction<Integer, Integer, LaneMatrix> entry) {
        return new LaneMatrix(rows, columns, (i, j) -> entry.apply(i, j).at(0, 0));
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public LaneMatrix rows(int first, int count) {
        return new LaneMatrix(count, columns, (i, j) -> at(first + i, j));
    }

    public LaneMatrix columns(int first, int count) {
        return new LaneMatrix(rows, count, (i, j) -> at(i, first + j));
    }

    public LaneMatrix row(int index) {
        return rows(index, 1);
    }

    public LaneMatrix column(int index) {
        return columns(index, 1);
    }

    /** Returns [this, right]. */
    public LaneMatrix beside(LaneMatrix right) {
        require(rows == right.rows, right);
        return new LaneMatrix(
                rows, columns + right.columns, (i, j) -> j < columns ? at(i, j) : right.at(i, j - columns));
    }

    /** Returns [this; below]. */
    public LaneMatrix above(LaneMatrix below) {
        return transposed().beside(below.transposed()).transposed();
    }

    /** Returns the entries whose row and column pass a test, with zeros elsewhere. */
    public LaneMatrix where(BiPredicate<Integer, Integer> kept) {
        return new LaneMatrix(rows, columns, (i, j) -> kept.test(i, j) ? at(i, j) : LaneEntry.ZERO);
    }

    public LaneMatrix transposed() {
        return new LaneMatrix(/* rows= */ columns, /* columns= */ rows, (i, j) -> at(j, i));
    }

    public LaneMatrix conjugate() {
        return map(LaneEntry::conjugate);
    }

    public LaneMatrix adjoint() {
        return conjugate().transposed();
    }

    public LaneMatrix real() {
        return map(entry -> LaneEntry.real(entry.re()));
    }

    /** Returns |this|². */
    public LaneMatrix power() {
        return map(LaneEntry::power);
    }

    public LaneMatrix sqrt() {
        return apply(Kernel.ROOT, this);
    }

    public LaneMatrix negated() {
        return map(entry -> new LaneEntry(entry.re().negated(), entry.im().negated()));
    }

    public LaneMatrix plus(LaneMatrix other) {
        return combine(other, LaneEntry::plus);
    }

    public LaneMatrix plus(double term) {
        return plus(constant(term));
    }

    public LaneMatrix minus(LaneMatrix other) {
        return plus(other.negated());
    }

    public LaneMatrix times(LaneMatrix other) {
        return combine(other, LaneEntry::times);
    }

    public LaneMatrix times(double factor) {
        return times(constant(factor));
    }

    public LaneMatrix over(LaneMatrix other) {
        return combine(other, (a, b) -> LaneEntry.real(a.asReal().over(b.asReal())));
    }

    public LaneMatrix min(LaneMatrix other) {
        return apply(Kernel.MINIMUM, other);
    }

    public LaneMatrix max(double least) {
        return apply(Kernel.MAXIMUM, constant(least));
    }

    public LaneMatrix dot(LaneMatrix right) {
        return zero(rows, right.columns).plusDot(this, right);
    }

    /** Returns this + A B, which costs no more than A B. */
    public LaneMatrix plusDot(LaneMatrix a, LaneMatrix b) {
        a.require(a.columns == b.rows && a.rows == rows && b.columns == columns, b);
        Line[] left = a.transposed().lines();
        Line[] right = b.lines();
        return new LaneMatrix(rows, columns, (i, j) -> left[i].dot(right[j], at(i, j)));
    }

    /** Returns the sum of each column, as a row. */
    public LaneMatrix columnSums() {
        return zero(1, rows).plus(1).dot(this);
    }

    /** Returns the sum of each column of this times another matrix, as a row. */
    public LaneMatrix columnDots(LaneMatrix other) {
        return of(1, columns, (i, j) -> column(j).transposed().dot(other.column(j)));
    }

    /** Returns the squared length of each column, as a row. */
    public LaneMatrix columnPowers() {
        Line[] lines = lines();
        return new LaneMatrix(1, columns, (i, j) -> lines[j].power());
    }

    /** For this real column x and rows a and b, returns the two rows Σ_i x_i/(x_i a + b)² and Σ_i x_i²/(x_i a + b)². */
    public LaneMatrix sumsOverSquares(LaneMatrix a, LaneMatrix b) {
        Line x = lines()[0];
        LaneNumber[][] sums = IntStream.range(0, a.columns)
                .mapToObj(j -> x.sumsOverSquares(a.at(0, j).asReal(), b.at(0, j).asReal()))
                .toArray(LaneNumber[][]::new);
        return new LaneMatrix(2, a.columns, (i, j) -> LaneEntry.real(sums[j][i]));
    }

    /** Returns (1 − share) this + share · other. */
    public LaneMatrix towards(LaneMatrix other, LaneMatrix share) {
        return times(ONE.minus(share)).plus(other.times(share));
    }

    /** Says what this variable is in the next run. */
    public void becomes(LaneMatrix next) {
        require(rows == next.rows && columns == next.columns, next);
        for (int at = 0; at < entries.length; at++) {
            entries[at].re().becomes(next.entries[at].re());
            entries[at].im().becomes(next.entries[at].im());
        }
    }

    /** Returns the sum of this over all runs so far, in which each run multiplies the earlier ones by {@code memory}. */
    public LaneMatrix accumulated(LaneMatrix memory) {
        LaneMatrix past = map(entry -> new LaneEntry(variableUnlessZero(entry.re()), variableUnlessZero(entry.im())));
        LaneMatrix sum = past.times(memory).plus(this);
        past.becomes(sum);
        return sum;
    }

    LaneEntry at(int row, int column) {
        return entries[(rows == 1 ? 0 : row) + (columns == 1 ? 0 : column * rows)];
    }

    private static LaneMatrix input(Lifetime lifetime, int rows, int columns) {
        return new LaneMatrix(
                rows, columns, (i, j) -> new LaneEntry(LaneNumber.input(lifetime), LaneNumber.input(lifetime)));
    }

    private static LaneNumber variableUnlessZero(LaneNumber number) {
        return number.isZero() ? number : LaneNumber.input(Lifetime.VARIABLE);
    }

    private Line[] lines() {
        return IntStream.range(0, columns)
                .mapToObj(j -> new Line(column(j).entries))
                .toArray(Line[]::new);
    }

    private LaneMatrix map(UnaryOperator<LaneEntry> operation) {
        return new LaneMatrix(rows, columns, (i, j) -> operation.apply(at(i, j)));
    }

    private LaneMatrix apply(Kernel kernel, LaneMatrix other) {
        return combine(other, (a, b) -> LaneEntry.real(KernelCall.of(kernel, a.asReal(), b.asReal())));
    }

    private LaneMatrix combine(LaneMatrix other, BinaryOperator<LaneEntry> operation) {
        require(fit(rows, other.rows) && fit(columns, other.columns), other);
        return new LaneMatrix(
                rows == 1 ? other.rows : rows,
                columns == 1 ? other.columns : columns,
                (i, j) -> operation.apply(at(i, j), other.at(i, j)));
    }

    private static boolean fit(int size, int other) {
        return size == other || size == 1 || other == 1;
    }

    private void require(boolean fits, LaneMatrix other) {
        if (!fits) {
            throw new IllegalArgumentException(
                    "the sizes " + rows + "×" + columns + " and " + other.rows + "×" + other.columns + " do not fit");
        }
    }
}
