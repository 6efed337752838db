package io.symbio.internal.lanes;

/**
 * A real matrix in each lane, or a view of a part of one.
 *
 * <p>Arithmetic is {@linkplain Lanes#record recorded}. It goes entry by entry, and overwrites this matrix, which may
 * also be an operand. As in NumPy, an operand with one row or one column is repeated to fit.
 */
public final class LaneReal {
    final Lanes lanes;
    final int offset;
    final int rows;
    final int columns;

    /** How far apart neighbouring entries are among the lanes' numbers. They are 0 along a size of 1, which repeats the entry. */
    final int rowStep;

    final int columnStep;

    LaneReal(Lanes lanes, int offset, int rows, int columns, int rowStep, int columnStep) {
        this.lanes = lanes;
        this.offset = offset;
        this.rows = rows;
        this.columns = columns;
        this.rowStep = rows == 1 ? 0 : rowStep;
        this.columnStep = columns == 1 ? 0 : columnStep;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** Returns a view of {@code count} rows, from {@code first} on. */
    public LaneReal rows(int first, int count) {
        return new LaneReal(lanes, place(first, 0), count, columns, rowStep, columnStep);
    }

    /** Returns a view of {@code count} columns, from {@code first} on. */
    public LaneReal columns(int first, int count) {
        return new LaneReal(lanes, place(0, first), rows, count, rowStep, columnStep);
    }

    /** Returns a view with rows and columns exchanged. */
    public LaneReal transposed() {
        return new LaneReal(
                lanes,
                offset,
                /* rows= */ columns,
                /* columns= */ rows,
                /* rowStep= */ columnStep,
                /* columnStep= */ rowStep);
    }

    /** Returns a view of the diagonal, as a row. */
    public LaneReal diagonal() {
        return new LaneReal(lanes, offset, 1, Math.min(rows, columns), 0, rowStep + columnStep);
    }

    public double get(int lane, int row, int column) {
        return lanes.get(place(row, column), lane);
    }

    public void set(int lane, int row, int column, double value) {
        lanes.set(place(row, column), lane, value);
    }

    /** Overwrites one lane of a column that is a whole matrix. */
    public void load(int lane, double[] values) {
        assert columns == 1 && rowStep <= 1 && values.length == rows;
        for (int i = 0; i < values.length; i++) {
            lanes.set(offset + i, lane, values[i]);
        }
    }

    /** this = a + b. */
    public void setSum(LaneReal a, LaneReal b) {
        setCombination(lanes.constant(1), a, lanes.constant(1), b);
    }

    /** this = a − b. */
    public void setDifference(LaneReal a, LaneReal b) {
        setCombination(lanes.constant(1), a, lanes.constant(-1), b);
    }

    /** this = a b. */
    public void setProduct(LaneReal a, LaneReal b) {
        assert fits(a) && fits(b);
        // The kernel is fastest when its first factor stays the same.
        LaneReal factor = b.size() < a.size() ? b : a;
        LaneReal x = b.size() < a.size() ? a : b;
        forEachEntry((i, j) -> lanes.recording().scale(place(i, j), factor.place(i, j), x.place(i, j)));
    }

    /** this = a / b. */
    public void setQuotient(LaneReal a, LaneReal b) {
        apply(Kernel.QUOTIENT, a, b);
    }

    /** this = min(a, b). */
    public void setMinimum(LaneReal a, LaneReal b) {
        apply(Kernel.MINIMUM, a, b);
    }

    /** this = max(a, b). */
    public void setMaximum(LaneReal a, LaneReal b) {
        apply(Kernel.MAXIMUM, a, b);
    }

    /** this = √a. */
    public void setRoot(LaneReal a) {
        apply(Kernel.ROOT, a, a);
    }

    /** this = a x + b y. */
    public void setCombination(LaneReal a, LaneReal x, LaneReal b, LaneReal y) {
        assert fits(a) && fits(x) && fits(b) && fits(y);
        forEachEntry((i, j) ->
                lanes.recording().combine(place(i, j), a.place(i, j), x.place(i, j), b.place(i, j), y.place(i, j)));
    }

    /**
     * Entry j of this row = Σ_i t_ij, and of {@code weighted} = Σ_i t_ij x_i, where t_ij = x_i / (x_i a_j + b_j)². The
     * column x must be a whole matrix.
     */
    public void setSumsOverSquares(LaneReal weighted, LaneReal x, LaneReal a, LaneReal b) {
        assert rows == 1 && fits(weighted) && fits(a) && fits(b) && x.rowStep <= 1;
        forEachEntry((i, j) -> lanes.recording()
                .add(
                        Kernel.SUM_OVER_SQUARES,
                        x.rows,
                        place(i, j),
                        weighted.place(i, j),
                        x.offset,
                        a.place(i, j),
                        b.place(i, j)));
    }

    /** this = |z|². */
    public void setPower(LaneComplex z) {
        setCombination(z.re, z.re, z.im, z.im);
    }

    /** Entry j of this row = Σ_i a_ij b_ij. */
    public void setColumnSums(LaneReal a, LaneReal b) {
        assert rows == 1 && columns == Math.max(a.columns, b.columns);
        int terms = Math.max(a.rows, b.rows);
        int odd = terms % 2;
        if (odd == 1) {
            setProduct(a.rows(0, 1), b.rows(0, 1));
        }
        for (int j = 0; j < columns && terms > 1; j++) {
            int out = place(0, j);
            int start = odd == 1 ? out : lanes.nothing();
            lanes.recording()
                    .add(
                            Kernel.SUM_PRODUCTS,
                            terms / 2,
                            out,
                            start,
                            a.place(odd, j),
                            a.rowStep,
                            b.place(odd, j),
                            b.rowStep);
        }
    }

    /** Entry j of this row = Re(x_jᴴ y_j), for the columns x_j and y_j. With x for y, that is ‖x_j‖². */
    public void setInnerProducts(LaneComplex x, LaneComplex y) {
        setColumnSums(x.parts(), y.parts());
    }

    /** Returns an entry's index among the lanes' numbers. */
    int place(int row, int column) {
        return offset + row * rowStep + column * columnStep;
    }

    boolean fits(LaneReal operand) {
        return (operand.rows == rows || operand.rows == 1) && (operand.columns == columns || operand.columns == 1);
    }

    private void apply(int operation, LaneReal a, LaneReal b) {
        assert fits(a) && fits(b);
        forEachEntry(
                (i, j) -> lanes.recording().add(Kernel.APPLY, operation, place(i, j), a.place(i, j), b.place(i, j)));
    }

    private int size() {
        return rows * columns;
    }

    /** What is done with the entry in a row and a column. */
    interface EntryVisitor {
        void visit(int row, int column);
    }

    void forEachEntry(EntryVisitor entry) {
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < rows; i++) {
                entry.visit(i, j);
            }
        }
    }
}
