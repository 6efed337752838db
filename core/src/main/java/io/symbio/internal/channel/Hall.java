package io.symbio.internal.channel;

import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Propagation;
import java.util.Optional;

/** The indoor scenarios of 3GPP TR 38.901, from its Tables 7.4.1-1 and 7.4.2-1. */
@SuppressWarnings("ImmutableEnumChecker") // a Law is a record of numbers
enum Hall {
    /** The open office. */
    INH_OFFICE(3, new Law(32.4, 17.3, 20, 3), new Law(17.3, 38.3, 24.9, 8.03)) {
        @Override
        double lineOfSightProbability(Position from, Position to) {
            double distance = from.floorDistanceTo(to);
            return distance <= 49
                    ? Math.min(1, StrictMath.exp(-(distance - 5) / 70.8))
                    : 0.54 * StrictMath.exp(-(distance - 49) / 211.7);
        }
    },

    /** The factory with dense clutter and a high base station. The clutter is that of Table 7.8-7. */
    INF_DH(8, new Law(31.84, 21.5, 19, 4.3), new Law(33.63, 21.9, 20, 4)) {
        private static final double CLUTTER_DENSITY = 0.6;
        private static final double CLUTTER_SIZE = 2;
        private static final double CLUTTER_HEIGHT = 6;

        /** Only the part of a path below the clutter's top can be blocked. Between two low nodes that is all of it. */
        @Override
        double lineOfSightProbability(Position from, Position to) {
            double low = Math.min(from.height(), to.height());
            double high = Math.max(from.height(), to.height());
            double shareBelow = low >= CLUTTER_HEIGHT ? 0 : Math.min(1, (CLUTTER_HEIGHT - low) / (high - low));
            return StrictMath.pow(1 - CLUTTER_DENSITY, shareBelow * from.floorDistanceTo(to) / CLUTTER_SIZE);
        }
    };

    /** A loss in dB that is linear in the logarithms of distance and frequency, with the deviation of its shadowing. */
    private record Law(double constant, double perDistanceDecade, double perFrequencyDecade, double shadowing) {
        double at(double metres, double gigahertz) {
            return constant
                    + perDistanceDecade * StrictMath.log10(metres)
                    + perFrequencyDecade * StrictMath.log10(gigahertz);
        }
    }

    private final double transmitterHeight;
    private final Law clear;
    private final Law blocked;

    Hall(double transmitterHeight, Law clear, Law blocked) {
        this.transmitterHeight = transmitterHeight;
        this.clear = clear;
        this.blocked = blocked;
    }

    /** Returns the point's hall, or nothing under a power law. */
    static Optional<Hall> of(Point point) {
        String choice = point.get(Propagation.PATH_LOSS);
        return choice.equals("exponent") ? Optional.empty() : Optional.of(Parameter.constant(Hall.class, choice));
    }

    double transmitterHeight() {
        return transmitterHeight;
    }

    abstract double lineOfSightProbability(Position from, Position to);

    /** Returns the loss in dB, where the shadowing is {@code deviations} standard deviations from its mean of 0 dB. */
    double loss(double metres, double gigahertz, boolean lineOfSight, double deviations) {
        double clearLoss = clear.at(metres, gigahertz);
        return lineOfSight
                ? clearLoss + deviations * clear.shadowing
                : Math.max(clearLoss, blocked.at(metres, gigahertz)) + deviations * blocked.shadowing;
    }
}
