package io.symbio.internal.problem;

import io.symbio.api.Channel;
import io.symbio.api.Design;
import io.symbio.api.Metrics;
import io.symbio.api.Problem;
import io.symbio.internal.bound.Bounds;
import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.link.AntennaLink;
import io.symbio.internal.link.LinkQuantity;
import io.symbio.internal.link.Receivers;
import io.symbio.internal.link.ReducedLink;
import io.symbio.internal.link.Symbols;
import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.random.Stream;
import io.symbio.internal.solver.Candidate;
import io.symbio.internal.solver.LocalOptimum;
import io.symbio.internal.system.Layout;
import io.symbio.internal.utility.Formulation;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** One channel at one point. The reduction and the bound are computed once, for whichever scheme first asks. */
public final class Realization implements Problem {
    public final Setup setup;
    public final AntennaLink link;

    private final long index;
    private final Channel channel;
    private @Nullable ReducedLink reduced;
    private @Nullable Bounds bounds;
    private int randomIndex;
    private Journal journal = new Journal(false);

    public Realization(Setup setup, long index, Channel channel) {
        Point point = setup.point();
        if (channel.txAntennas() != point.get(Radio.TX_ANTENNAS)
                || channel.rxAntennas() != point.get(Radio.RX_ANTENNAS)
                || channel.tags() != point.get(Radio.TAGS)) {
            throw new IllegalArgumentException("the channel has M = " + channel.txAntennas() + ", N = "
                    + channel.rxAntennas() + " and K = " + channel.tags()
                    + ", which tx_antennas, rx_antennas and tags must match");
        }
        this.setup = setup;
        this.index = index;
        this.channel = channel;
        link = AntennaLink.of(setup.scene(), channel);
    }

    /** Returns a problem that Symbio made, as what it is. */
    public static Realization of(Problem problem) {
        if (problem instanceof Realization realization) {
            return realization;
        }
        throw new IllegalArgumentException("a built-in scheme needs a problem that Symbio made, not " + problem);
    }

    public ReducedLink reduced() {
        if (reduced == null) {
            reduced = ReducedLink.of(link);
        }
        return reduced;
    }

    public Bounds bounds() {
        if (bounds == null) {
            bounds = new Bounds(reduced());
        }
        return bounds;
    }

    /** Returns the journal of the scheme that is at work. */
    public Journal journal() {
        return journal;
    }

    /** Hands the realization to the next scheme, with an empty journal. */
    public void startJournal(boolean traced) {
        journal = new Journal(traced);
    }

    public UniformRandomProvider open(Stream stream) {
        return stream.open(setup.seed(), index, 0);
    }

    /** Returns the problem for a solver, in reduced coordinates. */
    public Formulation formulation() {
        return setup.utility().reachable(reduced());
    }

    /** Returns what can be proved of this channel, given the score of the best design that is known. */
    public Certificate certify(Metrics best) {
        return Certifier.certify(this, best.targetsMet());
    }

    /**
     * Returns a baseline's design for a unit v in antenna coordinates. It takes the full power, unless the utility saves
     * power and less will meet the targets.
     */
    public Design baseline(ComplexVector direction) {
        ComplexVector transmit = direction;
        Formulation problem = setup.utility().whole(link);
        if (problem.savesPower()) {
            transmit = PowerScaling.least(link, problem, direction, v -> baselineReceivers(v, link.scene.reflection));
        }
        return design(transmit, baselineReceivers(transmit, link.scene.reflection), 0, true);
    }

    /** Returns the metrics of a unit v in reduced coordinates with its best receivers, as a trace wants them. */
    public Metrics score(ComplexVector reducedTransmit) {
        return evaluate(finish(reducedTransmit, link.scene.symbols, 0, true));
    }

    /** Returns the metrics that follow from γ_s, γ_1 … γ_K, at full power and with every tag awake. */
    public Metrics score(double[] sinr) {
        double[] quantities = Arrays.copyOf(sinr, LinkQuantity.count(link.scene.tags));
        Arrays.fill(quantities, sinr.length, quantities.length, Double.POSITIVE_INFINITY);
        return new Score(setup.utility(), link, quantities, 1, link.scene.reflection);
    }

