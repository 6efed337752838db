package io.symbio.internal.channel;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Propagation;
import java.util.function.DoubleSupplier;

/** The mean power gain between two nodes, with their antennas' gains. */
@FunctionalInterface
interface PathLoss {
    /** In metres a nanosecond, so that over a wavelength it gives gigahertz. */
    double SPEED_OF_LIGHT = 0.299792458;

    /** The uniform number decides the line of sight, and the normal one the shadowing. Few models need them. */
    double gain(Position from, Position to, DoubleSupplier uniform, DoubleSupplier normal);

    /** The antenna gains G and G′ of the two ends are given as their sum in dB. A hall has no use for the exponent. */
    static PathLoss of(Point point, double antennaGainsDb, double exponent) {
        return Hall.of(point)
                .map(hall -> indoors(point, hall, antennaGainsDb))
                .orElseGet(() -> powerLaw(point.get(Propagation.WAVELENGTH_M), antennaGainsDb, exponent));
    }

    static PathLoss fixed(double gainDb) {
        return (from, to, uniform, normal) -> fromDecibels(gainDb);
    }

    /** λ² G G′ / ((4π)² d^χ). */
    private static PathLoss powerLaw(double wavelength, double antennaGainsDb, double exponent) {
        double aperture = wavelength / (4 * Math.PI);
        double gainAtOneMetre = aperture * aperture * fromDecibels(antennaGainsDb);
        return (from, to, uniform, normal) -> gainAtOneMetre / StrictMath.pow(from.distanceTo(to), exponent);
    }

    private static PathLoss indoors(Point point, Hall hall, double antennaGainsDb) {
        double gigahertz = SPEED_OF_LIGHT / point.get(Propagation.WAVELENGTH_M);
        String sight = point.get(Propagation.LINE_OF_SIGHT);
        boolean shadowed = !point.get(Propagation.SHADOWING).equals("none");
        return (from, to, uniform, normal) -> {
            boolean lineOfSight = sight.equals("random")
                    ? uniform.getAsDouble() <= hall.lineOfSightProbability(from, to)
                    : sight.equals("always");
            double deviations = shadowed ? normal.getAsDouble() : 0;
            return fromDecibels(antennaGainsDb - hall.loss(from.distanceTo(to), gigahertz, lineOfSight, deviations));
        };
    }

    private static double fromDecibels(double decibels) {
        return StrictMath.pow(10, decibels / 10);
    }
}
