package io.symbio.internal.solver;

import java.util.List;

/** Several blocks as one: their points, and their steps, one after another. */
public final class ProductBlock implements VariableBlock {
    private final VariableBlock[] blocks;

    /** Where each block's numbers start in a point, and its coordinates in a step. The last entries are the totals. */
    private final int[] ats;

    private final int[] firsts;

    public ProductBlock(List<VariableBlock> parts) {
        blocks = parts.toArray(VariableBlock[]::new);
        ats = new int[blocks.length + 1];
        firsts = new int[blocks.length + 1];
        for (int b = 0; b < blocks.length; b++) {
            ats[b + 1] = ats[b] + blocks[b].size();
            firsts[b + 1] = firsts[b] + blocks[b].coordinates();
        }
    }

    /** Returns where a block's numbers start in a point. */
    public int start(int block) {
        return ats[block];
    }

    @Override
    public int size() {
        return ats[blocks.length];
    }

    @Override
    public int coordinates() {
        return firsts[blocks.length];
    }

    @Override
    public void move(double[] x, int at, double[] step, int first) {
        for (int b = 0; b < blocks.length; b++) {
            blocks[b].move(x, at + ats[b], step, first + firsts[b]);
        }
    }

    @Override
    public void tangent(double[] x, double[] gradient, int at, double[] out, int first) {
        for (int b = 0; b < blocks.length; b++) {
            blocks[b].tangent(x, gradient, at + ats[b], out, first + firsts[b]);
        }
    }

    @Override
    public void curvature(
            double[] x, double[] gradient, double[] convexity, int at, double scale, double[] out, int first) {
        for (int b = 0; b < blocks.length; b++) {
            blocks[b].curvature(x, gradient, convexity, at + ats[b], scale, out, first + firsts[b]);
        }
    }

    @Override
    public double squaredLength(double[] step, int first) {
        double total = 0;
        for (int b = 0; b < blocks.length; b++) {
            total += blocks[b].coordinates() > 0 ? blocks[b].squaredLength(step, first + firsts[b]) : 0;
        }
        return total;
    }
}
