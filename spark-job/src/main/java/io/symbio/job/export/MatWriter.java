package io.symbio.job.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.Deflater;
import org.ejml.data.ZMatrixRMaj;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

/** Writes a MAT-file of level 5, which MATLAB, Octave and SciPy all read. */
final class MatWriter implements ArrayWriter {
    private final MatFile file = Mat5.newMatFile();

    @Override
    public void matrix(String name, ZMatrixRMaj value) {
        Matrix matrix = Mat5.newComplex(value.numRows, value.numCols);
        for (int row = 0; row < value.numRows; row++) {
            for (int column = 0; column < value.numCols; column++) {
                matrix.setDouble(row, column, value.getReal(row, column));
                matrix.setImaginaryDouble(row, column, value.getImag(row, column));
            }
        }
        file.addArray(name, matrix);
    }

    @Override
    public void vector(String name, ZMatrixRMaj value) {
        matrix(name, value);
    }

    @Override
    public void vector(String name, double[] value) {
        Matrix column = Mat5.newMatrix(value.length, 1);
        for (int i = 0; i < value.length; i++) {
            column.setDouble(i, value[i]);
        }
        file.addArray(name, column);
    }

    @Override
    public void number(String name, double value) {
        file.addArray(name, Mat5.newScalar(value));
    }

    @Override
    public void integer(String name, long value) {
        Matrix scalar = Mat5.newMatrix(1, 1, MatlabType.Int64);
        scalar.setLong(0, value);
        file.addArray(name, scalar);
    }

    /** Readers disagree on how to count characters beyond ASCII, so those become question marks. */
    @Override
    public void text(String name, String value) {
        file.addArray(name, Mat5.newString(value.replaceAll("[^\\p{ASCII}]", "?")));
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        try (MatFile contents = file;
                Sink sink = Sinks.wrapNonSeeking(out)) {
            // Compression would need a stream that can seek.
            Mat5.newWriter(sink).setDeflateLevel(Deflater.NO_COMPRESSION).writeMat(contents);
        }
    }
}
