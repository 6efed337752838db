package io.symbio.internal.system;

import io.symbio.internal.parameter.Point;
import java.util.function.Predicate;

/**
 * The declaration of one array of a channel or a design. Files, export and Python follow these, and name none of them.
 *
 * @param name as in a file, and in Python
 * @param required whether it must be given wherever it exists. A link that is left out is zero, and a choice has its default.
 * @param exists whether a point's system has what the array belongs to, whatever the sizes
 */
public record NamedArray(
        String name, Extent rows, Extent columns, boolean complex, boolean required, Predicate<Point> exists) {
    /** Returns whether a point has this array, with at least one entry. */
    public boolean isAt(Point point) {
        return exists.test(point) && rows.length(point) > 0 && columns.length(point) > 0;
    }

    /** Returns whether files and Python give it only one axis at a point, as they do v where there is one stream. */
    public boolean isVector(Point point) {
        return columns == Extent.ONE || (columns == Extent.STREAMS && columns.length(point) == 1);
    }

    /** Returns its shape at a point, such as "M×N = 64×16". */
    public String describe(Point point) {
        return isVector(point)
                ? rows.symbol(point) + " = " + rows.length(point)
                : rows.symbol(point) + "×" + columns.symbol(point) + " = " + rows.length(point) + "×"
                        + columns.length(point);
    }

    @Override
    public String toString() {
        return name;
    }
}
