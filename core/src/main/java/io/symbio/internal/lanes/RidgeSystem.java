package io.symbio.internal.lanes;

/** Solves (I + P diag(w) Pᴴ) X = B in each lane, for weights w ≥ 0. Its methods record arithmetic. */
public final class RidgeSystem {
    /** Stands in for a weight of zero. */
    private static final double LEAST_WEIGHT = 1e-100;

    private final Lanes lanes;
    private final LaneComplex columns;
    private final LaneReal weights;

    /** PᴴP. */
    private final LaneComplex gram;

    /**
     * Prepares for matrices whose entries may change between solves.
     *
     * @param columns P
     * @param weights w, as a row
     */
    public RidgeSystem(LaneComplex columns, LaneReal weights) {
        this.columns = columns;
        this.weights = weights;
        lanes = weights.lanes;
        gram = lanes.complex(columns.columns(), columns.columns());
    }

    /** Must come before {@link #solveWithMix}, whenever P has changed. */
    public void updateGram() {
        gram.setProduct(columns.adjoint(), columns);
    }

    /** Must come before {@link #solve}, whenever P has changed. */
    public void columnsChanged() {
        if (isTall()) {
            updateGram();
        }
    }

    /** Works on whichever side of P is the shorter. The solution may be the right side itself. */
    public void solve(LaneComplex right, LaneComplex solution) {
        if (isTall()) {
            // Woodbury's identity: X = B − P Z, where Z = (PᴴP + diag(1/w))⁻¹ PᴴB.
            LaneComplex products = lanes.complex(columns.columns(), right.columns());
            products.setProduct(columns.adjoint(), right);
            solveShortSide(products);
            products.setScaled(lanes.constant(-1), products);
            solution.setSum(right, columns, products);
        } else {
            LaneComplex weighted =
                    lanes.complex(columns.rows(), columns.columns()).shapedLike(columns);
            LaneComplex matrix = lanes.complex(columns.rows(), columns.rows());
            weighted.setScaled(weights, columns);
            matrix.transposed().zeroBelow(0).transposed().setProduct(weighted, columns.adjoint());
            LaneLdl.solve(matrix, matrix, lanes.constant(1), right, solution);
        }
    }

    /**
     * Solves for the right side B + P C, which by Woodbury's identity costs no more than B alone.
     *
     * @param right B, which is overwritten with X
     * @param mix C, which is overwritten with PᴴX
     */
    public void solveWithMix(LaneComplex right, LaneComplex mix) {
        LaneComplex products = lanes.complex(mix.rows(), mix.columns());
        products.setProduct(columns.adjoint(), right);
        products.addProduct(gram, mix);
        LaneReal inverseWeights = solveShortSide(products);
        mix.setCombination(lanes.constant(1), mix, lanes.constant(-1), products);
        right.addProduct(columns, mix);
        mix.setScaled(inverseWeights, products);
    }

    private boolean isTall() {
        return columns.rows() > columns.columns();
    }

    /** Multiplies a matrix by (PᴴP + diag(1/w))⁻¹, and returns 1/w as a column. */
    private LaneReal solveShortSide(LaneComplex products) {
        int size = gram.rows();
        LaneReal inverseWeights = lanes.real(size, 1);
        inverseWeights.setMaximum(weights.transposed(), lanes.constant(LEAST_WEIGHT));
        inverseWeights.setQuotient(lanes.constant(1), inverseWeights);
        LaneLdl.solve(gram, lanes.complex(size, size), inverseWeights, products, products);
        return inverseWeights;
    }
}
