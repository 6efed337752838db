package io.symbio.internal.lanes;

import io.symbio.internal.lanes.KernelCall.Terms;
import java.util.Arrays;
import java.util.List;

/** A row or a column of a {@link LaneMatrix}, as the list of numbers that a kernel sums over. */
final class Line {
    private final LaneEntry[] entries;
    private final boolean real;

    /** Whether this is the conjugate of a line, which a kernel can read as it is. */
    private final boolean conjugated;

    /** The real parts, and a zero that makes their number even where needed. */
    private final LaneNumber[] reals;

    /** Each real part followed by its imaginary part, without the conjugation. */
    private final LaneNumber[] parts;

    /** Each imaginary part followed by its real part. */
    private final LaneNumber[] swappedParts;

    Line(LaneEntry... entries) {
        this.entries = entries;
        real = Arrays.stream(entries).allMatch(LaneEntry::isReal);
        conjugated = !real
                && Arrays.stream(entries)
                        .allMatch(entry -> entry.isReal() || entry.im().isNegation());
        reals = new LaneNumber[entries.length + 1];
        Arrays.setAll(reals, i -> i < entries.length ? entries[i].re() : LaneNumber.ZERO);
        parts = new LaneNumber[2 * entries.length];
        Arrays.setAll(
                parts,
                i -> i % 2 == 0 ? reals[i / 2] : (conjugated ? entries[i / 2].conjugate() : entries[i / 2]).im());
        swappedParts = new LaneNumber[parts.length];
        Arrays.setAll(swappedParts, i -> i % 2 == 0 ? entries[i / 2].im() : reals[i / 2]);
    }

    /** Returns start + Σ this_i other_i, without the terms at either end that are known to be zero. */
    LaneEntry dot(Line other, LaneEntry start) {
        int first = 0;
        int end = entries.length;
        while (first < end && (entries[first].isZero() || other.entries[first].isZero())) {
            first++;
        }
        while (first < end && (entries[end - 1].isZero() || other.entries[end - 1].isZero())) {
            end--;
        }
        if (first == end) {
            return start;
        }
        if (first + 1 == end && (entries[first].isReal() || other.entries[first].isReal())) {
            return start.plus(entries[first].times(other.entries[first]));
        }
        if (real && other.real) {
            int even = end + (end - first) % 2;
            return new LaneEntry(
                    realDot(start.re(), new Terms(reals, first, even), new Terms(other.reals, first, even)),
                    start.im());
        }
        return sum(other, start, first, end);
    }

    /** Returns start + Σ this_i other_i, for complex numbers. */
    LaneEntry sum(Line other, LaneEntry start, int first, int end) {
        if (other.conjugated && !conjugated) {
            return other.sum(this, start, first, end);
        }
        Terms a = new Terms(parts, 2 * first, 2 * end);
        Terms b = new Terms(conjugated ? other.swappedParts : other.parts, 2 * first, 2 * end);
        // Swapping the parts of b, of the start and of the sum conjugates a.
        LaneNumber[] sum = conjugated
                ? new KernelCall(Kernel.COMPLEX_DOT, 2, List.of(a, b), start.im(), start.re()).results
                : new KernelCall(Kernel.COMPLEX_DOT, 2, List.of(a, b), start.re(), start.im()).results;
        return conjugated ? new LaneEntry(sum[1], sum[0]) : new LaneEntry(sum[0], sum[1]);
    }

    /** Returns Σ |this_i|². */
    LaneEntry power() {
        int end = parts.length;
        while (end > 0 && entries[end / 2 - 1].isZero()) {
            end -= 2;
        }
        Terms all = new Terms(parts, 0, end);
        return end == 0 ? LaneEntry.ZERO : LaneEntry.real(realDot(LaneNumber.ZERO, all, all));
    }

    /** Returns the two results of {@link Kernel#SUMS_OVER_SQUARES} over this line. */
    LaneNumber[] sumsOverSquares(LaneNumber a, LaneNumber b) {
        return new KernelCall(Kernel.SUMS_OVER_SQUARES, 2, List.of(new Terms(reals, 0, entries.length)), a, b).results;
    }

    private static LaneNumber realDot(LaneNumber start, Terms a, Terms b) {
        return new KernelCall(Kernel.REAL_DOT, 1, List.of(a, b), start).results[0];
    }
}
