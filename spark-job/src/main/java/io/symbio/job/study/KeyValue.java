package io.symbio.job.study;

import io.symbio.job.error.BadInputException;
import java.util.List;
import java.util.Map;

/** A key with its value, or with one item of its value. Each accessor refuses a value of another type. */
record KeyValue(Place place, String key, Node value) {
    /** Returns this line of a mapping with its whole key, such as {@code stopping.width}. */
    KeyValue under(String parent) {
        return new KeyValue(place, parent + "." + key, value);
    }

    BadInputException error(String cause) {
        return place.error(key, cause);
    }

    /** Adds this place to a failure, such as that of a file which the key names. */
    BadInputException error(BadInputException cause) {
        return new BadInputException(place.describe(key, String.valueOf(cause.getMessage())), cause);
    }

    BadInputException mustBe(String expected) {
        return error("must be " + expected + ", but is " + value.describe());
    }

    boolean isEmpty() {
        return value instanceof Node.Empty;
    }

    /** Returns whether the value is {@code null}, which is how a script writes a key that it does not set. */
    boolean isNull() {
        return value instanceof Node.Empty empty && empty.meant();
    }

    /** Returns whether the value is {@code []} or <code>{}</code>. */
    boolean hasNoItems() {
        return (value instanceof Node.Sequence list && list.items().isEmpty())
                || (value instanceof Node.Mapping mapping && mapping.fields().isEmpty());
    }

    String text(String expected) {
        if (value instanceof Node.Scalar scalar && !scalar.text().isEmpty()) {
            return scalar.text();
        }
        throw mustBe(expected);
    }

    String printable(int longest) {
        String text = text("text");
        if (text.length() > longest || text.chars().anyMatch(Character::isISOControl)) {
            throw mustBe("up to " + longest + " printable characters");
        }
        return text;
    }

    /** A key without a value counts as an empty mapping, as when its lines are commented out. */
    Node.Mapping mapping(String expected) {
        if (value instanceof Node.Mapping mapping) {
            return mapping;
        }
        if (isEmpty()) {
            return new Node.Mapping(place, Map.of());
        }
        throw mustBe(expected);
    }

    /** Returns a list's items, each at its own line, or else the one value. */
    List<KeyValue> items() {
        if (!(value instanceof Node.Sequence sequence)) {
            return List.of(this);
        }
        if (sequence.items().isEmpty()) {
            throw error("the list is empty; give at least one value, or leave the key out");
        }
        return sequence.items().stream()
                .map(item -> new KeyValue(item.place(), key, item))
                .toList();
    }
}
