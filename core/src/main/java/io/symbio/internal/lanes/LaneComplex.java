package io.symbio.internal.lanes;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;

/**
 * A complex matrix in each lane, or a view of a part of one.
 *
 * <p>Arithmetic overwrites this matrix. Real factors act entry by entry, and are repeated to fit as in {@link
 * LaneReal}. A conjugated view may only be one of the two factors of a complex product.
 */
public final class LaneComplex {
    /** The bandwidth of a matrix that has no zeros worth skipping. */
    private static final int FULL = Integer.MAX_VALUE / 2;

    final LaneReal re;
    final LaneReal im;
    private final boolean conjugated;

    /** The entries more than this far below the diagonal are zero, and those more than that far above it. */
    private final int below;

    private final int above;

    /** Each imaginary part follows its real part in memory. */
    LaneComplex(LaneReal re, boolean conjugated) {
        this(re, conjugated, FULL, FULL);
    }

    private LaneComplex(LaneReal re, boolean conjugated, int below, int above) {
        this.re = re;
        this.conjugated = conjugated;
        this.below = below;
        this.above = above;
        im = new LaneReal(re.lanes, re.offset + 1, re.rows, re.columns, re.rowStep, re.columnStep);
    }

    public int rows() {
        return re.rows;
    }

    public int columns() {
        return re.columns;
    }

    /** Returns a view of {@code count} rows, from {@code first} on. */
    public LaneComplex rows(int first, int count) {
        return new LaneComplex(re.rows(first, count), conjugated);
    }

    /** Returns a view of {@code count} columns, from {@code first} on. */
    public LaneComplex columns(int first, int count) {
        return new LaneComplex(re.columns(first, count), conjugated);
    }

    /** Returns a view with rows and columns exchanged. */
    public LaneComplex transposed() {
        return new LaneComplex(re.transposed(), conjugated, /* below= */ above, /* above= */ below);
    }

    /** Returns a view of the diagonal, as a row. */
    public LaneComplex diagonal() {
        return new LaneComplex(re.diagonal(), conjugated);
    }

    /**
     * Returns a view whose entries more than {@code distance} below the diagonal count as zero. Arithmetic does not
     * write them, and a matrix product does not read them.
     */
    public LaneComplex zeroBelow(int distance) {
        return new LaneComplex(re, conjugated, distance, above);
    }

    /** Returns a view of the real parts. */
    public LaneReal real() {
        return re;
    }

    /** Returns a view of the imaginary parts. */
    public LaneReal imaginary() {
        return im;
    }

    /** Returns a view of the complex conjugate. */
    public LaneComplex conjugate() {
        return new LaneComplex(re, !conjugated, below, above);
    }

    /** Returns a view of the conjugate transpose. */
    public LaneComplex adjoint() {
        return conjugate().transposed();
    }

    public void set(int lane, int row, int column, double real, double imaginary) {
        re.set(lane, row, column, real);
        im.set(lane, row, column, imaginary);
    }

    /** Overwrites one lane of a column. */
    public void load(int lane, int column, ComplexVector source) {
        for (int i = 0; i < rows(); i++) {
            set(lane, i, column, source.re[i], source.im[i]);
        }
    }

    /** Overwrites one lane. */
    public void load(int lane, ComplexMatrix source) {
        for (int j = 0; j < columns(); j++) {
            load(lane, j, source.column(j));
        }
    }

    /** Returns a copy of one lane of a column. */
    public ComplexVector read(int lane, int column) {
        ComplexVector copy = new ComplexVector(rows());
        for (int i = 0; i < rows(); i++) {
            copy.set(i, re.get(lane, i, column), im.get(lane, i, column));
        }
        return copy;
    }

    /** this = a x. */
    public void setScaled(LaneReal a, LaneComplex x) {
        assert !x.conjugated && re.fits(a) && re.fits(x.re);
        Recording calls = re.lanes.recording();
        forEachEntry((i, j) -> {
            calls.scale(re.place(i, j), a.place(i, j), x.re.place(i, j));
            calls.scale(im.place(i, j), a.place(i, j), x.im.place(i, j));
        });
    }

