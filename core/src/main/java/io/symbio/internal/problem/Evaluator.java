package io.symbio.internal.problem;

import io.symbio.api.Design;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.link.Choices;
import io.symbio.internal.link.ExpectedSinr;
import io.symbio.internal.link.Scene;
import io.symbio.internal.link.Waves;
import io.symbio.internal.parameter.Parameter;
import org.jspecify.annotations.Nullable;

/** Checks a design, whoever made it, and scores it in antenna coordinates. */
public final class Evaluator {
    private Evaluator() {}

    /**
     * Scores a design on {@code truth}, for a reader that knows the channel as {@code known}. A design that is over the
     * budget by no more than {@link Scene#TOLERANCE} is scaled back onto it.
     *
     * @throws RejectedDesign if it is malformed, or further over the budget
     */
    public static Score evaluate(Realization truth, Realization known, @Nullable Design given) {
        Design design = known.complete(given);
        Designs designs = truth.setup.designs();
        Choices choices = designs.choices(design);
        ComplexVector[] receivers = designs.receivers(design);
        double power = choices.transmit().power();
        if (power > 1 + Scene.TOLERANCE) {
            throw new RejectedDesign("the design spends " + Parameter.format(power) + " times the power budget", true);
        }
        if (power > 1 + Scene.POWER_ROUNDING) {
            choices.transmit().normalize();
        }
        Waves waves = Waves.of(truth.link, choices);
        Waves believed = known.equals(truth) ? waves : Waves.of(known.link, choices);
        double[] quantities = ExpectedSinr.of(waves, believed, known.decodings(), receivers);
        return new Score(truth, quantities, waves.incidentPower, choices.reflection());
    }
}
