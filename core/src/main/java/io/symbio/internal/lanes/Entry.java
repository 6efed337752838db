package io.symbio.internal.lanes;

/** An entry of a {@link LaneMatrix}. It is real if its imaginary part is known to be zero. */
record Entry(LaneNumber re, LaneNumber im) {
    static final Entry ZERO = real(LaneNumber.ZERO);

    static Entry real(LaneNumber re) {
        return new Entry(re, LaneNumber.ZERO);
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

    Entry conjugate() {
        return new Entry(re, im.negated());
    }

    Entry plus(Entry other) {
        return new Entry(re.plus(other.re), im.plus(other.im));
    }

    Entry times(Entry other) {
        if (other.isReal()) {
            return new Entry(re.times(other.re), im.times(other.re));
        }
        return isReal() ? other.times(this) : new Line(this).sum(new Line(other), ZERO, 0, 1);
    }

    /** Returns |this|². */
    Entry power() {
        return real(re.times(re).plus(im.times(im)));
    }
}