    /** this = a x + b y. */
    public void setCombination(LaneReal a, LaneComplex x, LaneReal b, LaneComplex y) {
        assert !x.conjugated && !y.conjugated && re.fits(a) && re.fits(x.re) && re.fits(b) && re.fits(y.re);
        Recording calls = re.lanes.recording();
        forEachEntry((i, j) -> {
            calls.combine(re.place(i, j), a.place(i, j), x.re.place(i, j), b.place(i, j), y.re.place(i, j));
            calls.combine(im.place(i, j), a.place(i, j), x.im.place(i, j), b.place(i, j), y.im.place(i, j));
        });
    }

    /** this = x y, entry by entry. */
    public void setEntryProduct(LaneComplex x, LaneComplex y) {
        setEntrySum(nothing(), x, y);
    }

    /** this += x y, entry by entry. */
    public void addEntryProduct(LaneComplex x, LaneComplex y) {
        setEntrySum(this, x, y);
    }

    /** this = A B. Neither factor may overlap this. */
    public void setProduct(LaneComplex a, LaneComplex b) {
        setSum(nothing(), a, b);
    }

    /** this += A B. */
    public void addProduct(LaneComplex a, LaneComplex b) {
        setSum(this, a, b);
    }

    /** this = C + A B. */
    void setSum(LaneComplex c, LaneComplex a, LaneComplex b) {
        assert !c.conjugated
                && re.fits(c.re)
                && a.rows() == rows()
                && a.columns() == b.rows()
                && b.columns() == columns();
        forEachEntry((i, j) -> {
            int first = Math.max(0, Math.max(i - a.below, j - b.above));
            int end = Math.min(a.columns(), Math.min(i + a.above, j + b.below) + 1);
            dot(re.place(i, j), c.re.place(i, j), end - first, a, a.re.place(i, first), b, b.re.place(first, j));
        });
    }

    /** Returns a real view of twice the rows, in which each real part is followed by its imaginary part. */
    LaneReal parts() {
        if (conjugated || (rows() > 1 && re.rowStep != 2)) {
            throw new IllegalStateException("a transposed or conjugated view has no real form");
        }
        return new LaneReal(re.lanes, re.offset, 2 * rows(), columns(), 1, re.columnStep);
    }

    /** Returns a view with the same zeros as another matrix. */
    LaneComplex shapedLike(LaneComplex other) {
        return new LaneComplex(re, conjugated, other.below, other.above);
    }

    private void setEntrySum(LaneComplex c, LaneComplex x, LaneComplex y) {
        assert re.fits(x.re) && re.fits(y.re);
        forEachEntry((i, j) -> dot(re.place(i, j), c.re.place(i, j), 1, x, x.re.place(i, j), y, y.re.place(i, j)));
    }

    private LaneComplex nothing() {
        return new LaneComplex(new LaneReal(re.lanes, re.lanes.nothing(), 1, 1, 0, 0), false);
    }

    /** Visits the entries that may be written. */
    private void forEachEntry(LaneReal.EntryVisitor entry) {
        assert !conjugated;
        for (int j = 0; j < columns(); j++) {
            for (int i = Math.max(0, j - above); i < Math.min(rows(), j + below + 1); i++) {
                entry.visit(i, j);
            }
        }
    }

    /** Sets one entry to a start plus a row of A times a column of B, which begin at the given places. */
    private void dot(int out, int start, int terms, LaneComplex a, int row, LaneComplex b, int column) {
        assert !(a.conjugated && b.conjugated);
        Recording calls = re.lanes.recording();
        if (terms <= 0) {
            for (int part = 0; part < 2 && out != start; part++) {
                calls.scale(out + part, re.lanes.constant(1).offset, start + part);
            }
        } else if (b.conjugated) {
            calls.add(Kernel.DOT, terms, out, start, column, b.re.rowStep, row, a.re.columnStep, 1);
        } else {
            calls.add(Kernel.DOT, terms, out, start, row, a.re.columnStep, column, b.re.rowStep, a.conjugated ? 1 : 0);
        }
    }
}
