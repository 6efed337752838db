package io.symbio.job.channelfile;

import io.symbio.job.channelfile.StoredArray.Order;
import java.io.BufferedReader;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.StringTokenizer;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** Octave's text format, which its {@code save} writes when given no option, even into a file named {@code .mat}. */
final class OctaveTextArchive implements Archive {
    private static final String NAME = "# name: ";
    private static final String NUMERIC_TYPE = "(global )?(float |u?int\\d+ )?(complex )?(matrix|scalar)";

    private final Bytes file;
    private final Scratch scratch;

    OctaveTextArchive(Bytes file, Scratch scratch) throws IOException {
        this.file = file;
        this.scratch = scratch;
        // Without this, a file cut within its last number would read as a different one.
        if (file.read(file.size() - 1, 1, ByteOrder.BIG_ENDIAN).get() != '\n') {
            throw FormatException.damaged("its last line is incomplete");
        }
    }

    @Override
    public Collection<String> names() throws IOException {
        return lines(scratch.part(NAME, this::listVariables)).lines().toList();
    }

    /** The array is converted once into its layout, its shape and its entries as pairs of doubles. */
    @Override
    public StoredArray array(String name) throws IOException {
        Bytes converted = scratch.part(name, out -> convert(name, new DataOutputStream(out)));
        DataInputStream in = new DataInputStream(converted.stream());
        Order layout = in.readBoolean() ? Order.ROWS : Order.COLUMNS;
        List<Long> shape = new ArrayList<>();
        for (int axes = in.readInt(); axes > 0; axes--) {
            shape.add(in.readLong());
        }
        long start = 1 + Integer.BYTES + (long) Long.BYTES * shape.size();
        Bytes entries = converted.slice(start, converted.size() - start);
        Plane plane = Plane.interleaved(entries, ByteOrder.BIG_ENDIAN, NumberType.FLOAT64);
        return StoredArray.realizationsLast(name, shape, layout, List.of(plane));
    }

    private void listVariables(OutputStream out) throws IOException {
        VariableFinder variables = new VariableFinder(lines(file));
        for (String name = variables.next(); name != null; name = variables.next()) {
            out.write((name + "\n").getBytes(StandardCharsets.ISO_8859_1));
        }
    }

    /** Finds the variables among all that has a name, which includes the fields of structs and the entries of cells. */
    private static final class VariableFinder {
        private final BufferedReader text;
        private long fieldsToCome;
        private boolean inString;

        VariableFinder(BufferedReader text) {
            this.text = text;
        }

        /** Reads up to and including the next variable's name. Returns null at the end. */
        @Nullable
        String next() throws IOException {
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                if (line.startsWith("# type: ")) {
                    inString = line.endsWith("string");
                } else if (line.startsWith("# length: ") && inString) {
                    IOUtils.skip(text, Long.parseLong(value(line)));
                } else if (line.startsWith("# length: ")) {
                    fieldsToCome += Long.parseLong(value(line));
                } else if (line.startsWith(NAME) && !line.equals(NAME + "<cell-element>")) {
                    if (fieldsToCome == 0) {
                        return value(line);
                    }
                    fieldsToCome--;
                }
            }
            return null;
        }
    }

    private void convert(String name, DataOutputStream out) throws IOException {
        BufferedReader text = lines(file);
        VariableFinder variables = new VariableFinder(text);
        // After save -append, a name may stand twice, and Octave loads the last.
        for (int skipped = List.copyOf(names()).lastIndexOf(name); skipped >= 0; skipped--) {
            variables.next();
        }
        String type = value(nextLine(text, name));
        if (!type.matches(NUMERIC_TYPE)) {
            throw FormatException.notNumeric(name, "of the type '" + type + "'");
        }
        List<String> sizes = List.of("1", "1");
        boolean byRow = false;
        if (type.endsWith("matrix")) {
            String line = nextLine(text, name);
            byRow = line.startsWith("# rows:");
            String next = nextLine(text, name);
            sizes = byRow
                    ? List.of(value(line), value(next))
                    : List.of(next.strip().split(" +"));
        }
        out.writeBoolean(byRow);
        out.writeInt(sizes.size());
        long entries = 1;
        for (String size : sizes) {
            out.writeLong(Long.parseLong(size));
            entries = Math.multiplyExact(entries, Long.parseLong(size));
        }
        boolean single = type.contains("float");
        boolean complex = type.contains("complex");
        while (entries > 0) {
            StringTokenizer numbers = new StringTokenizer(nextLine(text, name), " (,)");
            for (; numbers.hasMoreTokens(); entries--) {
                out.writeDouble(number(numbers.nextToken(), single));
                out.writeDouble(complex ? number(numbers.nextToken(), single) : 0);
            }
        }
    }

    private static double number(String text, boolean single) {
        return switch (text) {
            case "NA" -> Double.NaN;
            case "Inf" -> Double.POSITIVE_INFINITY;
            case "-Inf" -> Double.NEGATIVE_INFINITY;
            default -> single ? Float.parseFloat(text) : Double.parseDouble(text);
        };
    }

    private static String value(String line) {
        return line.substring(line.indexOf(':') + 1).strip();
    }

    private static String nextLine(BufferedReader text, String name) throws IOException {
        String line = text.readLine();
        if (line == null) {
            throw FormatException.damaged("it ends within '" + name + "'");
        }
        return line;
    }

    /** A character for each byte, since Octave gives a string's length in bytes. */
    private static BufferedReader lines(Bytes bytes) {
        return new BufferedReader(new InputStreamReader(bytes.stream(), StandardCharsets.ISO_8859_1));
    }
}
