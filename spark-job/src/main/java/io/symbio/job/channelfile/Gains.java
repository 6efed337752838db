package io.symbio.job.channelfile;

import io.symbio.internal.parameter.Network;
import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.system.Layout;
import io.symbio.internal.system.NamedArray;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Checks a file's entries, and judges by their mean power whether they are physical amplitude gains. */
final class Gains implements Serializable {
    private static final long serialVersionUID = 1;

    /** No scaling convention comes near this, and products of larger gains would overflow. */
    private static final double MAX_AMPLITUDE = 1e15;

    /** A mean power gain above this has no path loss in it. A tag half a metre from the receiver has −14 dB. */
    private static final double NORMALIZED_GAIN_DB = -6;

    /** Studies in normalized units set the transmit power less than this far above the noise. */
    private static final double PHYSICAL_POWER_TO_NOISE_DB = 50;

    /** Below this SNR, with the full gain of both arrays and of spreading, a link carries nothing. */
    private static final double USELESS_SNR_DB = -30;

    /** What one array's entries add up to. */
    private static final class Tally implements Serializable {
        private static final long serialVersionUID = 1;

        double energy;
        long entries;
        boolean hasImaginaryParts;
        boolean hasNegatives;
    }

    private final Map<String, Tally> tallies = new HashMap<>();
    private long realizations;

    void add(Window window) throws FormatException {
        realizations += window.count();
        for (Window.Stack stack : window.stacks()) {
            Tally tally = tallies.computeIfAbsent(stack.name(), name -> new Tally());
            double[] values = stack.values();
            for (int i = 0; i < values.length; i++) {
                if (!(Math.abs(values[i]) <= MAX_AMPLITUDE)) {
                    throw badEntry(window, stack, i);
                }
                tally.energy += values[i] * values[i];
                tally.hasImaginaryParts |= i % 2 == Plane.IMAGINARY && values[i] != 0;
                tally.hasNegatives |= values[i] < 0;
            }
            tally.entries += values.length / 2;
        }
    }

    /** The text names no swept power, so that a grid gives few distinct warnings. */
    List<String> warnings(Point point) {
        double noise = point.get(Radio.NOISE_POWER_DBM);
        double powerToNoise = point.get(Radio.TX_POWER_DBM) - noise;
        List<String> warnings = new ArrayList<>();
        List<String> normalized = new ArrayList<>();
        List<NamedArray> links = Layout.channelArrays(point).stream()
                .filter(link -> tallies.containsKey(link.name()))
                .toList();
        for (NamedArray link : links) {
            if (tally(link).energy == 0) {
                warnings.add("'" + link + "' is zero in every realization");
            } else if (gainDb(link) > NORMALIZED_GAIN_DB && powerToNoise >= PHYSICAL_POWER_TO_NOISE_DB) {
                normalized.add(describe(link));
            }
        }
        if (!normalized.isEmpty()) {
            warnings.add("the scale looks wrong: the mean power gain is " + String.join(", ", normalized)
                    + ", as if without path loss, while noise_power_dbm is " + Parameter.format(noise)
                    + ". Store physical amplitude gains, or set noise_power_dbm to suit normalized ones");
        }
        // A surface may carry what the direct paths cannot.
        if (!links.contains(Layout.SURFACE_FORWARD)) {
            NamedArray back = Layout.hasOwnReader(point) ? Layout.READER_BACKWARD : Layout.BACKWARD;
            double tagGain = point.get(Radio.SPREADING_LENGTH) * StrictMath.pow(point.get(Network.TAG_ELEMENTS), 2);
            warnIfUseless("the primary link", List.of(Layout.DIRECT), point.get(Radio.RX_ANTENNAS), point, warnings);
            if (links.contains(back)) {
                warnIfUseless(
                        "the tags",
                        List.of(Layout.FORWARD, back),
                        tagGain * Network.readerAntennas(point),
                        point,
                        warnings);
            }
        }
        warnOfLostPhases(links, warnings);
        return warnings;
    }

    /** @param gain the most that the path can gain beside the transmitter's array */
    private void warnIfUseless(String who, List<NamedArray> path, double gain, Point point, List<String> warnings) {
        double snrDb = point.get(Radio.TX_POWER_DBM)
                - point.get(Radio.NOISE_POWER_DBM)
                + decibels(gain * point.get(Radio.TX_ANTENNAS))
                + path.stream().mapToDouble(this::gainDb).sum();
        if (Double.isFinite(snrDb) && snrDb < USELESS_SNR_DB) {
            warnings.add("the scale looks wrong: the mean power gain is "
                    + path.stream().map(this::describe).collect(Collectors.joining(" and ")) + ", which leaves " + who
                    + " far below the noise. The file must hold amplitude gains, not power gains");
        }
    }

    /** This also catches power gains of a plausible size, as those of a short link are. */
    private void warnOfLostPhases(List<NamedArray> links, List<String> warnings) {
        List<String> signed = new ArrayList<>();
        List<String> unsigned = new ArrayList<>();
        for (NamedArray link : links) {
            if (tally(link).energy > 0 && !tally(link).hasImaginaryParts) {
                (tally(link).hasNegatives ? signed : unsigned).add("'" + link + "'");
            }
        }
        if (!unsigned.isEmpty()) {
            warnings.add("no entry of " + String.join(" or ", unsigned) + " is complex or negative. The file must hold"
                    + " complex amplitude gains, not power gains or magnitudes");
        }
        if (!signed.isEmpty()) {
            warnings.add("no entry of " + String.join(" or ", signed) + " is complex. If "
                    + (realizations == 2 ? "the two realizations are one channel's" : "the file keeps apart the")
                    + " real and imaginary parts, save real + 1j * imaginary instead");
        }
    }

    private String describe(NamedArray link) {
        return Math.round(gainDb(link)) + " dB in '" + link + "'";
    }

    private double gainDb(NamedArray link) {
        return decibels(tally(link).energy / tally(link).entries);
    }

    private Tally tally(NamedArray link) {
        return Objects.requireNonNull(tallies.get(link.name()));
    }

    private static double decibels(double ratio) {
        return 10 * StrictMath.log10(ratio);
    }

    private static FormatException badEntry(Window window, Window.Stack stack, int index) {
        double value = stack.values()[index];
        int entry = index % stack.valuesPerMatrix() / 2;
        return new FormatException(String.format(
                Locale.ROOT,
                "'%s' holds %s in realization %d, row %d, column %d (all counted from 0). %s",
                stack.name(),
                Parameter.format(value),
                window.first() + index / stack.valuesPerMatrix(),
                entry / stack.columns(),
                entry % stack.columns(),
                Double.isFinite(value) ? "That is no amplitude gain" : "Write 0 for a blocked path"));
    }
}
