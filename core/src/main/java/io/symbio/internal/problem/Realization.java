package io.symbio.internal.problem;

import io.symbio.api.Channel;
import io.symbio.api.Design;
import io.symbio.api.Metrics;
import io.symbio.api.Problem;
import io.symbio.internal.bound.Bounds;
import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.link.Choices;
import io.symbio.internal.link.Decoding;
import io.symbio.internal.link.Link;
import io.symbio.internal.link.Receivers;
import io.symbio.internal.link.Receivers.TagRule;
import io.symbio.internal.link.Reduction;
import io.symbio.internal.link.Symbols;
import io.symbio.internal.link.Waves;
import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.random.Stream;
import io.symbio.internal.search.Search;
import io.symbio.internal.solver.Constraint;
import io.symbio.internal.solver.Formulation;
import io.symbio.internal.solver.LocalOptimum;
import io.symbio.internal.system.Layout;
import io.symbio.internal.utility.Aim;
import io.symbio.internal.utility.Requirements;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** One channel at one point. The reduction and the bounds are computed once, for whichever scheme first asks. */
public final class Realization implements Problem {
    /** A solver ends a hair inside its limit on the power. What is this near the budget is the budget. */
    private static final double AT_THE_BUDGET = 2e-6;

    public final Setup setup;
    public final Link link;

    private final long index;
    private final Channel channel;
    private final List<Decoding> decodings;
    private final Formulation wholeProblem;
    private final List<Constraint> requirements;
    private @Nullable Reduction reduced;
    private @Nullable Bounds bounds;
    private Stream usersStream = Stream.PLUG_IN;
    private Journal journal = new Journal(false);
    private boolean builtInAtWork = true;

    /** Throws {@code IllegalArgumentException} if the channel's arrays do not fit the point. */
    public Realization(Setup setup, long index, Channel channel) {
        setup.channels().require(channel);
        this.setup = setup;
        this.index = index;
        this.channel = channel;
        link = new Link(setup.scene(), channel);
        decodings = Decoding.declare(link, link.scene.symbols);
        wholeProblem = setup.utility().whole(link);
        requirements = Requirements.of(link);
        requirements.removeIf(one -> !one.applies());
    }

    /** Returns a problem that Symbio made, as what it is. */
    public static Realization of(Problem problem) {
        if (problem instanceof Realization realization) {
            return realization;
        }
        throw new IllegalArgumentException("a built-in scheme needs a problem that Symbio made, not " + problem);
    }

    /** Returns this realization for a user's channel model, whose random numbers are apart from the schemes'. */
    public Realization forChannelModel() {
        Realization other = new Realization(setup, index, channel);
        other.usersStream = Stream.OWN_CHANNELS;
        return other;
    }

    public Reduction reduced() {
        if (reduced == null) {
            reduced = new Reduction(link);
        }
        return reduced;
    }

    /** Returns the limits on every design, if any is known for the point's system. */
    public Optional<Bounds> bounds() {
        if (bounds == null) {
            bounds = Bounds.of(reduced().link, 1).orElse(null);
        }
        return Optional.ofNullable(bounds);
    }

    /** Hands the realization to the next scheme, with an empty journal. */
    public void startJournal(boolean builtIn, boolean traced) {
        builtInAtWork = builtIn;
        journal = new Journal(traced);
    }

    /** Returns the journal of the scheme that is at work. */
    public Journal journal() {
        return journal;
    }

    /** Returns the journal for a built-in scheme. One that a plug-in calls gets a spare, since the row is not its own. */
    public Journal builtInJournal() {
        return builtInAtWork ? journal : new Journal(false);
    }

    public UniformRandomProvider open(Stream stream) {
        return stream.open(setup.seed(), index, 0);
    }

    /** Returns what can be proved of this channel, given the score of the best design that is known. */
    public Certificate certify(Metrics best) {
        return Certifier.certify(this, best.targetsMet());
    }

