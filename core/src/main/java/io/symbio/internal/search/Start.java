package io.symbio.internal.search;

import io.symbio.internal.bound.Bound;
import io.symbio.internal.bound.LeastPowers;
import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.link.Choices;
import io.symbio.internal.link.Link;
import io.symbio.internal.link.Scene;
import io.symbio.internal.solver.Formulation;
import io.symbio.internal.utility.Utility;
import java.util.Arrays;

/** Starting points: some beams, with just enough power added to the carrier towards each tag to give it what it needs. */
public final class Start {
    /** A start aims at this many times the limits, if that leaves the users enough of the power. */
    private static final double WIDE_MARGIN = 2;

    private static final double NARROW_MARGIN = 1.2;
    private static final double TAGS_SHARE = 0.5;

    /** A start at a relaxation's needs aims this much higher, so that it mostly meets the constraints at once. */
    private static final double BOUND_MARGIN = 1.04;

    /** A chosen reflection starts no higher, because the angle that stands for it would not move away from 1. */
    private static final double MOST_REFLECTION = 0.95;

    /** A start that may use less than the budget stays clearly within it. */
    static final double MOST_POWER = 1 - 1e-6;

    private static final double ROUGH = 0.01;
    private static final int SWEEPS = 8;

    private final Link link;
    private final Scene scene;

    /** The incident powers to aim at, for a V of power 1. */
    private final double[] needs;

    private final double[] leastEcho;
    private final double power;

    private Start(Link link, double[] incident, double[] leastEcho, double power) {
        this.link = link;
        this.leastEcho = leastEcho;
        this.power = power;
        scene = link.scene;
        needs = new double[scene.tags];
        Arrays.setAll(needs, k -> link.blocked(k) && link.wakingPower[k] == 0 ? 0 : Math.min(1, incident[k]) / power);
    }

    /** The constraints get a margin over their limits, and the tags of the objective share the power by weight. */
    public static Start of(Link link, Utility utility, Formulation problem) {
        Scene scene = link.scene;
        double[] incident = new double[scene.tags];
        double[] echo = new double[scene.tags];
        if (scene.choosesPhases()) {
            Arrays.fill(incident, TAGS_SHARE / scene.tags / scene.streams); // what the tags need depends on the phases
        } else {
            LeastPowers least = leastPowers(link, problem, WIDE_MARGIN);
            least = total(least.incident) > TAGS_SHARE ? leastPowers(link, problem, NARROW_MARGIN) : least;
            incident = least.incident.clone();
            echo = least.echo;
        }
        double[] weights = new double[scene.tags];
        Arrays.setAll(weights, k -> problem.objective().reads(scene.quantities.tagSinr(k)) ? utility.weight(k + 1) : 0);
        for (int k = 0; k < scene.tags; k++) {
            double share = weights[k] > 0 ? weights[k] / (utility.weight(0) + total(weights)) : 0;
            incident[k] = Math.max(Math.min(1, incident[k]), share);
        }
        double excess = Math.max(1, total(incident));
        for (int k = 0; k < scene.tags; k++) {
            incident[k] /= excess;
        }
        return new Start(link, incident, echo, utility.aim.choosesPower() ? MOST_POWER : 1);
    }

    /** The tags get what a relaxation says they need. */
    static Start of(Link link, Utility utility, Bound bound) {
        double power =
                utility.aim.choosesPower() ? Math.min(MOST_POWER, BOUND_MARGIN * BOUND_MARGIN * bound.power()) : 1;
        Start start = new Start(link, bound.needs().incident, bound.needs().echo, power > 0 ? power : MOST_POWER);
        Arrays.setAll(start.needs, k -> BOUND_MARGIN * start.needs[k]);
        return start;
    }

    /** Returns the start near the users' strongest modes, with the phases of some choices. */
    public Choices nearStrongestModes(Choices phases) {
        double[] diagonal = link.terminals.get(0).diagonal;
        ComplexMatrix beams = new ComplexMatrix(link.dimension(), 1);
        if (diagonal != null && scene.users == 1 && scene.surfaceElements == 0) {
            int best = 0;
            for (int i = 1; i < diagonal.length; i++) {
                best = Math.abs(diagonal[i]) > Math.abs(diagonal[best]) ? i : best;
            }
            beams.column(0).re[best] = 1;
        } else {
            beams = Beams.invert(Beams.modes(link, phases.surfacePhases()), scene.users);
        }
        return near(phases.with(Beams.withCarrier(scene, beams)), new boolean[scene.tags]);
    }

    /**
     * Returns a start near some choices, by alternating projections on each need and on the sphere.
     *
     * @param heldDown the tags that get no more than they need
     */
    Choices near(Choices some, boolean[] heldDown) {
        ComplexMatrix transmit = some.transmit().copy();
        if (transmit.normalize() == 0) {
            transmit.column(0).re[0] = 1;
        }
        ComplexVector carrier = transmit.column(scene.carrier);
        ComplexMatrix tags =
                new ComplexMatrix(link.dimension(), scene.tags, k -> Beams.towardsTag(link, k, some.surfacePhases()));
        ComplexVector incident = new ComplexVector(1);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            double moved = 0;
            for (int k = 0; k < needs.length; k++) {
                tags.column(k).dot(carrier, incident, 0);
                double lack = Math.sqrt(needs[k]) - incident.normalize();
                if (lack > 0 || (heldDown[k] && needs[k] > 0)) {
                    carrier.add(
                            incident.power() > 0 ? lack * incident.re[0] : lack, lack * incident.im[0], tags.column(k));
                    moved = Math.max(moved, lack * lack / needs[k]);
                }
            }
            transmit.normalize();
            if (moved < 1e-6) {
                break;
            }
        }
        double[] reflection = scene.optimizedReflection ? reflections(tags, carrier) : scene.reflection;
        transmit.scale(Math.sqrt(power));
        return new Choices(transmit, reflection, some.tagPhases(), some.surfacePhases());
    }

    /** A tag reflects what it needs if its echo interferes, and otherwise what it can spare. */
    private double[] reflections(ComplexMatrix tags, ComplexVector carrier) {
        ComplexVector incident = new ComplexVector(scene.tags);
        tags.adjointTimes(carrier, incident);
        double[] reflection = new double[scene.tags];
        for (int k = 0; k < scene.tags; k++) {
            double wanted = scene.reflection[k];
            if (needs[k] > 0) {
                double arriving = power * Math.max(incident.power(k), needs[k]);
                double spare = (1 - Math.sqrt(BOUND_MARGIN) * link.wakingPower[k] / arriving) / scene.meanPower[k];
                double needed = leastEcho[k] > 0 ? BOUND_MARGIN * leastEcho[k] / arriving : ROUGH;
                wanted = scene.parasitic ? needed : Math.max(needed, spare);
            }
            reflection[k] = Math.min(MOST_REFLECTION, wanted);
        }
        return reflection;
    }

    private static LeastPowers leastPowers(Link link, Formulation problem, double margin) {
        return new LeastPowers(link, LeastPowers.limits(link.scene, problem.constraints(), margin), ROUGH);
    }

    private static double total(double[] values) {
        double total = 0;
        for (double value : values) {
            total += value;
        }
        return total;
    }
}
