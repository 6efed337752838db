package io.symbio.job.report.chart;

import java.util.ArrayList;
import java.util.List;

/** Where a swept parameter's values lie along a horizontal axis, with the spacing that suits them. */
record Abscissa(List<Double> positions, List<Tick> ticks) {
    /** Up to this many values are each given a tick, where their labels fit. */
    private static final int FEW = 12;

    /** Values whose gaps differ by more than this factor are crowded at one end. */
    private static final double UNEVEN = 3.5;

    /** Values with a zero among them, and gaps this uneven, are a series of decades. */
    private static final double VERY_UNEVEN = 50;

    /**
     * Lays out ascending values: linearly; by logarithm where that is much more even, as for 8, 16, 32, 64; or one
     * after the other where neither works, as for 0, 0.001, 0.01, 0.1.
     */
    static Abscissa of(List<Double> values, double length) {
        int count = values.size();
        double least = values.get(0);
        double greatest = values.get(count - 1);
        Abscissa chosen = on(Scale.linear(least, greatest), values);
        double unevenness = chosen.unevenness();
        if (unevenness > UNEVEN && least > 0) {
            Abscissa logarithmic = on(Scale.logarithmic(least, greatest), values);
            boolean labelled = count <= FEW || logarithmic.ticks.size() >= 2;
            if (labelled && logarithmic.unevenness() < unevenness / 2) {
                chosen = logarithmic;
            }
        } else if (unevenness > VERY_UNEVEN && count <= FEW) {
            chosen = inTurn(count);
        }
        if (count > FEW) {
            return chosen;
        }
        List<Tick> own = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            own.add(new Tick(chosen.positions.get(i), Decimals.significant(values.get(i), 8), ""));
        }
        boolean useOwn =
                chosen.ticks.size() < 3 || Tick.spaced(own, length, true).size() == count;
        return useOwn ? new Abscissa(chosen.positions, own) : chosen;
    }

    private static Abscissa on(Scale scale, List<Double> values) {
        List<Double> positions = new ArrayList<>(values.size());
        for (double value : values) {
            positions.add(scale.position(value));
        }
        return new Abscissa(positions, scale.ticks());
    }

    private static Abscissa inTurn(int count) {
        Scale scale = Scale.linear(0, count - 1);
        List<Double> positions = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            positions.add(scale.position(i));
        }
        return new Abscissa(positions, List.of());
    }

    /** Returns the widest gap between neighbours over the narrowest. */
    private double unevenness() {
        double narrowest = Double.POSITIVE_INFINITY;
        double widest = 0;
        for (int i = 1; i < positions.size(); i++) {
            double gap = positions.get(i) - positions.get(i - 1);
            narrowest = Math.min(narrowest, gap);
            widest = Math.max(widest, gap);
        }
        return widest / narrowest;
    }
}
