package io.symbio.job.channelfile;

import io.symbio.job.channelfile.StoredArray.Order;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** MAT-files of level 4, which {@code -v4} writes. They hold only matrices, and so a single realization. */
final class Mat4Archive implements Archive {
    /** Five integers: the type code, rows, columns, whether it is complex, and the length of the name. */
    private static final int HEADING_SIZE = 20;

    private static final int MAX_NAME_SIZE = 4096;
    /** By the tens digit of the type code. */
    private static final List<NumberType> TYPES = List.of(
            NumberType.FLOAT64,
            NumberType.FLOAT32,
            NumberType.INT32,
            NumberType.INT16,
            NumberType.UINT16,
            NumberType.UINT8);

    private final Map<String, Mat4Variable> variables = new LinkedHashMap<>();

    private record Mat4Variable(int kind, List<Long> shape, List<Plane> planes) {}

    Mat4Archive(Bytes file) throws IOException {
        ByteOrder order = order(file);
        for (long position = 0; position < file.size(); ) {
            ByteBuffer heading = file.read(position, HEADING_SIZE, order);
            if (!isHeading(heading)) {
                throw FormatException.damaged("no variable starts at byte " + position);
            }
            int code = heading.getInt();
            List<Long> shape = List.of((long) heading.getInt(), (long) heading.getInt());
            int lastPart = heading.getInt() == 0 ? Plane.REAL : Plane.IMAGINARY;
            int nameSize = heading.getInt();
            ByteBuffer name = file.read(position + HEADING_SIZE, nameSize - 1, order);
            position += HEADING_SIZE + nameSize;
            NumberType type = TYPES.get(code / 10 % 10);
            List<Plane> planes = new ArrayList<>();
            for (int part = Plane.REAL; part <= lastPart; part++) {
                Bytes numbers = file.slice(position, shape.get(0) * shape.get(1) * type.size());
                planes.add(Plane.of(numbers, order, type, part));
                position += numbers.size();
            }
            variables.put(StandardCharsets.UTF_8.decode(name).toString(), new Mat4Variable(code % 10, shape, planes));
        }
    }

    /** The format has no signature, so this asks whether the file starts with a plausible heading. */
    static boolean recognizes(Bytes file) throws IOException {
        return file.size() >= HEADING_SIZE && isHeading(file.read(0, HEADING_SIZE, order(file)));
    }

    @Override
    public Collection<String> names() {
        return variables.keySet();
    }

    @Override
    public StoredArray array(String name) throws IOException {
        Mat4Variable variable = Objects.requireNonNull(variables.get(name));
        if (variable.kind != 0) {
            throw FormatException.notNumeric(name, variable.kind == 1 ? "text" : "sparse");
        }
        return StoredArray.realizationsLast(name, variable.shape, Order.COLUMNS, variable.planes);
    }

    /** The thousands digit of the type code is 1 in a big-endian file. */
    private static ByteOrder order(Bytes file) throws IOException {
        boolean big = file.read(0, Integer.BYTES, ByteOrder.BIG_ENDIAN).getInt() / 1000 == 1;
        return big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    private static boolean isHeading(ByteBuffer heading) {
        int code = heading.getInt(0) - (ByteOrder.BIG_ENDIAN.equals(heading.order()) ? 1000 : 0);
        int complex = heading.getInt(12);
        int nameSize = heading.getInt(16);
        return code >= 0
                && code / 10 < TYPES.size()
                && code % 10 <= 2
                && heading.getInt(4) >= 0
                && heading.getInt(8) >= 0
                && (complex == 0 || complex == 1)
                && nameSize > 0
                && nameSize <= MAX_NAME_SIZE;
    }
}
