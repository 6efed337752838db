package io.symbio.job.export;

import java.io.IOException;
import java.io.OutputStream;
import org.ejml.data.ZMatrixRMaj;

/** Collects named values, and writes them in one file format. */
interface ArrayWriter {
    void matrix(String name, ZMatrixRMaj value);

    /** Takes a column, which NumPy gets with one axis. */
    void vector(String name, ZMatrixRMaj value);

    void vector(String name, double[] value);

    void number(String name, double value);

    void integer(String name, long value);

    void text(String name, String value);

    /** Writes the file, and closes the stream. */
    void writeTo(OutputStream out) throws IOException;
}
