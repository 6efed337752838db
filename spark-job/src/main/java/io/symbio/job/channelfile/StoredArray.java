package io.symbio.job.channelfile;

import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A stack of matrices, one for each realization, as it lies in a file.
 *
 * @param shape as the program that wrote it shows it
 * @param tile the block of entries that are stored together: the whole stack, or an HDF5 chunk
 */
record StoredArray(String name, List<Long> shape, Order order, Size size, Size tile, List<Plane> planes) {
    /** The order of the entries within a tile, and of the tiles. */
    enum Order {
        /** Realization by realization, and in each row by row: NumPy's C order. */
        ROWS,
        /** Realization by realization, and in each column by column: MATLAB's order. */
        COLUMNS,
        /** Column by column, and for each entry all its realizations: NumPy's Fortran order. */
        ENTRIES
    }

    record Size(long realizations, long rows, long columns) implements Serializable {
        long entries() {
            return Math.multiplyExact(realizations, Math.multiplyExact(rows, columns));
        }
    }

    /** Describes an array of NumPy, whose first axis counts the realizations if there are three. A vector is a row. */
    static StoredArray realizationsFirst(String name, List<Long> shape, Order order, List<Plane> planes)
            throws IOException {
        if (shape.size() > 3) {
            throw wrongRank(name, shape);
        }
        int last = shape.size() - 1;
        Size size = new Size(axis(shape, last - 2), axis(shape, last - 1), axis(shape, last));
        return new StoredArray(name, shape, order, size, size, planes).checked();
    }

    /** Describes an array of MATLAB, whose third axis counts the realizations. */
    static StoredArray realizationsLast(String name, List<Long> shape, Order order, List<Plane> planes)
            throws IOException {
        Size size = matlabSize(name, shape);
        return new StoredArray(name, shape, order, size, size, planes).checked();
    }

    /** In MATLAB, an array has any number of trailing axes of size 1. */
    static Size matlabSize(String name, List<Long> shape) throws FormatException {
        if (shape.stream().skip(3).anyMatch(size -> size != 1)) {
            throw wrongRank(name, shape);
        }
        return new Size(axis(shape, 2), axis(shape, 0), axis(shape, 1));
    }

    StoredArray nonEmpty() throws FormatException {
        if (size.entries() == 0) {
            throw new FormatException("'" + name + "' is empty: its shape is " + describeShape());
        }
        return this;
    }

    /**
     * Returns each way to take the array for a stack of matrices, the usual one first. There are others where it has fewer
     * than three axes, since NumPy and MATLAB readily drop one of size 1.
     */
    List<StoredArray> readings(boolean realizationsFirst) {
        Map<Size, StoredArray> readings = new LinkedHashMap<>(Map.of(size, this));
        if (tile.realizations == 1 && size.realizations == 1 && (shape.size() < 3 || !realizationsFirst)) {
            // One number for each realization may be a row or a column.
            boolean isVector = size.rows == 1 || size.columns == 1;
            for (boolean inRows : isVector ? List.of(true, false) : List.of(realizationsFirst)) {
                for (boolean asRow : List.of(false, true)) {
                    StoredArray reading = asVectors(inRows, asRow);
                    readings.putIfAbsent(reading.size, reading);
                }
            }
        }
        return List.copyOf(readings.values());
    }

    /**
     * Takes a single matrix for a stack of vectors.
     *
     * @param inRows whether each row is a realization, rather than each column
     * @param asRow whether each vector is a matrix of one row, rather than of one column
     */
    private StoredArray asVectors(boolean inRows, boolean asRow) {
        UnaryOperator<Size> stacked = matrix -> {
            long count = inRows ? matrix.rows : matrix.columns;
            long length = inRows ? matrix.columns : matrix.rows;
            return asRow ? new Size(count, 1, length) : new Size(count, length, 1);
        };
        boolean adjacent = inRows == (order == Order.ROWS);
        return new StoredArray(
                name,
                shape,
                adjacent ? Order.COLUMNS : Order.ENTRIES,
                stacked.apply(size),
                stacked.apply(tile),
                planes);
    }

