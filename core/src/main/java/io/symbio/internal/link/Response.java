package io.symbio.internal.link;

import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.solver.Model;
import io.symbio.internal.solver.VariableBlock;
import java.util.Arrays;
import java.util.function.ObjDoubleConsumer;

/**
 * A link as a solver sees it: the {@link Quantities} as functions of the {@link Variables}, each SINR with its best
 * receiver. Every tag is taken as awake, unless it has been {@linkplain #silence silenced}.
 */
public final class Response implements Model {
    /** Two beams whose angle has a smaller squared sine than this lead to the same optimum. */
    private static final double SAME_BASIN = 3e-4;

    public final Link link;
    public final Variables variables;

    private final Scene scene;
    private final Quantities index;
    private final Choices choices;
    private final Waves waves;
    private final Receivers receivers;
    private final WaveSlopes slopes;

    /** Each SINR, or NaN until it is asked for. */
    private final double[] sinr;

    public Response(Link link, Variables variables, Symbols symbols) {
        this.link = link;
        this.variables = variables;
        scene = link.scene;
        index = scene.quantities;
        choices = variables.newChoices();
        waves = new Waves(link);
        receivers = new Receivers(waves, Decoding.declare(link, symbols), symbols);
        slopes = new WaveSlopes(waves, variables);
        sinr = new double[receivers.sinrs.length];
    }

    /** Says whether a tag reflects nothing, from the next move on. */
    public void silence(int tag, boolean silent) {
        waves.silent[tag] = silent;
    }

    /** Returns a decoding's best receiver at the present point, in its node's coordinates. */
    public ComplexVector receiver(int decoding) {
        value(decoding);
        NodeFrame frame = receivers.frame(decoding);
        ComplexVector receiver = new ComplexVector(frame.terminal.antennas());
        frame.leave(receivers.inFrame[decoding], receiver);
        return receiver;
    }

    @Override
    public VariableBlock space() {
        return variables.space;
    }

    @Override
    public int quantities() {
        return index.count();
    }

    @Override
    public void moveTo(double[] x) {
        variables.read(x, choices);
        waves.send(choices);
        waves.reflect();
        receivers.forget();
        Arrays.fill(sinr, Double.NaN);
    }

    @Override
    public double value(int quantity) {
        if (!index.isSinr(quantity)) {
            return quantity == index.power() ? choices.transmit().power() : waves.keptPower(index.tag(quantity));
        }
        if (Double.isNaN(sinr[quantity])) {
            sinr[quantity] = receivers.findBest(quantity);
        }
        return sinr[quantity];
    }

    @Override
    public void gradient(double[] weights, double[] out) {
        goBackToTags(weights, 0);
        slopes.finish();
        if (weights[index.power()] != 0) {
            slopes.addPower(weights[index.power()]);
        }
        variables.write(slopes.byChoices, 2, out);
    }

    /** The power is convex in V, the first user's SINR in each of its modes, and a kept power is concave in √α. */
    @Override
    public void addConvexity(double[] weights, double[] out) {
        Arrays.fill(out, 0, variables.transmitAt(scene.streams), 2 * weights[index.power()]);
        double[] modes = link.terminals.get(0).diagonal;
        for (int i = 0; modes != null && i < modes.length; i++) {
            double convexity = 2 * weights[0] * receivers.sinrs[0].slopes.gain * modes[i] * modes[i];
            out[i] += convexity;
            out[link.dimension() + i] += convexity;
        }
        for (int k = 0; k < variables.reflections(); k++) {
            out[variables.reflectionAt(k)] -=
                    2 * weights[index.keptPower(k)] * scene.meanPower[k] * waves.incidentPower[k];
        }
    }

    /** A tag's quantities grow with |h_kᴴv|, so they are convex along the turn of that phase. */
    @Override
    public void showConvexDirections(double[] weights, ObjDoubleConsumer<double[]> viewer) {
        goBackToTags(weights, scene.users);
        ComplexVector p = waves.incident.column(scene.carrier);
        ComplexVector slope = slopes.incident.column(scene.carrier);
        double[] direction = new double[space().size()];
        for (int k = 0; !scene.choosesPhases() && k < scene.tags; k++) {
            double pull = p.re[k] * slope.re[k] + p.im[k] * slope.im[k];
            if (pull > 0) {
                ComplexVector h = link.forward.column(k);
                double size = Math.sqrt(p.power(k));
                for (int i = 0, at = variables.transmitAt(scene.carrier); i < h.size(); i++, at++) {
                    direction[at] = -(p.re[k] * h.im[i] + p.im[k] * h.re[i]) / size;
                    direction[at + h.size()] = (p.re[k] * h.re[i] - p.im[k] * h.im[i]) / size;
                }
                viewer.accept(direction, 2 * pull / p.power(k));
            }
        }
    }

    /** A stream's own phase changes nothing. Nothing is claimed of designs that choose phases. */
    @Override
    public boolean sameBasin(double[] x, double[] other) {
        double overlap = 0;
        double powers = 0;
        double otherPowers = 0;
        for (int j = 0, size = link.dimension(); j < scene.streams; j++) {
            double real = 0;
            double imaginary = 0;
            for (int re = variables.transmitAt(j), im = re + size, end = im; re < end; re++, im++) {
                real += x[re] * other[re] + x[im] * other[im];
                imaginary += x[re] * other[im] - x[im] * other[re];
                powers += x[re] * x[re] + x[im] * x[im];
                otherPowers += other[re] * other[re] + other[im] * other[im];
            }
            overlap += Math.sqrt(real * real + imaginary * imaginary);
        }
        return !variables.movesPhases() && overlap * overlap > (1 - SAME_BASIN) * powers * otherPowers;
    }

    /** Differentiates the SINRs from {@code first} on, and the kept powers, as far back as the tags' incident waves. */
    private void goBackToTags(double[] weights, int first) {
        slopes.clear();
        for (int i = first; i < sinr.length; i++) {
            if (weights[i] != 0) {
                slopes.addSinr(weights[i], receivers.sinrs[i], receivers.frame(i), receivers.inFrame[i]);
            }
        }
        for (int k = 0; k < scene.tags; k++) {
            if (weights[index.keptPower(k)] != 0) {
                slopes.addKeptPower(weights[index.keptPower(k)], k);
            }
        }
        slopes.passTags();
    }
}
