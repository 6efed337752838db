package io.symbio.internal.link;

import io.symbio.api.Channel;
import io.symbio.internal.parameter.Network;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.system.Extent;
import io.symbio.internal.system.Layout;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;

/** The constants of a point in linear units. The arrays have an entry for each tag; never change them. */
public final class Scene {
    /** A design's power may miss the budget or a tag's threshold by this share, which allows for rounding. */
    public static final double POWER_ROUNDING = 1e-10;

    /**
     * A design may pass the budget or a reflection's range, or miss a target or a tag's waking power, by this share. That
     * is 0.004 dB, and covers what solvers such as SCS leave at their defaults.
     */
    public static final double TOLERANCE = 1e-3;

    /** K. */
    public final int tags;
    /** U. */
    public final int users;
    /** J. Stream i is user i's. */
    public final int streams;
    /** The stream from whose echo the tags are decoded. */
    public final int carrier;
    /** Q. */
    public final int tagElements;
    /** S. */
    public final int surfaceElements;
    /** Whether the tags are decoded elsewhere than at the first user. */
    public final boolean ownReader;
    /** The share of a tag's power that is left once it is decoded. It is 1 without successive cancellation. */
    public final double leftOfDecoded;
    /** L. */
    public final int spreadingLength;
    /** In watts. */
    public final double powerBudget;
    /** In watts. */
    public final double noisePower;
    /** ϱ. */
    public final double residual;
    /** α. */
    public final double[] reflection;
    /** ρ. */
    public final double[] activity;

    public final Modulation modulation;

    /** Whether the varying part of the echoes is interference to a user, and not signal. */
    public final boolean parasitic;

    /** Whether a design may choose the α_k. */
    public final boolean optimizedReflection;

    /** μ, the mean of a tag's symbols. */
    public final double[] mean;

    /** E = μ² + Λ, their mean power. */
    public final double[] meanPower;

    /** P_th in watts: the power that a tag must keep to be awake. It is 0 for a tag with its own power. */
    public final double[] sensitivity;

    /** Whether any tag has a sensitivity. */
    public final boolean passive;

    /** γ₀,s, or 0 if the primary link has no target. */
    public final double primaryTarget;

    /** The power budget as the study gives it. */
    public final double powerBudgetDbm;

    /** Λ, the variance of a tag's symbols. */
    public final double[] variance;
    /** γ₀. */
    public final double[] target;

    public final Symbols symbols;

    public final Quantities quantities;

    /** Equally likely values that stand for the distribution of the primary symbols' energy. */
    final double[] energyLevels;

    public Scene(Point point) {
        tags = point.get(Radio.TAGS);
        users = point.get(Network.USERS);
        streams = Extent.STREAMS.length(point);
        carrier = streams > users ? users : 0;
        tagElements = point.get(Network.TAG_ELEMENTS);
        surfaceElements = point.get(Network.SURFACE_ELEMENTS);
        ownReader = Layout.hasOwnReader(point);
        leftOfDecoded = point.get(Network.TAG_DECODING).equals("sic") ? point.get(Network.SIC_RESIDUAL) : 1;
        quantities = new Quantities(users, tags);
        spreadingLength = point.get(Radio.SPREADING_LENGTH);
        powerBudget = fromDecibels(point.get(Radio.TX_POWER_DBM) - 30);
        noisePower = fromDecibels(point.get(Radio.NOISE_POWER_DBM) - 30);
        residual = point.get(Radio.RESIDUAL_INTERFERENCE);
        reflection = point.perTag(Radio.PER_TAG_REFLECTION, Radio.REFLECTION);
        activity = point.perTag(Radio.PER_TAG_ACTIVITY, Radio.ACTIVITY);
        modulation = Modulation.of(point);
        parasitic = point.get(Radio.PRIMARY_DETECTION).equals("parasitic");
        optimizedReflection = point.get(Radio.REFLECTION_CONTROL).equals("optimized");
        mean = Arrays.stream(activity).map(modulation::mean).toArray();
        variance = Arrays.stream(activity).map(modulation::variance).toArray();
        meanPower = Arrays.stream(activity).map(modulation::meanPower).toArray();
        sensitivity = Arrays.stream(point.perTag(Radio.PER_TAG_SENSITIVITY_DBM, Radio.TAG_SENSITIVITY_DBM))
                .map(dbm -> fromDecibels(dbm - 30))
                .toArray();
        passive = Arrays.stream(sensitivity).anyMatch(watts -> watts > 0);
        primaryTarget = fromDecibels(point.get(Radio.PRIMARY_TARGET_SINR_DB));
        powerBudgetDbm = point.get(Radio.TX_POWER_DBM);
        target = Arrays.stream(point.perTag(Radio.PER_TAG_TARGET_SINR_DB, Radio.TARGET_SINR_DB))
                .map(Scene::fromDecibels)
                .toArray();
        symbols = Symbols.exact(spreadingLength, mean, meanPower);
        energyLevels = symbols.energy().levels();
    }

    /** Returns how many tag elements have a phase that a design chooses. */
    public int tagPhases() {
        return tagElements > 1 ? tags * tagElements : 0;
    }

    public boolean choosesPhases() {
        return tagPhases() + surfaceElements > 0;
    }

    /** Returns the part of a tag's α that is fixed, and so is built into a {@link Link}: all of it, or else 1. */
    double builtInReflection(int tag) {
        return optimizedReflection ? 1 : reflection[tag];
    }

    /** Returns a_k, the part of √α that is not built in. */
    public double echoFactor(double alpha) {
        return optimizedReflection ? Math.sqrt(alpha) : 1;
    }

    /** Returns 1 − αE, the share of its incident power that a tag keeps, if that is fixed; or else 1. */
    double builtInKeptShare(int tag) {
        return optimizedReflection ? 1 : 1 - reflection[tag] * meanPower[tag];
    }

    /** Returns the part of 1 − αE that is not built in. */
    public double keptFactor(int tag, double alpha) {
        return optimizedReflection ? 1 - alpha * meanPower[tag] : 1;
    }

    /** Returns the tags in the order of their decoding: that of falling α ‖h‖² ‖g‖², with the study's α. */
    public int[] decodingOrder(Channel channel) {
        ZMatrixRMaj backward = channel.arrays().getOrDefault(Layout.READER_BACKWARD.name(), channel.backward());
        int antennas = ownReader ? backward.numRows : backward.numRows / users;
        double[] strength = new double[tags];
        Arrays.setAll(
                strength,
                k -> reflection[k] * power(channel.forward(), channel.txAntennas(), k) * power(backward, antennas, k));
        return IntStream.range(0, tags)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -strength[k]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private double power(ZMatrixRMaj matrix, int rows, int tag) {
        double total = 0;
        for (int row = 0; row < rows; row++) {
            for (int at = 2 * tag * tagElements; at < 2 * (tag + 1) * tagElements; at++) {
                double part = matrix.data[row * matrix.getRowStride() + at];
                total += part * part;
            }
        }
        return total;
    }

    /** Returns a share of the power budget in dBm. What differs from the budget only by rounding is the budget. */
    public double powerDbm(double share) {
        return Math.abs(share - 1) <= POWER_ROUNDING ? powerBudgetDbm : powerBudgetDbm + 10 * StrictMath.log10(share);
    }

    public static double fromDecibels(double decibels) {
        return StrictMath.pow(10, decibels / 10);
    }
}
