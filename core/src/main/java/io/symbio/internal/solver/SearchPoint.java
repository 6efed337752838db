package io.symbio.internal.solver;

/** A point of an {@link Ascent}, with its quantities. */
final class SearchPoint {
    final double[] x;

    /** Up to date for those that the present climb needs. */
    final double[] quantities;

    /** What the raised constraints' limits are multiplied by. */
    double level;

    SearchPoint(Model model) {
        x = new double[model.space().size()];
        quantities = new double[model.quantities()];
    }
}
