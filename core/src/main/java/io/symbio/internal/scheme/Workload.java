package io.symbio.internal.scheme;

import io.symbio.internal.parameter.Network;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.system.Extent;
import io.symbio.internal.system.Layout;

/** The sizes of a point, from which a scheme guesses its cost. Costs are in complex multiply-adds. */
public record Workload(Point point) {
    /** Returns M. */
    public double txAntennas() {
        return point.get(Radio.TX_ANTENNAS);
    }

    /** Returns N. */
    public double rxAntennas() {
        return point.get(Radio.RX_ANTENNAS);
    }

    /** Returns K. */
    public double tags() {
        return point.get(Radio.TAGS);
    }

    /** Returns how many numbers a channel has. */
    public double entries() {
        return Layout.channelArrays(point).stream()
                .mapToDouble(array ->
                        (double) array.rows().length(point) * array.columns().length(point))
                .reduce(0, Double::sum);
    }

    /** Returns the length of v after the reduction. */
    public double dimension() {
        return Math.min(
                txAntennas(),
                Extent.USER_ANTENNAS.length(point)
                        + Extent.TAG_ELEMENTS.length(point)
                        + Extent.SURFACE_ELEMENTS.length(point));
    }

    /** Returns the cost of the expected SINRs and their gradients at one design. */
    public double evaluation() {
        double span = Math.min(Network.readerAntennas(point), tags()) + 1;
        double streams = Extent.STREAMS.length(point);
        double eachRow = 2 * streams * dimension() * (dimension() + phases());
        return 2000 * streams + tags() * span * span * span + (tags() + 3) * eachRow;
    }

    /** Returns about how many evaluations a search takes. Each kind of choice adds steps and starts. */
    public double evaluationsToSearch() {
        return (10 + 2 * tags())
                * (Layout.REFLECTION.isAt(point) ? 4 : 1)
                * (Extent.STREAMS.length(point) > 1 ? 10 : 1)
                * (phases() > 0 ? 10 : 1);
    }

    private double phases() {
        return Extent.SURFACE_ELEMENTS.length(point)
                + (Layout.TAG_PHASES.isAt(point) ? Extent.TAG_ELEMENTS.length(point) : 0);
    }
}
