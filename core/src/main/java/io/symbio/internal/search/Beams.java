package io.symbio.internal.search;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.linalg.HermitianEigen;
import io.symbio.internal.linalg.HermitianSolver;
import io.symbio.internal.link.Link;
import io.symbio.internal.link.Scene;
import io.symbio.internal.link.Terminal;
import java.util.Arrays;

/** Directions in closed form, in a link's coordinates, for given phases of the surface. Baselines and starts share them. */
public final class Beams {
    private Beams() {}

    /** Returns each user's strongest mode H u, with the surface's path in H. Its length is the mode's gain. */
    public static ComplexMatrix modes(Link link, ComplexVector surfacePhases) {
        return new ComplexMatrix(link.dimension(), link.scene.users, user -> {
            Terminal terminal = link.terminals.get(user);
            return strongest(withSurface(link, terminal.direct, terminal.surface, surfacePhases));
        });
    }

    /** Returns the unit beam that brings a tag the most power: h_k/‖h_k‖, in the paper's model. */
    public static ComplexVector towardsTag(Link link, int tag, ComplexVector surfacePhases) {
        ComplexMatrix own = link.ofTag(link.forward, tag);
        if (!link.scene.choosesPhases()) {
            return own.column(0).copy();
        }
        ComplexVector beam = strongest(withSurface(link, own, link.ofTag(link.surfaceToTags, tag), surfacePhases));
        beam.normalize();
        return beam;
    }

    /**
     * Returns unit beams along the columns of F (FᴴF + ridge · I)⁻¹, for the modes F. A small ridge forces zeros, and the
     * number of users is the ridge of the least mean square error.
     */
    public static ComplexMatrix invert(ComplexMatrix modes, double ridge) {
        ComplexMatrix beams = new ComplexMatrix(modes.rows(), modes.columns());
        HermitianSolver solver = factor(modes, ridge);
        ComplexVector mix = new ComplexVector(modes.columns());
        for (int j = 0; j < beams.columns(); j++) {
            mix.clear();
            mix.re[j] = 1;
            solver.solve(mix);
            modes.addTimes(mix, beams.column(j));
            beams.column(j).normalize();
        }
        return beams;
    }

    /** Takes out of a beam what the modes would carry. */
    public static void avoid(ComplexMatrix modes, double ridge, ComplexVector beam) {
        ComplexVector mix = new ComplexVector(modes.columns());
        modes.adjointTimes(beam, mix);
        factor(modes, ridge).solve(mix);
        mix.scale(-1);
        modes.addTimes(mix, beam);
    }

    /** Returns the users' beams, followed by one of zero for the tags if they have a stream of their own. */
    public static ComplexMatrix withCarrier(Scene scene, ComplexMatrix users) {
        return users.beside(new ComplexMatrix(users.rows(), scene.streams - scene.users));
    }

    private static HermitianSolver factor(ComplexMatrix modes, double ridge) {
        double[] shift = new double[modes.columns()];
        Arrays.fill(shift, ridge);
        HermitianSolver solver = new HermitianSolver(shift.length);
        solver.factor(modes.gram(), 1, shift, true);
        return solver;
    }

    private static ComplexMatrix withSurface(Link link, ComplexMatrix direct, ComplexMatrix off, ComplexVector phases) {
        ComplexMatrix both = direct.copy();
        for (int n = 0; phases.size() > 0 && n < both.columns(); n++) {
            ComplexVector turned = new ComplexVector(phases.size());
            turned.addProducts(phases, true, off.column(n));
            link.toSurface.addAdjointTimes(turned, both.column(n));
        }
        return both;
    }

    /** Returns A u, for the unit u that makes it longest. */
    private static ComplexVector strongest(ComplexMatrix matrix) {
        boolean wide = matrix.columns() > matrix.rows();
        HermitianEigen eigen = new HermitianEigen((wide ? matrix.adjoint() : matrix).gram());
        ComplexVector mode = new ComplexVector(matrix.rows());
        if (wide) {
            mode.add(Math.sqrt(Math.max(0, eigen.values()[eigen.dominant()])), eigen.dominantVector());
        } else {
            matrix.addTimes(eigen.dominantVector(), mode);
        }
        return mode;
    }
}
