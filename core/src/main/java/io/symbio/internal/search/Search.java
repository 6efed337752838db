package io.symbio.internal.search;

import io.symbio.internal.link.Choices;
import io.symbio.internal.link.Link;
import io.symbio.internal.link.Response;
import io.symbio.internal.link.Symbols;
import io.symbio.internal.link.Variables;
import io.symbio.internal.solver.Ascent;
import io.symbio.internal.solver.Formulation;
import io.symbio.internal.solver.LocalOptimum;
import io.symbio.internal.utility.Utility;

/** The solver, set to work on one link. What it finds is in that link's coordinates. */
public final class Search {
    public final Link link;
    public final Utility utility;
    public final Response response;
    public final Ascent ascent;
    public final Formulation problem;

    /** Moves every choice that the point allows, on the exact expectations. */
    public Search(Link link, Utility utility) {
        this(link, utility, Variables.of(link, utility.aim.choosesPower()), link.scene.symbols);
    }

    public Search(Link link, Utility utility, Variables variables, Symbols symbols) {
        this.link = link;
        this.utility = utility;
        response = new Response(link, variables, symbols);
        ascent = new Ascent(response);
        problem = utility.reachable(link);
    }

    public Choices choices(LocalOptimum optimum) {
        return response.variables.choices(optimum.point());
    }

    /** Returns the start near the users' strongest modes. */
    public double[] usualStart() {
        return usualStart(problem);
    }

    /** Climbs from a start to a local optimum, or returns the {@link Fallback}. */
    public LocalOptimum climb(double[] start) {
        return Fallback.of(LocalOptimum.from(start, ascent, problem), this);
    }

    /**
     * The feasibility phase alone, for a solver that goes on from its end: climbs until every lower limit has the ratio
     * {@code margin}. If it does not reach the limits, it returns the finished {@link Fallback}.
     */
    public LocalOptimum reach(double[] start, double margin) {
        ascent.moveTo(start);
        boolean converged = ascent.reach(problem.required(), Math.max(margin, Ascent.MET));
        return Fallback.of(LocalOptimum.at(ascent, problem, converged), this);
    }

    double[] usualStart(Formulation some) {
        return response.variables.point(
                Start.of(link, utility, some).nearStrongestModes(response.variables.newChoices()));
    }
}
