package io.symbio.internal.channel;

/** A place, in metres. An array's position is that of its first element. */
record Position(double x, double y, double height) {
    double distanceTo(Position other) {
        double dx = x - other.x;
        double dy = y - other.y;
        double dh = height - other.height;
        return Math.sqrt(dx * dx + dy * dy + dh * dh);
    }

    double floorDistanceTo(Position other) {
        return distanceTo(new Position(other.x, other.y, height));
    }

    /** Returns the place of an element of the half-wavelength array that starts here and runs along x. */
    Position element(int index, double wavelength) {
        return new Position(x + index * wavelength / 2, y, height);
    }
}
