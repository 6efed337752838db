package io.symbio.internal.parameter;

import java.util.List;
import java.util.Set;

/** Where the nodes of a drawn scene stand. */
public final class Placement {
    public static final Parameter<Double> TX_X_M = coordinate("tx_x_m", 100, "Transmitter's x");
    public static final Parameter<Double> TX_Y_M = coordinate("tx_y_m", 0, "Transmitter's y");
    public static final Parameter<Double> RX_X_M = coordinate("rx_x_m", 100, "Receiver's x");
    public static final Parameter<Double> RX_Y_M = coordinate("rx_y_m", 200, "Receiver's y");
    public static final Parameter<Double> TAG_X_MIN_M = coordinate("tag_x_min_m", 99, "Least x of the tags' region");
    public static final Parameter<Double> TAG_X_MAX_M =
            coordinate("tag_x_max_m", 101, "Greatest x of the tags' region");
    public static final Parameter<Double> TAG_Y_MIN_M = coordinate("tag_y_min_m", 198, "Least y of the tags' region");
    public static final Parameter<Double> TAG_Y_MAX_M =
            coordinate("tag_y_max_m", 199.5, "Greatest y of the tags' region");
    public static final Parameter<List<Double>> PER_TAG_X_M =
            Parameter.perTag("per_tag_x_m", TAG_X_MIN_M, "Fixes each tag's x");
    public static final Parameter<List<Double>> PER_TAG_Y_M =
            Parameter.perTag("per_tag_y_m", TAG_Y_MIN_M, "Fixes each tag's y");
    public static final Parameter<Double> TAG_SHIFT_X_M = coordinate("tag_shift_x_m", 0, "Moves every tag along x");
    public static final Parameter<Double> TAG_SHIFT_Y_M = coordinate(
            "tag_shift_y_m",
            0,
            "Moves every tag along y; −180 for a monostatic reader if no tag or transmitter is placed");
    public static final Parameter<Double> USER_X_MIN_M =
            edge("user_x_min_m", "Least x of the users' region; unset, they are around rx_x_m");
    public static final Parameter<Double> USER_X_MAX_M = edge("user_x_max_m", "Greatest x of the users' region");
    public static final Parameter<Double> USER_Y_MIN_M =
            edge("user_y_min_m", "Least y of the users' region; unset, they are around rx_y_m");
    public static final Parameter<Double> USER_Y_MAX_M = edge("user_y_max_m", "Greatest y of the users' region");
    public static final Parameter<List<Double>> PER_USER_X_M =
            Parameter.perTag("per_user_x_m", RX_X_M, "Fixes each user's x");
    public static final Parameter<List<Double>> PER_USER_Y_M =
            Parameter.perTag("per_user_y_m", RX_Y_M, "Fixes each user's y");
    public static final Parameter<Double> READER_X_M = coordinate("reader_x_m", 100, "A separate reader's x");
    public static final Parameter<Double> READER_Y_M = coordinate("reader_y_m", 198.75, "A separate reader's y");
    public static final Parameter<Double> SURFACE_X_M = coordinate("surface_x_m", 103, "Surface's x");
    public static final Parameter<Double> SURFACE_Y_M = coordinate("surface_y_m", 204, "Surface's y");
    public static final Parameter<Double> TX_HEIGHT_M = Parameter.threshold(
            "tx_height_m", "m", 0, 100, "Transmitter's height; unset, 3 m in inh-office and 8 m in inf-dh");
    public static final Parameter<Double> RX_HEIGHT_M = height("rx_height_m", 1.5, "Users' height");
    public static final Parameter<Double> TAG_HEIGHT_M = height("tag_height_m", 1.5, "Tags' height");
    public static final Parameter<Double> READER_HEIGHT_M =
            height("reader_height_m", 1.5, "A separate reader's height");
    public static final Parameter<Double> SURFACE_HEIGHT_M = height("surface_height_m", 3, "Surface's height");

    static final List<Parameter<?>> ALL = List.of(
            TX_X_M,
            TX_Y_M,
            RX_X_M,
            RX_Y_M,
            TAG_X_MIN_M,
            TAG_X_MAX_M,
            TAG_Y_MIN_M,
            TAG_Y_MAX_M,
            PER_TAG_X_M,
            PER_TAG_Y_M,
            TAG_SHIFT_X_M,
            TAG_SHIFT_Y_M,
            USER_X_MIN_M,
            USER_X_MAX_M,
            USER_Y_MIN_M,
            USER_Y_MAX_M,
            PER_USER_X_M,
            PER_USER_Y_M,
            READER_X_M,
            READER_Y_M,
            SURFACE_X_M,
            SURFACE_Y_M,
            TX_HEIGHT_M,
            RX_HEIGHT_M,
            TAG_HEIGHT_M,
            READER_HEIGHT_M,
            SURFACE_HEIGHT_M);

    private Placement() {}

    private static Parameter<Double> coordinate(String name, double defaultValue, String help) {
        return Parameter.number(name, "m", defaultValue, -1e6, 1e6, help);
    }

    private static Parameter<Double> edge(String name, String help) {
        return Parameter.threshold(name, "m", -1e6, 1e6, help);
    }

    private static Parameter<Double> height(String name, double defaultValue, String help) {
        return Parameter.number(name, "m", defaultValue, 0, 100, help);
    }

    /**
     * Returns the shift along y of a monostatic point that states these names, and no shift. No echo returns from the
     * paper's tags, 200 m away. So where neither they nor the transmitter are placed, they come to within 20 m.
     */
    static double monostaticShift(Set<String> stated) {
        boolean placed = stated.stream().anyMatch(name -> name.matches("(tx|tag|tag_shift|per_tag)_[xy]_.*"));
        return placed ? 0 : -180;
    }

    static void checkTogether(Point point) {
        checkRange(point, TAG_X_MIN_M, TAG_X_MAX_M);
        checkRange(point, TAG_Y_MIN_M, TAG_Y_MAX_M);
        checkRange(point, USER_X_MIN_M, USER_X_MAX_M);
        checkRange(point, USER_Y_MIN_M, USER_Y_MAX_M);
    }

    private static void checkRange(Point point, Parameter<Double> least, Parameter<Double> greatest) {
        if (point.isSet(least) != point.isSet(greatest)) {
            throw point.isSet(least)
                    ? new ParameterException(least.name(), "needs " + greatest + " too")
                    : new ParameterException(greatest.name(), "needs " + least + " too");
        }
        if (point.get(least) > point.get(greatest)) {
            throw new ParameterException(least.name(), "must not exceed " + greatest.name());
        }
    }
}
