package io.symbio.job.channelfile;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.system.NamedArray;
import io.symbio.job.channelfile.StoredArray.Size;
import java.util.List;
import java.util.stream.Collectors;

/** The shapes that declared arrays must have in a file, whose format puts the axis R first or last. */
record Shapes(Point point, boolean realizationsFirst) {
    boolean fits(NamedArray array, Size size) {
        return size.rows() == array.rows().length(point)
                && size.columns() == array.columns().length(point);
    }

    /** Returns an array's shape in symbols, such as R×M×N. */
    String symbols(NamedArray array) {
        return shape(array, array.rows().symbol(point), array.columns().symbol(point));
    }

    /** Returns it in symbols and in numbers, such as R×M×N = R×64×16. */
    String describe(NamedArray array) {
        return symbols(array) + " = "
                + shape(array, array.rows().length(point), array.columns().length(point));
    }

    String describe(List<NamedArray> arrays) {
        return arrays.stream()
                .map(array -> array.name() + " " + describe(array))
                .collect(Collectors.joining(", "));
    }

    private String shape(NamedArray array, Object rows, Object columns) {
        String one = array.isVector(point) ? rows.toString() : rows + "×" + columns;
        return realizationsFirst ? "R×" + one : one + "×R";
    }
}
