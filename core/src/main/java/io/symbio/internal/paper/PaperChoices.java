package io.symbio.internal.paper;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.link.Choices;
import io.symbio.internal.link.Decoding;
import io.symbio.internal.link.ExpectedSinr;
import io.symbio.internal.link.Link;
import io.symbio.internal.link.Receivers;
import io.symbio.internal.link.Waves;
import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.solver.Constraint;
import io.symbio.internal.solver.Formulation;
import java.util.ArrayList;
import java.util.List;

/** What the paper leaves open: θ⁰ and the constants τ_v and τ_u. They are fixed before the first iteration. */
public record PaperChoices(PaperIterate start, double tauV, double tauU) {
    /** γ̃ starts at 0, so γ̃¹ is only 0.63 γ(θ⁰). The start needs this many times the targets to keep it inside. */
    private static final double START_MARGIN = 2;

    private static final int START_ROUNDS = 12;

    /** τ_v under a barrier, in units of the objective's curvature. Smaller values swing across the barrier. */
    private static final double BARRIER_DAMPING = 80;

    private static final double RECEIVER_DAMPING = 3;

    /**
     * Makes the choices for one channel. Each u starts as the MMSE receiver, at the length for which one τ_u suits all
     * links: ‖u‖² = γ ∂f/∂γ without the barrier, and at least 1.
     *
     * @param baseline a unit v to start from. Tags with a target are given more of its power.
     */
    public static PaperChoices of(Point point, Link link, Formulation utility, ComplexVector baseline) {
        ComplexVector transmit = baseline.copy();
        for (int round = 0; round < START_ROUNDS; round++) {
            raiseWeakTags(link, utility, transmit);
        }
        ComplexVector[] receivers = mmseReceivers(waves(link, transmit), link);
        double[] sinr = sinr(link, transmit);
        double[] slopes = new double[receivers.length];
        utility.objective().slopes(sinr, slopes);
        List<Dense> scaled = new ArrayList<>();
        double curvature = 0;
        for (int i = 0; i < slopes.length; i++) {
            double power = Math.max(1, sinr[i] * slopes[i]);
            scaled.add(Dense.of(receivers[i]).times(Math.sqrt(power)));
            curvature += power;
        }
        double damping = utility.constraints().isEmpty() ? 1 : BARRIER_DAMPING;
        return new PaperChoices(
                new PaperIterate(Dense.of(transmit), scaled),
                point.get(Optimization.TAU_V) * damping * curvature,
                point.get(Optimization.TAU_U) * RECEIVER_DAMPING);
    }

    /** Scales each weak tag's incident amplitude h_kᴴv as if its SINR grew with its power, then returns to full power. */
    private static void raiseWeakTags(Link link, Formulation utility, ComplexVector transmit) {
        double[] sinr = sinr(link, transmit);
        ComplexVector incident = new ComplexVector(1);
        for (Constraint target : utility.constraints()) {
            double own = sinr[target.quantity()];
            if (own < START_MARGIN * target.limit()) {
                ComplexVector forward = link.forward.column(target.quantity() - 1);
                forward.dot(transmit, incident, 0);
                double amplitude = incident.normalize();
                double lack =
                        own > 0 ? Math.min(1, amplitude * (Math.sqrt(START_MARGIN * target.limit() / own) - 1)) : 1;
                transmit.add(amplitude > 0 ? lack * incident.re[0] : lack, lack * incident.im[0], forward);
            }
        }
        transmit.normalize();
    }

    private static double[] sinr(Link link, ComplexVector transmit) {
        Waves waves = waves(link, transmit);
        return ExpectedSinr.of(waves, waves, Decoding.declare(link, link.scene.symbols), mmseReceivers(waves, link));
    }

    private static Waves waves(Link link, ComplexVector transmit) {
        return Waves.of(link, Choices.of(new ComplexMatrix(transmit.size(), 1, j -> transmit), link.scene));
    }

    private static ComplexVector[] mmseReceivers(Waves waves, Link link) {
        return Receivers.of(
                waves, Decoding.declare(link, link.scene.symbols), link.scene.symbols, Receivers.TagRule.MMSE);
    }
}
