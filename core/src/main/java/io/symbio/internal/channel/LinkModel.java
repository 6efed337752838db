package io.symbio.internal.channel;

import io.symbio.internal.random.Stream;
import java.util.HashMap;
import java.util.Map;
import org.ejml.data.ZMatrixRMaj;

/**
 * Draws one channel array. It has a block for each pair of a node along its rows and a node along its columns, with the
 * pair's own path loss and fading.
 */
final class LinkModel {
    // A block's random numbers have the index (row node, column's address), in 16 and 32 bits. These bits lie above.
    private static final long SIGHT = 1L << 48;
    private static final long SHADOW = 1L << 49;

    /** The unit-size wave between each two elements of a block, while its nodes stand at these places. */
    private record Wave(Position rowPlace, Position columnPlace, ZMatrixRMaj phasors) {}

    final Nodes rows;
    final Nodes columns;

    private final Stream stream;
    private final PathLoss pathLoss;
    private final Fading fading;
    private final double wavelength;
    private final boolean conjugated;
    /** Each block's last wave. Its sines and cosines cost more than all the rest, and most nodes do not move. */
    private final Map<Long, Wave> waves = new HashMap<>();

    /** @param conjugated whether the array acts through its conjugate, as those from the transmitter do */
    LinkModel(
            Nodes rows,
            Nodes columns,
            Stream stream,
            PathLoss pathLoss,
            Fading fading,
            double wavelength,
            boolean conjugated) {
        this.rows = rows;
        this.columns = columns;
        this.stream = stream;
        this.pathLoss = pathLoss;
        this.fading = fading;
        this.wavelength = wavelength;
        this.conjugated = conjugated;
    }

    ZMatrixRMaj draw(Position[] rowPlaces, Position[] columnPlaces, Draws draws) {
        int height = rows.elements();
        int width = columns.elements();
        ZMatrixRMaj array = new ZMatrixRMaj(rows.count() * height, columns.count() * width);
        for (int i = 0; i < rows.count(); i++) {
            for (int j = 0; j < columns.count(); j++) {
                fill(
                        new PairBlock(array, i * height, j * width, height, width),
                        i,
                        rowPlaces[i],
                        j,
                        columnPlaces[j],
                        draws);
            }
        }
        return array;
    }

    private void fill(
            PairBlock block, int rowNode, Position rowPlace, int columnNode, Position columnPlace, Draws draws) {
        long pair = index(rowNode, columnNode, 0);
        double gain = pathLoss.gain(
                rowPlace,
                columnPlace,
                () -> draws.uniforms(stream, SIGHT | pair).getAsDouble(),
                () -> draws.normals(stream, SHADOW | pair).sample());
        // No link amplifies, even at a distance of 0.
        double amplitude = Math.sqrt(Math.min(1, gain));
        fading.scatter(block, amplitude, element -> draws.normals(stream, index(rowNode, columnNode, element)));
        if (fading.steady() > 0) {
            double[] phasors = wave(pair, rowPlace, columnPlace).data;
            double[] data = block.array().data;
            int next = 0;
            for (int row = 0; row < block.rows(); row++) {
                for (int i = block.at(row, 0), end = block.at(row, block.columns()); i < end; i++) {
                    data[i] += fading.steady() * amplitude * phasors[next++];
                }
            }
        }
    }

    private long index(long rowNode, int columnNode, int element) {
        return (rowNode << Integer.SIZE) | columns.address(columnNode, element);
    }

    /** A path of length d turns the phase by −2πd/λ. */
    private ZMatrixRMaj wave(long pair, Position rowPlace, Position columnPlace) {
        Wave last = waves.get(pair);
        if (last != null && last.rowPlace.equals(rowPlace) && last.columnPlace.equals(columnPlace)) {
            return last.phasors;
        }
        ZMatrixRMaj phasors = new ZMatrixRMaj(rows.elements(), columns.elements());
        for (int row = 0; row < phasors.numRows; row++) {
            Position element = rowPlace.element(row, wavelength);
            for (int column = 0; column < phasors.numCols; column++) {
                double cycles = element.distanceTo(columnPlace.element(column, wavelength)) / wavelength;
                double phase = (conjugated ? 2 : -2) * Math.PI * (cycles - Math.rint(cycles));
                phasors.set(row, column, StrictMath.cos(phase), StrictMath.sin(phase));
            }
        }
        waves.put(pair, new Wave(rowPlace, columnPlace, phasors));
        return phasors;
    }
}
