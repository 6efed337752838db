package io.symbio.internal.system;

import io.symbio.internal.parameter.Network;
import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import java.util.Optional;

/** What one axis of a named array runs over. */
public enum Extent {
    /** M. */
    TRANSMIT_ANTENNAS,
    /** UN, user after user. */
    USER_ANTENNAS,
    /** KQ, tag after tag. */
    TAG_ELEMENTS,
    /** N_r. */
    READER_ANTENNAS,
    /** S. */
    SURFACE_ELEMENTS,
    /** J: one for each user, and one more if the tags have a beam of their own. */
    STREAMS,
    /** N. */
    ONE_USERS_ANTENNAS,
    /** Each user, then each tag if the first user is the reader. */
    USERS_DECODINGS,
    /** K. */
    TAGS,
    /** The second axis of a vector. */
    ONE;

    public int length(Point point) {
        int users = point.get(Network.USERS);
        return switch (this) {
            case STREAMS -> users + (point.get(Network.TAG_BEAM).equals("own") ? 1 : 0);
            case USERS_DECODINGS -> users + (Layout.hasOwnReader(point) ? 0 : point.get(Radio.TAGS));
            case ONE -> 1;
            default -> point.get(size(point).orElseThrow()) * groups(point);
        };
    }

    /** Returns the parameter that a channel file sets by this axis: its length is that times {@link #groups}. */
    public Optional<Parameter<Integer>> size(Point point) {
        return Optional.ofNullable(
                switch (this) {
                    case TRANSMIT_ANTENNAS -> Radio.TX_ANTENNAS;
                    case USER_ANTENNAS, ONE_USERS_ANTENNAS -> Radio.RX_ANTENNAS;
                    case TAG_ELEMENTS, TAGS -> Radio.TAGS;
                    case READER_ANTENNAS ->
                        point.get(Network.READER).equals("monostatic") ? Radio.TX_ANTENNAS : Network.READER_ANTENNAS;
                    case SURFACE_ELEMENTS -> Network.SURFACE_ELEMENTS;
                    case STREAMS, USERS_DECODINGS, ONE -> null;
                });
    }

    /** Returns the factor of the length that only a study can give: {@code users} or {@code tag_elements}. */
    public int groups(Point point) {
        return switch (this) {
            case USER_ANTENNAS -> point.get(Network.USERS);
            case TAG_ELEMENTS -> point.get(Network.TAG_ELEMENTS);
            default -> 1;
        };
    }

    /** Returns the length in the docs' symbols, such as N, or UN where there are several users. */
    public String symbol(Point point) {
        boolean grouped = groups(point) > 1;
        return switch (this) {
            case TRANSMIT_ANTENNAS -> "M";
            case USER_ANTENNAS, ONE_USERS_ANTENNAS -> grouped ? "UN" : "N";
            case TAG_ELEMENTS, TAGS -> grouped ? "KQ" : "K";
            case READER_ANTENNAS -> "N_r";
            case SURFACE_ELEMENTS -> "S";
            case STREAMS -> "J";
            case USERS_DECODINGS ->
                Layout.hasOwnReader(point) ? "U" : point.get(Network.USERS) > 1 ? "(U + K)" : "(K + 1)";
            case ONE -> "1";
        };
    }
}
