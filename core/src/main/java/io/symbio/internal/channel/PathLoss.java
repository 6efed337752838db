package io.symbio.internal.channel;

/** The power gain λ² G G′ / ((4π)² d^χ) of one link, capped at 1 so that no link amplifies, even at d = 0. */
final class PathLoss {
    private final double gainAtOneMetre;
    private final double exponent;

    /** The antenna gains G and G′ of the two ends are given as their sum in dB. */
    PathLoss(double wavelength, double antennaGainsDb, double exponent) {
        double aperture = wavelength / (4 * Math.PI);
        this.gainAtOneMetre = aperture * aperture * StrictMath.pow(10, antennaGainsDb / 10);
        this.exponent = exponent;
    }

    /** Returns the square root of the power gain. */
    double amplitude(Position from, Position to) {
        return Math.sqrt(Math.min(1, gainAtOneMetre / StrictMath.pow(from.distanceTo(to), exponent)));
    }
}
