package io.symbio.job.python;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What comes over a {@link Pipe}, or a part of it: a JSON object that may hold arrays. */
public record Message(Map<String, ?> fields) {
    public boolean has(String key) {
        return fields.get(key) != null;
    }

    public String text(String key) {
        return (String) get(key);
    }

    public long whole(String key) {
        return ((Number) get(key)).longValue();
    }

    public boolean isTrue(String key) {
        return Objects.equals(fields.get(key), true);
    }

    public Message part(String key) {
        return of(get(key));
    }

    public <T> List<T> list(String key, Class<T> type) {
        return ((List<?>) get(key)).stream().map(type::cast).toList();
    }

    <T> Map<String, T> map(String key, Class<T> type) {
        Map<String, T> values = new LinkedHashMap<>();
        part(key).fields.forEach((name, value) -> values.put(name, type.cast(value)));
        return values;
    }

    NdArray array(String key) {
        return (NdArray) get(key);
    }

    @SuppressWarnings("unchecked") // JSON's keys are text
    static Message of(Object object) {
        return new Message((Map<String, ?>) object);
    }

    /** Returns whether two messages are equal, but for a share of the size of each array's entries. */
    boolean isCloseTo(Message other, double share) {
        return fields.keySet().equals(other.fields.keySet())
                && fields.keySet().stream().allMatch(key -> areClose(fields.get(key), other.fields.get(key), share));
    }

    static boolean areClose(@Nullable Object one, @Nullable Object other, double share) {
        if (one instanceof NdArray array && other instanceof NdArray otherArray) {
            return array.isCloseTo(otherArray, share);
        }
        if (one instanceof Map && other instanceof Map) {
            return of(one).isCloseTo(of(other), share);
        }
        return Objects.equals(one, other);
    }

    private Object get(String key) {
        return Objects.requireNonNull(fields.get(key), key);
    }
}