    /** Returns the design for a unit v in reduced coordinates, with the best receivers under {@code symbols}. */
    public Design finish(ComplexVector reducedTransmit, Symbols symbols, int iterations, boolean converged) {
        return finish(Candidate.of(reducedTransmit, link.scene), symbols, iterations, converged);
    }

    /** Returns the design for a solver's choice, with the best receivers under {@code symbols}. */
    public Design finish(Candidate chosen, Symbols symbols, int iterations, boolean converged) {
        ComplexVector transmit = reduced().lift(chosen.transmit());
        Design design =
                design(transmit, Receivers.best(link, transmit, chosen.reflection(), symbols), iterations, converged);
        return link.scene.optimizedReflection ? design.withReflections(chosen.reflection()) : design;
    }

    /** Returns the design for where a search ended, and notes in the journal if it is a fallback. */
    public Design finish(LocalOptimum optimum, Symbols symbols, int iterations) {
        if (!optimum.feasible()) {
            journal.markMaxMinDesign();
        }
        return finish(optimum.design(), symbols, iterations, optimum.converged());
    }

    @Override
    public long index() {
        return index;
    }

    @Override
    public Channel channel() {
        return Layout.copy(channel);
    }

    @Override
    public double powerBudget() {
        return setup.scene().powerBudget;
    }

    @Override
    public double noisePower() {
        return setup.scene().noisePower;
    }

    @Override
    public Object parameter(String name) {
        return setup.point().value(name);
    }

    @Override
    public RandomGenerator random() {
        return new PortableRandom(Stream.PLUG_IN.open(setup.seed(), index, randomIndex));
    }

    @Override
    public Design withReceivers(ZMatrixRMaj transmit) {
        return withReceivers(transmit, new double[0]);
    }

    @Override
    public Design withReceivers(ZMatrixRMaj transmit, double[] reflections) {
        List<Double> chosen = Arrays.stream(reflections).boxed().toList();
        ComplexMatrix receivers =
                baselineReceivers(Evaluator.scaledTransmit(link, transmit), Evaluator.reflection(link.scene, chosen));
        return new Design(transmit, receivers.toEjml(), 0, true, chosen);
    }

    @Override
    public Metrics evaluate(Design design) {
        return Evaluator.evaluate(setup, link, link, complete(design));
    }

    /** Returns a design with the baselines' receivers wherever it has none. */
    public Design complete(Design design) {
        if (design == null || Layout.arrays(design).containsKey(Layout.RECEIVERS.name())) {
            return design;
        }
        double[] reflections =
                design.reflections().stream().mapToDouble(Double::doubleValue).toArray();
        return new Design(
                design.transmit(),
                withReceivers(design.transmit(), reflections).receivers(),
                design.iterations(),
                design.converged(),
                design.reflections(),
                design.arrays(),
                design.extra());
    }

    /** Returns this realization for a user's channel model, whose random numbers are apart from the schemes'. */
    public Realization forChannelModel() {
        Realization other = new Realization(setup, index, channel);
        other.randomIndex = 1;
        return other;
    }

    @Override
    public double primarySinrBound() {
        return bounds().primarySinr().value();
    }

    @Override
    public void trace(int iteration, Supplier<Design> iterate) {
        if (journal.traced()) {
            Design design = copy(iterate.get());
            journal.trace(iteration, () -> evaluate(design));
        }
    }

    /** Returns a design with matrices of its own, since a plug-in may write its next one into the same. */
    public static Design copy(Design design) {
        return Layout.copy(design);
    }

    private ComplexMatrix baselineReceivers(ComplexVector transmit, double[] reflection) {
        String rule = setup.point().get(Optimization.BASELINE_TAG_RECEIVER);
        return Receivers.of(link, transmit, reflection, Parameter.constant(Receivers.TagRule.class, rule));
    }

    private Design design(ComplexVector transmit, ComplexMatrix receivers, int iterations, boolean converged) {
        ZMatrixRMaj physical = new ZMatrixRMaj(transmit.size(), 1);
        transmit.store(physical, 0, Math.sqrt(powerBudget()));
        return new Design(physical, receivers.toEjml(), iterations, converged);
    }
}
