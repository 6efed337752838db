package io.symbio.job.store.parquet;

import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/** Decodes a column of a row group into what {@link Cells} was given. */
final class CellDecoder {
    private CellDecoder() {}

    /** @param entries the column's number of values and nulls, with a list's elements counted one by one */
    static void decode(ColumnReader reader, long entries, Batch into) {
        Column column = Column.of(reader.getDescriptor());
        if (column.type().isNumber()) {
            numbers(reader, into.numbers(column.name()));
        } else if (column.type().isList()) {
            lists(reader, entries, into.objects(column.name()));
        } else {
            texts(reader, into.objects(column.name()));
        }
    }

    private static void numbers(ColumnReader reader, double[] into) {
        for (int row = 0; row < into.length; row++, reader.consume()) {
            if (isPresent(reader)) {
                into[row] = number(reader);
            }
        }
    }

    private static void texts(ColumnReader reader, @Nullable Object[] into) {
        // A dictionary returns one object for each of its entries.
        IdentityHashMap<Binary, String> decoded = new IdentityHashMap<>();
        for (int row = 0; row < into.length; row++, reader.consume()) {
            if (isPresent(reader)) {
                into[row] = decoded.computeIfAbsent(reader.getBinary(), Binary::toStringUsingUTF8);
            }
        }
    }

    private static void lists(ColumnReader reader, long entries, @Nullable Object[] into) {
        long left = entries;
        for (int row = 0; row < into.length; row++) {
            boolean isNull = reader.getCurrentDefinitionLevel() == 0;
            DoubleStream.Builder elements = DoubleStream.builder();
            do {
                if (isPresent(reader)) {
                    elements.add(number(reader));
                }
                reader.consume();
            } while (--left > 0 && reader.getCurrentRepetitionLevel() > 0);
            Object list = isNull ? null : elements.build().toArray();
            // A parameter's column repeats one list, which need not fill the memory.
            into[row] = row > 0 && Objects.deepEquals(list, into[row - 1]) ? into[row - 1] : list;
        }
    }

    private static boolean isPresent(ColumnReader reader) {
        return reader.getCurrentDefinitionLevel() == reader.getDescriptor().getMaxDefinitionLevel();
    }

    /** Returns 1 or 0 for a boolean. */
    private static double number(ColumnReader reader) {
        return switch (reader.getDescriptor().getPrimitiveType().getPrimitiveTypeName()) {
            case BOOLEAN -> reader.getBoolean() ? 1 : 0;
            case INT32 -> reader.getInteger();
            case INT64 -> (double) reader.getLong();
            default -> reader.getDouble();
        };
    }
}
