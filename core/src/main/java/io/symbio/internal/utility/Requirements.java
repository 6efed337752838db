package io.symbio.internal.utility;

import io.symbio.internal.link.Link;
import io.symbio.internal.link.Quantities;
import io.symbio.internal.link.Scene;
import io.symbio.internal.solver.Constraint;
import java.util.ArrayList;
import java.util.List;

/** What a study asks of a design. The evaluator, the solvers and the bounds know a requirement only from here. */
public final class Requirements {
    private Requirements() {}

    /** Returns what a design must meet to meet the targets. Their number and order are the same on all links of a point. */
    public static List<Constraint> of(Link link) {
        Scene scene = link.scene;
        Quantities index = scene.quantities;
        List<Constraint> all = new ArrayList<>();
        for (int k = 0; k < scene.tags; k++) {
            all.add(Constraint.atLeast(index.tagSinr(k), scene.target[k]));
        }
        for (int i = 0; i < scene.users && scene.primaryTarget > 0; i++) {
            all.add(Constraint.atLeast(index.userSinr(i), scene.primaryTarget));
        }
        for (int k = 0; k < scene.tags && scene.passive; k++) {
            all.add(Constraint.atLeast(index.keptPower(k), link.wakingPower[k]));
        }
        return all;
    }
}
