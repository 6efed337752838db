package io.symbio.job.store.parquet;

import java.io.Serializable;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;

/** A column's name and type. Every column may hold nulls. */
public record Column(String name, Type type) implements Serializable {
    /** The types that result tables use. */
    public enum Type {
        BOOLEAN(PrimitiveTypeName.BOOLEAN),
        INT(PrimitiveTypeName.INT32),
        LONG(PrimitiveTypeName.INT64),
        DOUBLE(PrimitiveTypeName.DOUBLE),
        TEXT(PrimitiveTypeName.BINARY),
        LONG_LIST(PrimitiveTypeName.INT64),
        DOUBLE_LIST(PrimitiveTypeName.DOUBLE);

        final PrimitiveTypeName primitive;

        Type(PrimitiveTypeName primitive) {
            this.primitive = primitive;
        }

        boolean isNumber() {
            return this != TEXT && !isList();
        }

        boolean isList() {
            return this == LONG_LIST || this == DOUBLE_LIST;
        }
    }

    static Column of(ColumnDescriptor stored) {
        for (Type type : Type.values()) {
            if (type.primitive == stored.getPrimitiveType().getPrimitiveTypeName()
                    && type.isList() == (stored.getMaxRepetitionLevel() > 0)) {
                return new Column(stored.getPath()[0], type);
            }
        }
        throw new IllegalArgumentException("no table of Symbio's has the column " + stored);
    }

    org.apache.parquet.schema.Type toParquet() {
        if (type.isList()) {
            return Types.optionalList().optionalElement(type.primitive).named(name);
        }
        return type == Type.TEXT
                ? Types.optional(type.primitive)
                        .as(LogicalTypeAnnotation.stringType())
                        .named(name)
                : Types.optional(type.primitive).named(name);
    }
}
