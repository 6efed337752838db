package io.symbio.api;

import java.util.HashMap;
import java.util.Map;
import org.ejml.data.ZMatrixRMaj;

/**
 * One channel realization, as physical amplitude gains. The matrices are shared, not copied.
 *
 * <p>With several users, N counts the antennas of all, user after user. With tags of several elements, K counts the
 * elements of all, tag after tag.
 *
 * @param direct H, M×N: the receiver sees Hᴴv
 * @param forward M×K: tag k sees h_kᴴv, where h_k is column k
 * @param backward N×K: the receiver sees √α_k g_k (h_kᴴv) b_k, where g_k is column k
 * @param arrays the links of a reader and a surface, by their names in a channel file, such as {@code reader_direct}
 * @param extra the user's own arrays, by name
 */
public record Channel(
        ZMatrixRMaj direct,
        ZMatrixRMaj forward,
        ZMatrixRMaj backward,
        Map<String, ZMatrixRMaj> arrays,
        Map<String, OwnArray> extra) {
    public Channel {
        if (forward.numRows != direct.numRows
                || backward.numRows != direct.numCols
                || backward.numCols != forward.numCols) {
            throw new IllegalArgumentException("direct, forward and backward must be M×N, M×K and N×K, but are "
                    + shape(direct) + ", " + shape(forward) + " and " + shape(backward));
        }
        arrays = Map.copyOf(arrays);
        extra = Map.copyOf(extra);
    }

    /** Makes a channel with no reader of its own and no surface. */
    public Channel(ZMatrixRMaj direct, ZMatrixRMaj forward, ZMatrixRMaj backward) {
        this(direct, forward, backward, Map.of(), Map.of());
    }

    /** Returns this channel with an array added or replaced, by its name in a channel file. */
    public Channel with(String name, ZMatrixRMaj array) {
        return switch (name) {
            case "direct" -> new Channel(array, forward, backward, arrays, extra);
            case "forward" -> new Channel(direct, array, backward, arrays, extra);
            case "backward" -> new Channel(direct, forward, array, arrays, extra);
            default -> new Channel(direct, forward, backward, plus(arrays, name, array), extra);
        };
    }

    /** Returns this channel with an array of the user's own. */
    public Channel withExtra(String name, OwnArray array) {
        return new Channel(direct, forward, backward, arrays, plus(extra, name, array));
    }

    /** Returns M. */
    public int txAntennas() {
        return direct.numRows;
    }

    /** Returns N. */
    public int rxAntennas() {
        return direct.numCols;
    }

    /** Returns K. */
    public int tags() {
        return forward.numCols;
    }

    static <T> Map<String, T> plus(Map<String, T> map, String name, T value) {
        Map<String, T> more = new HashMap<>(map);
        more.put(name, value);
        return more;
    }

    private static String shape(ZMatrixRMaj matrix) {
        return matrix.numRows + "×" + matrix.numCols;
    }
}
