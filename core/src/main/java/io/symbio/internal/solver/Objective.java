package io.symbio.internal.solver;

/** A smooth function f of a {@link Model}'s quantities. */
public interface Objective {
    /** f = 0. */
    Objective NONE = new Objective() {
        @Override
        public boolean reads(int quantity) {
            return false;
        }

        @Override
        public double value(double[] quantities) {
            return 0;
        }

        @Override
        public void slopes(double[] quantities, double[] out) {}
    };

    /** Returns whether f depends on a quantity. */
    boolean reads(int quantity);

    /** Returns f, or −∞ outside its domain. */
    double value(double[] quantities);

    /** Writes f's derivative by each quantity that it reads, and leaves the other entries alone. */
    void slopes(double[] quantities, double[] out);

    /**
     * Likewise writes the diagonal of −∇²f, without its part along ∇f ∇fᵀ, which vanishes at an optimum. It steadies a
     * solver that sees only noisy quantities, and may be left at 0.
     */
    default void curvature(double[] quantities, double[] out) {}
}
