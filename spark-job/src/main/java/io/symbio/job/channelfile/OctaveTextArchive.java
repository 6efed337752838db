package io.symbio.job.channelfile;

import io.symbio.job.channelfile.StoredArray.Layout;
import java.io.BufferedReader;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.StringTokenizer;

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
        Bytes names = scratch.part(NAME, out -> {
            BufferedReader text = lines(file);
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                if (line.startsWith(NAME)) {
                    out.write((line.substring(NAME.length()) + "\n").getBytes(StandardCharsets.UTF_8));
                }
            }
        });
        return lines(names).lines().toList();
    }

    /** The array is converted once into its layout, its shape and its entries as pairs of doubles. */
    @Override
    public StoredArray array(String name) throws IOException {
        if (names().stream().filter(name::equals).count() > 1) {
            throw new FormatException("has more than one variable or field named '" + name + "'");
        }
        Bytes converted = scratch.part(name, out -> convert(name, new DataOutputStream(out)));
        DataInputStream in = new DataInputStream(converted.stream());
        Layout layout = in.readBoolean() ? Layout.ROWS : Layout.COLUMNS;
        List<Long> shape = new ArrayList<>();
        for (int axes = in.readInt(); axes > 0; axes--) {
            shape.add(in.readLong());
        }
        long start = 1 + Integer.BYTES + (long) Long.BYTES * shape.size();
        Bytes entries = converted.slice(start, converted.size() - start);
        Plane plane = Plane.interleaved(entries, ByteOrder.BIG_ENDIAN, NumberType.FLOAT64);
        return StoredArray.realizationsLast(name, shape, layout, List.of(plane));
    }

    private void convert(String name, DataOutputStream out) throws IOException {
        BufferedReader text = lines(file);
        String line;
        do {
            line = nextLine(text, name);
        } while (!line.equals(NAME + name));
        String type = value(nextLine(text, name));
        if (!type.matches(NUMERIC_TYPE)) {
            throw FormatException.notNumeric(name, "of the type '" + type + "'");
        }
        List<String> sizes = List.of("1", "1");
        boolean byRow = false;
        if (type.endsWith("matrix")) {
            line = nextLine(text, name);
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

    private static BufferedReader lines(Bytes bytes) {
        return new BufferedReader(new InputStreamReader(bytes.stream(), StandardCharsets.UTF_8));
    }
}
