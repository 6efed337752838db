package io.symbio.job.python;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The pipe between this JVM and a Python process, on which either side may call the other. {@code symbio/_pipe.py}
 * describes the messages. One thread uses it at a time.
 */
final class Pipe {
    private static final byte[] GREETING = "\0symbio\0".getBytes(US_ASCII);
    private static final String SHAPE = "$shape";

    /** An unset threshold is −∞, which Python reads and writes as a number with no quotes. */
    private static final ObjectMapper JSON = JsonMapper.builder()
            .disable(JsonWriteFeature.WRITE_NAN_AS_STRINGS)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    /** Large enough for few system calls, and small enough to stay in the processor's cache. */
    private static final int CHUNK_BYTES = 1 << 16;

    private final DataInputStream in;
    private final DataOutputStream out;
    private final byte[] bytes = new byte[CHUNK_BYTES];
    private final DoubleBuffer chunk =
            ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();

    Pipe(InputStream in, OutputStream out) {
        this.in = new DataInputStream(new BufferedInputStream(in, CHUNK_BYTES));
        this.out = new DataOutputStream(new BufferedOutputStream(out, CHUNK_BYTES));
    }

    void greet() throws IOException {
        out.write(GREETING);
        out.flush();
    }

    /** Skips whatever a wrapper script or a start-up file printed before the worker took the pipe. */
    void awaitGreeting() throws IOException {
        for (int matched = 0; matched < GREETING.length; ) {
            byte next = in.readByte();
            matched = next == GREETING[matched] ? matched + 1 : next == GREETING[0] ? 1 : 0;
        }
    }

    /** Sends a request, and answers what Python asks about problems until its reply comes. */
    Message call(Map<String, ?> request) throws IOException {
        send(request);
        Message message = receive();
        for (; message.has("call"); message = receive()) {
            send(ProblemCalls.answer(message));
        }
        return message;
    }

    void send(Map<String, ?> message) throws IOException {
        List<NdArray> arrays = new ArrayList<>();
        byte[] text = JSON.writeValueAsBytes(announce(message, arrays));
        out.writeInt(Integer.reverseBytes(text.length));
        out.write(text);
        for (NdArray array : arrays) {
            int rowLength = NdArray.rowLength(array.shape(), array.complex());
            for (double[] row : array.rows()) {
                for (int from = 0; from < rowLength; from += chunk.capacity()) {
                    int length = Math.min(rowLength - from, chunk.capacity());
                    chunk.put(0, row, from, length);
                    out.write(bytes, 0, Double.BYTES * length);
                }
            }
        }
        out.flush();
    }

    Message receive() throws IOException {
        byte[] text = new byte[Integer.reverseBytes(in.readInt())];
        in.readFully(text);
        return Message.of(withArrays(JSON.readValue(text, Object.class)));
    }

    /** Returns a value with each array's shape in its place, and collects the arrays. */
    private static @Nullable Object announce(@Nullable Object value, List<NdArray> arrays) {
        if (value instanceof NdArray array) {
            arrays.add(array);
            return Map.of(SHAPE, array.shape(), "complex", array.complex());
        }
        if (value instanceof Map<?, ?> fields) {
            Map<Object, @Nullable Object> announced = new LinkedHashMap<>();
            fields.forEach((key, field) -> announced.put(key, announce(field, arrays)));
            return announced;
        }
        return value;
    }

    /** Returns a value with each array that it announces read into its place. */
    private Object withArrays(Object value) throws IOException {
        if (value instanceof List<?> items) {
            List<Object> read = new ArrayList<>();
            for (Object item : items) {
                read.add(withArrays(item));
            }
            return read;
        }
        if (!(value instanceof Map<?, ?> fields)) {
            return value;
        }
        if (fields.containsKey(SHAPE)) {
            Message header = Message.of(fields);
            return readArray(header.list(SHAPE, Integer.class), header.isTrue("complex"));
        }
        Map<Object, Object> read = new LinkedHashMap<>();
        for (Map.Entry<?, ?> field : fields.entrySet()) {
            read.put(field.getKey(), withArrays(field.getValue()));
        }
        return read;
    }

    private NdArray readArray(List<Integer> shape, boolean complex) throws IOException {
        List<double[]> rows = new ArrayList<>();
        int rowLength = NdArray.rowLength(shape, complex);
        while (rows.size() < (shape.isEmpty() ? 1 : shape.get(0))) {
            double[] row = new double[rowLength];
            for (int from = 0; from < rowLength; from += chunk.capacity()) {
                int length = Math.min(rowLength - from, chunk.capacity());
                in.readFully(bytes, 0, Double.BYTES * length);
                chunk.get(0, row, from, length);
            }
            rows.add(row);
        }
        return new NdArray(shape, complex, rows);
    }
}
