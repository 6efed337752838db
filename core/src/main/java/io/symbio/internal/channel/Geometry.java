package io.symbio.internal.channel;

import io.symbio.internal.parameter.Placement;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Propagation;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** Where the transmitter, the receiver and the tags stand, and the path loss between them. */
final class Geometry {
    private final double wavelength;
    private final Position transmitter;
    private final Position receiver;
    private final Coordinate tagX;
    private final Coordinate tagY;
    private final PathLoss direct;
    private final PathLoss forward;
    private final PathLoss backward;

    Geometry(Point point) {
        wavelength = point.get(Propagation.WAVELENGTH_M);
        transmitter = new Position(point.get(Placement.TX_X_M), point.get(Placement.TX_Y_M));
        receiver = new Position(point.get(Placement.RX_X_M), point.get(Placement.RX_Y_M));
        tagX = new Coordinate(
                point.get(Placement.TAG_X_MIN_M), point.get(Placement.TAG_X_MAX_M), point.get(Placement.PER_TAG_X_M));
        tagY = new Coordinate(
                point.get(Placement.TAG_Y_MIN_M), point.get(Placement.TAG_Y_MAX_M), point.get(Placement.PER_TAG_Y_M));
        double txGain = point.get(Propagation.TX_GAIN_DB);
        double rxGain = point.get(Propagation.RX_GAIN_DB);
        double tagGain = point.get(Propagation.TAG_GAIN_DB);
        direct = new PathLoss(wavelength, txGain + rxGain, point.get(Propagation.DIRECT_EXPONENT));
        forward = new PathLoss(wavelength, txGain + tagGain, point.get(Propagation.FORWARD_EXPONENT));
        backward = new PathLoss(wavelength, tagGain + rxGain, point.get(Propagation.BACKWARD_EXPONENT));
    }

    double wavelength() {
        return wavelength;
    }

    Position transmitter() {
        return transmitter;
    }

    Position receiver() {
        return receiver;
    }

    /** Always takes two numbers, so that fixing one coordinate leaves the other as it was. */
    Position placeTag(int tag, UniformRandomProvider random) {
        return new Position(tagX.of(tag, random.nextDouble()), tagY.of(tag, random.nextDouble()));
    }

    double directAmplitude() {
        return direct.amplitude(transmitter, receiver);
    }

    double forwardAmplitude(Position tag) {
        return forward.amplitude(transmitter, tag);
    }

    double backwardAmplitude(Position tag) {
        return backward.amplitude(tag, receiver);
    }

    private record Coordinate(double least, double greatest, List<Double> fixed) {
        double of(int tag, double uniform) {
            return fixed.isEmpty() ? least + uniform * (greatest - least) : fixed.get(tag);
        }
    }
}
