package io.symbio.internal.solver;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Climbs to a local optimum of a {@link Formulation} by sequential quadratic programming.
 *
 * <p>Each step takes the barriers and the constraints exactly, since those are what make a problem stiff, and learns the
 * rest of the curvature. A step may leave the constraints a little; the last ones return to them.
 */
public final class Ascent {
    /** A constraint counts as met at this ratio. */
    public static final double MET = 1 + 1e-9;

    /** A goal for {@link #reach} that only just meets the constraints. */
    public static final double JUST_MET = 1 + 2 * Rows.GUARD;

    /** Where the constraints are out of reach, the least ratio among them is raised to about this share. */
    public static final double MAX_MIN_ACCURACY = 1e-6;

    private static final double LONGEST_STEP = 0.5;
    private static final double SUFFICIENT_RISE = 1e-3;

    /** A rise below this share of the merit's scale is lost in rounding, so the step is taken on trust. */
    private static final double UNMEASURABLE = 1e-12;

    /** No step takes a row below this. A penalty alone would not stop it, where the objective is far greater outside. */
    private static final double LOWEST_ROW = 0.9;

    private static final int CORRECTIONS = 2;
    private static final int MAX_BACKTRACKS = 30;
    private static final int MAX_STEPS = 400;

    private final Model model;
    private @Nullable InverseCurvature inverse;
    private SearchPoint point;
    private SearchPoint trial;
    private List<LocalOptimum> known = List.of();
    private int steps;

    public Ascent(Model model) {
        this.model = model;
        point = new SearchPoint(model);
        trial = new SearchPoint(model);
    }

    /** Returns the steps taken, from all starts. */
    public int steps() {
        return steps;
    }

    public void moveTo(double[] x) {
        System.arraycopy(x, 0, point.x, 0, x.length);
        model.moveTo(point.x);
        readAll();
    }

    /** Returns a copy of the present point. */
    public double[] point() {
        return point.x.clone();
    }

    /** Returns every quantity at the present point, in an array that is used again. */
    public double[] quantities() {
        return point.quantities;
    }

    /** Returns the least ratio of some constraints at the present point. */
    public double worstRatio(List<Constraint> constraints) {
        return Constraint.worstRatio(constraints, point.quantities);
    }

    /**
     * The feasibility phase: climbs until each of some lower limits has the ratio {@code goal}, or the worst can rise no
     * further, while the upper limits hold. Returns whether it ended in one of those two ways.
     */
    public boolean reach(List<Constraint> constraints, double goal) {
        boolean there = true;
        for (Constraint one : constraints) {
            there &= one.ratio(point.quantities) >= (one.sense() == Constraint.Sense.AT_MOST ? MET : goal);
        }
        return there || climb(Formulation.maxMin(constraints, any -> true), MAX_MIN_ACCURACY, goal);
    }

    /**
     * Climbs, and returns whether it ended in one of the two ways below.
     *
     * @param accuracy it stops when the constraints hold, and a step promises less than a change of this share in every
     *     quantity would give
     * @param goal it also stops when the raised constraints have this ratio
     */
    public boolean climb(Formulation problem, double accuracy, double goal) {
        boolean converged = new Climb(new Rows(problem, model.quantities()), accuracy, goal).run();
        if (!converged) {
            model.moveTo(point.x);
        }
        readAll();
        return converged;
    }

    /** Makes climbs stop as soon as they come near one of these optima, if it has converged. */
    void stopNear(List<LocalOptimum> optima) {
        known = optima;
    }

    /** Returns whether the present point is that near to one. */
    boolean nearKnown() {
        for (LocalOptimum optimum : known) {
            if (optimum.converged() && model.sameBasin(point.x, optimum.point())) {
                return true;
            }
        }
        return false;
    }

    private void readAll() {
        for (int quantity = 0; quantity < point.quantities.length; quantity++) {
            point.quantities[quantity] = model.value(quantity);
        }
    }

    /** One run on one problem. */
    private final class Climb {
        private final Rows rows;
        private final double accuracy;
        private final double goal;
        private final LocalModel local;
        private final StepProblem subproblem;
        private final double[] mix;
        private final double[] reached;

        /** The longest step to try. It follows the lengths that have worked. */
        private double radius = LONGEST_STEP;

        Climb(Rows rows, double accuracy, double goal) {
            this.rows = rows;
            this.accuracy = accuracy;
            this.goal = goal;
            inverse = inverse == null ? InverseCurvature.of(model.space().coordinates()) : inverse;
            local = new LocalModel(rows, model, inverse);
            subproblem = local.subproblem;
            mix = new double[rows.count + 1];
            reached = new double[rows.count];
        }

