package io.symbio.job.channelfile;

import io.symbio.job.channelfile.StoredArray.Order;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** NumPy's {@code .npy} format, versions 1 to 3: a Python dictionary as text, then the raw entries. */
final class Npy {
    private static final String MAGIC = "\u0093NUMPY";
    private static final int MAX_HEADER_SIZE = 1 << 20;
    private static final Pattern DESCRIPTION = Pattern.compile("'descr':\\s*(\\[|'[^']*')");
    private static final Pattern SIMPLE_TYPE = Pattern.compile("'([<>|=])([a-zA-Z])(\\d{1,2})'");
    private static final Pattern ORDER = Pattern.compile("'fortran_order':\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(([\\dL,\\s]*)\\)");
    private static final Pattern SIZE = Pattern.compile("\\d{1,18}");

    private Npy() {}

    static StoredArray describe(String name, Bytes npy) throws IOException {
        ByteBuffer prefix = npy.read(0, 12, ByteOrder.LITTLE_ENDIAN);
        if (!text(prefix).startsWith(MAGIC)) {
            throw new FormatException("'" + name + "' is not a NumPy array");
        }
        boolean shortLength = prefix.get(MAGIC.length()) == 1;
        int headerStart = shortLength ? 10 : 12;
        int headerSize = shortLength ? Short.toUnsignedInt(prefix.getShort(8)) : prefix.getInt(8);
        if (headerSize > MAX_HEADER_SIZE) {
            throw badHeader(name);
        }
        String header = text(npy.read(headerStart, headerSize, ByteOrder.LITTLE_ENDIAN));
        long dataStart = (long) headerStart + headerSize;
        Plane plane = plane(name, find(DESCRIPTION, header, name), npy.slice(dataStart, npy.size() - dataStart));
        List<Long> shape = SIZE.matcher(find(SHAPE, header, name))
                .results()
                .map(size -> Long.valueOf(size.group()))
                .toList();
        Order fortran = shape.size() == 2 ? Order.COLUMNS : Order.ENTRIES;
        Order layout = find(ORDER, header, name).equals("True") ? fortran : Order.ROWS;
        return StoredArray.realizationsFirst(name, shape, layout, List.of(plane));
    }

    private static Plane plane(String name, String description, Bytes data) throws FormatException {
        if (description.startsWith("'|O")) {
            throw new FormatException("'" + name + "' holds pickled objects, which are never loaded. Save a numeric"
                    + " array, with one shape for all realizations");
        }
        Matcher type = SIMPLE_TYPE.matcher(description);
        FormatException unsupported = new FormatException("'" + name + "' has "
                + (description.equals("[") ? "a structured type" : "the type " + description)
                + ", but must be complex64, complex128, float32, float64 or an integer type");
        if (!type.matches()) {
            throw unsupported;
        }
        ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        char kind = type.group(2).charAt(0);
        int size = Integer.parseInt(type.group(3));
        return kind == 'c'
                ? Plane.interleaved(data, order, NumberType.of('f', size / 2).orElseThrow(() -> unsupported))
                : Plane.of(data, order, NumberType.of(kind, size).orElseThrow(() -> unsupported), Plane.REAL);
    }

    private static String find(Pattern pattern, String header, String name) throws FormatException {
        Matcher matcher = pattern.matcher(header);
        if (!matcher.find()) {
            throw badHeader(name);
        }
        return matcher.group(1);
    }

    private static FormatException badHeader(String name) {
        return FormatException.damaged("the header of '" + name + "' cannot be read");
    }

    private static String text(ByteBuffer bytes) {
        return StandardCharsets.ISO_8859_1.decode(bytes.duplicate()).toString();
    }
}