    /** Returns a baseline's design. It takes the full power, unless the aim is the least and less will meet the targets. */
    public Design baseline(Beam beam) {
        Choices choices = beam.of(this);
        choices = setup.utility().aim == Aim.LEAST_POWER ? PowerScaling.least(this, choices) : choices;
        Designs designs = setup.designs();
        return designs.withReceivers(designs.of(choices, 0, true), baselineReceivers(Waves.of(link, choices)));
    }

    /** Returns each baseline's choices at full power, in reduced coordinates. */
    public List<Choices> baselineStarts() {
        boolean oneStream = link.scene.streams == 1;
        return Arrays.stream(Beam.values())
                .filter(beam -> !oneStream || (beam != Beam.MAXIMUM_RATIO && beam != Beam.ZERO_FORCING))
                .map(beam -> beam.of(this))
                .map(choices -> choices.with(reduced().project(choices.transmit())))
                .toList();
    }

    /** Returns the design for choices in reduced coordinates, with the best receivers under {@code symbols}. */
    public Design design(Choices chosen, Symbols symbols, int iterations, boolean converged) {
        ComplexMatrix transmit = reduced().lift(chosen.transmit());
        if (setup.utility().aim.choosesPower() && transmit.power() > 1 - AT_THE_BUDGET) {
            transmit.normalize();
        }
        Choices choices = chosen.with(transmit);
        List<Decoding> declared = symbols.sampled() ? Decoding.declare(link, symbols) : decodings;
        return setup.designs()
                .withReceivers(
                        setup.designs().of(choices, iterations, converged),
                        Receivers.of(Waves.of(link, choices), declared, symbols, TagRule.BEST));
    }

    /** Returns the design for where a search ended, and notes in the journal if it is a fallback. */
    public Design finish(Search search, LocalOptimum optimum, int iterations) {
        if (!optimum.feasible()) {
            builtInJournal().markMaxMinDesign();
        }
        return design(search.choices(optimum), link.scene.symbols, iterations, optimum.converged());
    }

    /** Returns the metrics that follow from a solver's quantities, with the study's reflections, as a trace wants them. */
    public Metrics score(double[] quantities) {
        int first = link.scene.quantities.keptPower(0);
        return new Score(
                this,
                quantities,
                Arrays.copyOfRange(quantities, first, first + link.scene.tags),
                link.scene.reflection);
    }

    /** Returns a design with the baselines' receivers wherever it has none. */
    public Design complete(@Nullable Design design) {
        if (design == null) {
            throw new RejectedDesign("the scheme returned null", false);
        }
        Designs designs = setup.designs();
        return designs.hasReceivers(design)
                ? design
                : designs.withReceivers(design, baselineReceivers(Waves.of(link, designs.choices(design))));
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
        return new PortableRandom(open(usersStream));
    }

    @Override
    public Design withReceivers(ZMatrixRMaj transmit) {
        return complete(Design.of(transmit));
    }

    @Override
    public Design withReceivers(ZMatrixRMaj transmit, double[] reflections) {
        return complete(Design.of(transmit).withReflections(reflections));
    }

    @Override
    public Metrics evaluate(Design design) {
        return Evaluator.evaluate(this, this, design);
    }

    @Override
    public double primarySinrBound() {
        return link.scene.users > 1
                ? Double.NaN
                : bounds().map(known -> known.primarySinr().value()).orElse(Double.NaN);
    }

    @Override
    public void trace(int iteration, Supplier<Design> iterate) {
        if (journal.traced()) {
            Design design = Layout.copy(iterate.get());
            journal.trace(iteration, () -> evaluate(design));
        }
    }

    List<Decoding> decodings() {
        return decodings;
    }

    /** Returns the problem by which designs are scored. */
    Formulation wholeProblem() {
        return wholeProblem;
    }

    /** Returns what a design must meet to meet the targets. */
    List<Constraint> requirements() {
        return requirements;
    }

    ComplexVector[] baselineReceivers(Waves waves) {
        String rule = setup.point().get(Optimization.BASELINE_TAG_RECEIVER);
        return Receivers.of(waves, decodings, link.scene.symbols, Parameter.constant(TagRule.class, rule));
    }
}