        boolean run() {
            boolean fresh = true;
            for (int step = 0; step < MAX_STEPS; step++) {
                if (nearKnown()
                        || (!rows.raised.isEmpty() && worstRatio(rows.raised) >= goal && rows.feasible(point))) {
                    return true;
                }
                if (fresh && !restart()) {
                    return true;
                }
                local.propose();
                rows.updatePenalties(subproblem.multipliers);
                double promise = promise();
                if (Math.abs(promise) <= accuracy * local.scale() && rows.feasible(point)) {
                    return true;
                }
                if (search(promise, longest())) {
                    SearchPoint left = point;
                    point = trial;
                    trial = left;
                    steps++;
                    fresh = !local.learn(point, mix);
                } else if (fresh) {
                    return false;
                } else {
                    evaluate(point);
                    fresh = true;
                }
            }
            return false;
        }

        /** Starts the local model afresh, and returns whether there is anything to gain. */
        private boolean restart() {
            point.level = rows.raised.isEmpty() ? 1 : worstRatio(rows.raised) / (1 + Rows.GUARD);
            if (!(point.level > 0)) {
                return false;
            }
            radius = LONGEST_STEP;
            local.moveTo(point);
            return local.restart(point);
        }

        /** Returns the rise in the merit that the whole step gives, if the rows and the objective are linear. */
        private double promise() {
            for (int i = 0; i < rows.count; i++) {
                reached[i] = local.values[i] + subproblem.change[i];
            }
            return subproblem.change[rows.count] + rows.rise(local.values, reached);
        }

        /** Returns the share of the proposed step to try first. */
        private double longest() {
            double gain = local.form(subproblem.multipliers);
            double length = Math.min(1, radius / local.stepLength());
            if (gain < 0) {
                return Math.min(length, LONGEST_STEP / -gain);
            }
            // Aiming a little past the goal gets there in a finite number of steps.
            double lack = Math.sqrt(goal / worstRatio(rows.raised)) - 1;
            return goal < Double.POSITIVE_INFINITY && lack > 0 ? Math.min(length, (1.5 * lack + 0.002) / gain) : length;
        }

        /** Backtracks to a trial point that rises enough, and returns whether there is one. */
        private boolean search(double promise, double longest) {
            double unmeasurable = UNMEASURABLE * local.scale();
            if (!(promise > -unmeasurable)) {
                return false;
            }
            double before = rows.objective.value(point.quantities);
            double length = longest;
            for (int backtrack = 0; backtrack < MAX_BACKTRACKS; backtrack++, length *= 0.5) {
                for (int i = 0; i < mix.length; i++) {
                    mix[i] = length * subproblem.multipliers[i];
                }
                for (int round = 0; round <= CORRECTIONS; round++) {
                    double rise = tryMix() - before;
                    if (rise > SUFFICIENT_RISE * length * promise || (promise < unmeasurable && rise > -unmeasurable)) {
                        double taken = local.stepLength();
                        radius = Math.min(LONGEST_STEP, backtrack > 0 ? 2 * taken : Math.max(radius, 3 * taken));
                        return true;
                    }
                    if (round < CORRECTIONS && !correct(length)) {
                        break;
                    }
                }
            }
            return false;
        }

        /** Moves the trial point to where the mix leads. Returns the objective there, plus the rise of the merit's rest. */
        private double tryMix() {
            double gain = local.form(mix);
            System.arraycopy(point.x, 0, trial.x, 0, trial.x.length);
            model.space().move(trial.x, 0, local.step, 0);
            trial.level = point.level * (1 + gain) * (1 + gain);
            evaluate(trial);
            rows.read(trial, reached);
            boolean strays = false;
            for (int i = 0; i < reached.length; i++) {
                double itsGain = rows.constraints[i].raised() ? gain : 0;
                strays |= reached[i] * (1 + itsGain) < Math.min(LOWEST_ROW, local.values[i]);
                reached[i] += itsGain * (reached[i] - 1);
            }
            return strays
                    ? Double.NEGATIVE_INFINITY
                    : rows.objective.value(trial.quantities) + rows.rise(local.values, reached) + gain;
        }

        /** Bends the step back towards the values that it was meant to reach, so that it can follow a curved boundary. */
        private boolean correct(double length) {
            for (int i = 0; i < reached.length; i++) {
                reached[i] -= local.values[i] + length * subproblem.change[i];
            }
            double before = local.stepLength();
            if (!subproblem.correct(reached, mix)) {
                return false;
            }
            local.form(mix);
            return local.stepLength() < 2 * before;
        }

        private void evaluate(SearchPoint at) {
            model.moveTo(at.x);
            for (int quantity = 0; quantity < at.quantities.length; quantity++) {
                if (rows.needed[quantity]) {
                    at.quantities[quantity] = model.value(quantity);
                }
            }
        }
    }
}
