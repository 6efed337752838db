package io.symbio.internal.channel;

/** A place in the plane, in metres. An array's position is that of its first element. */
record Position(double x, double y) {
    double distanceTo(Position other) {
        double dx = x - other.x;
        double dy = y - other.y;
        return Math.sqrt(dx * dx + dy * dy);
    }

    /** Returns the place of an element of the half-wavelength array that starts here and runs along x. */
    Position element(int index, double wavelength) {
        return new Position(x + index * wavelength / 2, y);
    }
}