    boolean isComplex() {
        return planes.stream()
                .flatMap(plane -> plane.fields().stream())
                .anyMatch(field -> field.part() == Plane.IMAGINARY);
    }

    String describeShape() {
        return describe(shape);
    }

    /** Returns some realizations end to end, each row by row, with real and imaginary parts in turn. */
    double[] read(long first, int count) throws IOException {
        double[] values = new double[Math.toIntExact(2L * count * size.rows * size.columns)];
        for (Plane plane : planes) {
            if (order == Order.ENTRIES) {
                readByEntry(plane, first, count, values);
            } else {
                readByTile(plane, first, count, values);
            }
        }
        return values;
    }

    private void readByEntry(Plane plane, long first, int count, double[] into) throws IOException {
        int rows = (int) size.rows;
        int columns = (int) size.columns;
        for (int column = 0; column < columns; column++) {
            for (int row = 0; row < rows; row++) {
                ByteBuffer run = plane.read((column * size.rows + row) * size.realizations + first, count);
                plane.decode(run, 0, count, into, row * columns + column, rows * columns);
            }
        }
    }

    /** A matrix is stored in lines, which are its rows or its columns. A tile at an edge is padded to full size. */
    private void readByTile(Plane plane, long first, int count, double[] into) throws IOException {
        boolean byRow = order == Order.ROWS;
        TiledAxis rows = new TiledAxis((int) size.rows, (int) tile.rows, (int) size.columns);
        TiledAxis columns = new TiledAxis((int) size.columns, (int) tile.columns, 1);
        TiledAxis across = byRow ? rows : columns;
        TiledAxis along = byRow ? columns : rows;
        int tileArea = across.tile * along.tile;
        int tilesInBand = across.tiles() * along.tiles();
        for (int done = 0; done < count; ) {
            long band = (first + done) / tile.realizations;
            long skipped = (first + done) % tile.realizations;
            int depth = (int) Math.min(count - done, tile.realizations - skipped);
            for (int t = 0; t < tilesInBand; t++) {
                long start = ((band * tilesInBand + t) * tile.realizations + skipped) * tileArea;
                ByteBuffer items = plane.read(start, depth * tileArea);
                int firstLine = t / along.tiles() * across.tile;
                int firstPlace = t % along.tiles() * along.tile;
                int lines = Math.min(across.tile, across.size - firstLine);
                int length = Math.min(along.tile, along.size - firstPlace);
                for (int r = 0; r < depth; r++) {
                    int corner = (done + r) * rows.size * columns.size + firstPlace * along.stride;
                    for (int line = 0; line < lines; line++) {
                        int entry = corner + (firstLine + line) * across.stride;
                        plane.decode(items, r * tileArea + line * along.tile, length, into, entry, along.stride);
                    }
                }
            }
            done += depth;
        }
    }

    /** One axis of a matrix. The stride is that of the result, in entries. */
    private record TiledAxis(int size, int tile, int stride) {
        int tiles() {
            return (size + tile - 1) / tile;
        }
    }

    private StoredArray checked() throws IOException {
        for (Plane plane : planes) {
            // In floating point, since the product of a damaged header's sizes may overflow.
            double needed = (double) size.realizations * size.rows * size.columns * plane.itemSize();
            if (needed != (double) plane.bytes().size()) {
                throw FormatException.damaged("'" + name + "' is " + describeShape() + ", which does not match its "
                        + plane.bytes().size() + " bytes");
            }
        }
        return this;
    }

    private static long axis(List<Long> shape, int index) {
        return index >= 0 && index < shape.size() ? shape.get(index) : 1;
    }

    static FormatException wrongRank(String name, List<Long> shape) {
        return new FormatException("'" + name + "' must have 3 axes, or 2 for a single realization, but has "
                + shape.size() + (shape.isEmpty() ? "" : " (" + describe(shape) + ")")
                + (shape.contains(2L) && shape.size() == 4
                        ? ". If an axis parts real from imaginary, save complex numbers instead"
                        : ""));
    }

    static String describe(List<Long> shape) {
        return shape.stream().map(String::valueOf).collect(Collectors.joining("×"));
    }
}
