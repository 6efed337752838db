package io.symbio.internal.channel;

import static io.symbio.internal.parameter.Propagation.BACKWARD_CHANNEL;
import static io.symbio.internal.parameter.Propagation.BACKWARD_CORRELATION;
import static io.symbio.internal.parameter.Propagation.BACKWARD_EXPONENT;
import static io.symbio.internal.parameter.Propagation.BACKWARD_K_FACTOR;
import static io.symbio.internal.parameter.Propagation.DIRECT_CHANNEL;
import static io.symbio.internal.parameter.Propagation.DIRECT_EXPONENT;
import static io.symbio.internal.parameter.Propagation.DIRECT_K_FACTOR;
import static io.symbio.internal.parameter.Propagation.DIRECT_RX_CORRELATION;
import static io.symbio.internal.parameter.Propagation.DIRECT_TX_CORRELATION;
import static io.symbio.internal.parameter.Propagation.FORWARD_CHANNEL;
import static io.symbio.internal.parameter.Propagation.FORWARD_CORRELATION;
import static io.symbio.internal.parameter.Propagation.FORWARD_EXPONENT;
import static io.symbio.internal.parameter.Propagation.FORWARD_K_FACTOR;
import static io.symbio.internal.parameter.Propagation.SELF_INTERFERENCE_DB;
import static io.symbio.internal.parameter.Propagation.SURFACE_BACKWARD_CHANNEL;
import static io.symbio.internal.parameter.Propagation.SURFACE_BACKWARD_EXPONENT;
import static io.symbio.internal.parameter.Propagation.SURFACE_FORWARD_CHANNEL;
import static io.symbio.internal.parameter.Propagation.SURFACE_FORWARD_EXPONENT;
import static io.symbio.internal.parameter.Propagation.SURFACE_K_FACTOR;
import static io.symbio.internal.parameter.Propagation.WAVELENGTH_M;

import io.symbio.internal.parameter.Network;
import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.Placement;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Propagation;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.random.Stream;
import java.util.Map;
import java.util.Optional;

/** Says for each channel array which nodes it joins, and which of a point's parameters shape it. */
final class LinkModels {
    /** A monostatic reader has the transmitter's antennas. Each of these arrays is then another's way back. */
    private static final Map<String, String> WAYS_OUT =
            Map.of("reader_backward", "forward", "surface_reader", "surface_forward");

    private final Point point;
    private final boolean monostatic;
    private final Nodes transmitter;
    private final Nodes users;
    private final Nodes tags;
    private final Nodes reader;
    private final Nodes surface;

    LinkModels(Point point) {
        this.point = point;
        monostatic = point.get(Network.READER).equals("monostatic");
        transmitter = Nodes.one(
                point,
                Radio.TX_ANTENNAS,
                Propagation.TX_GAIN_DB,
                Placement.TX_HEIGHT_M,
                Placement.TX_X_M,
                Placement.TX_Y_M);
        users = Nodes.users(point);
        tags = Nodes.tags(point);
        reader = Nodes.one(
                point,
                Network.READER_ANTENNAS,
                Propagation.RX_GAIN_DB,
                Placement.READER_HEIGHT_M,
                Placement.READER_X_M,
                Placement.READER_Y_M);
        surface = Nodes.one(
                point,
                Network.SURFACE_ELEMENTS,
                Propagation.SURFACE_GAIN_DB,
                Placement.SURFACE_HEIGHT_M,
                Placement.SURFACE_X_M,
                Placement.SURFACE_Y_M);
    }

    /** Returns the array whose conjugate this one is, if it is not drawn itself. */
    Optional<String> wayOut(String array) {
        return monostatic ? Optional.ofNullable(WAYS_OUT.get(array)) : Optional.empty();
    }

    LinkModel named(String array) {
        Fading direct = fading(
                DIRECT_CHANNEL, DIRECT_K_FACTOR, point.get(DIRECT_TX_CORRELATION), point.get(DIRECT_RX_CORRELATION));
        Fading forward = fading(FORWARD_CHANNEL, FORWARD_K_FACTOR, point.get(FORWARD_CORRELATION), 0);
        Fading backward = fading(BACKWARD_CHANNEL, BACKWARD_K_FACTOR, point.get(BACKWARD_CORRELATION), 0);
        Fading toSurface = fading(SURFACE_FORWARD_CHANNEL, SURFACE_K_FACTOR, 0, 0);
        Fading fromSurface = fading(SURFACE_BACKWARD_CHANNEL, SURFACE_K_FACTOR, 0, 0);
        return switch (array) {
            case "direct" -> link(transmitter, users, Stream.DIRECT, DIRECT_EXPONENT, direct);
            case "forward" -> link(transmitter, tags, Stream.FORWARD, FORWARD_EXPONENT, forward);
            case "backward" -> link(users, tags, Stream.BACKWARD, BACKWARD_EXPONENT, backward);
            case "reader_direct" ->
                monostatic
                        ? selfInterference()
                        : link(transmitter, reader, Stream.READER_DIRECT, DIRECT_EXPONENT, direct);
            case "reader_backward" -> link(reader, tags, Stream.READER_BACKWARD, BACKWARD_EXPONENT, backward);
            case "surface_forward" ->
                link(transmitter, surface, Stream.SURFACE_FORWARD, SURFACE_FORWARD_EXPONENT, toSurface);
            case "surface_backward" ->
                link(users, surface, Stream.SURFACE_BACKWARD, SURFACE_BACKWARD_EXPONENT, fromSurface);
            case "surface_reader" ->
                link(reader, surface, Stream.SURFACE_READER, SURFACE_BACKWARD_EXPONENT, fromSurface);
            case "surface_tags" -> link(tags, surface, Stream.SURFACE_TAGS, SURFACE_BACKWARD_EXPONENT, fromSurface);
            default -> throw new IllegalArgumentException("no model draws the array '" + array + "'");
        };
    }

    private LinkModel link(Nodes rows, Nodes columns, Stream stream, Parameter<Double> exponent, Fading fading) {
        PathLoss loss = PathLoss.of(point, rows.gainDb() + columns.gainDb(), point.get(exponent));
        return new LinkModel(rows, columns, stream, loss, fading, point.get(WAVELENGTH_M), rows.equals(transmitter));
    }

    private LinkModel selfInterference() {
        PathLoss leak = PathLoss.fixed(point.get(SELF_INTERFERENCE_DB));
        Fading rayleigh = Fading.of("rayleigh", 0, 0, 0);
        return new LinkModel(
                transmitter, transmitter, Stream.READER_DIRECT, leak, rayleigh, point.get(WAVELENGTH_M), true);
    }

    private Fading fading(
            Parameter<String> model, Parameter<Double> kFactor, double rowCorrelation, double columnCorrelation) {
        return Fading.of(point.get(model), point.get(kFactor), rowCorrelation, columnCorrelation);
    }
}
