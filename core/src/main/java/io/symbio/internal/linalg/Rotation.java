package io.symbio.internal.linalg;

import java.util.ArrayList;
import java.util.List;

/** A unitary matrix Q, kept as a product of reflectors. */
public final class Rotation {
    private final List<Reflector> reflectors = new ArrayList<>();

    /**
     * Finds the reflector P that clears one column of A below the diagonal, and takes that column over. The later ones are
     * multiplied by Pᴴ, and Q becomes QP.
     */
    Reflector eliminate(ComplexMatrix matrix, int column) {
        Reflector reflector = Reflector.eliminate(matrix.column(column), column);
        reflector.applyAdjoint(matrix, column + 1);
        reflectors.add(reflector);
        return reflector;
    }

    /** x = Q x. */
    public void apply(ComplexVector x) {
        for (int i = reflectors.size() - 1; i >= 0; i--) {
            reflectors.get(i).apply(x);
        }
    }

    /** A = QᴴA. */
    public void applyAdjoint(ComplexMatrix matrix) {
        for (Reflector reflector : reflectors) {
            reflector.applyAdjoint(matrix, 0);
        }
    }
}
