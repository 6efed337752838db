package io.symbio.internal.lanes;

/** An entry of a {@link LaneMatrix}. It is real if its imaginary part is known to be zero. */
record LaneEntry(LaneNumber re, LaneNumber im) {
    static final LaneEntry ZERO = real(LaneNumber.ZERO);

    static LaneEntry real(LaneNumber re) {
        return new LaneEntry(re, LaneNumber.ZERO);
    }

    boolean isZero() {
        return re.isZero() && im.isZero();
    }

    boolean isReal() {
        return im.isZero();
    }

    LaneNumber asReal() {
        if (!isReal()) {
            throw new IllegalArgumentException("this operation takes real numbers");
        }
        return re;
    }

    LaneEntry conjugate() {
        return new LaneEntry(re, im.negated());
    }

    LaneEntry plus(LaneEntry other) {
        return new LaneEntry(re.plus(other.re), im.plus(other.im));
    }

    LaneEntry times(LaneEntry other) {
        if (other.isReal()) {
            return new LaneEntry(re.times(other.re), im.times(other.re));
        }
        return isReal() ? other.times(this) : new Line(this).sum(new Line(other), ZERO, 0, 1);
    }

    /** Returns |this|². */
    LaneEntry power() {
        return real(re.times(re).plus(im.times(im)));
    }
}
