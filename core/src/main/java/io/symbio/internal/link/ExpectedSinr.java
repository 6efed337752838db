package io.symbio.internal.link;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import java.util.Arrays;
import java.util.List;

/** The exact expected SINRs of any design. Every scheme is scored by these. */
public final class ExpectedSinr {
    private ExpectedSinr() {}

    /**
     * Returns all {@link Quantities}. A zero receiver has an SINR of 0.
     *
     * @param known the waves as the reader takes them to be. What it leaves when it cancels wrong ones is spread by the
     *     same primary symbols as a tag, so it joins the interference.
     */
    public static double[] of(Waves waves, Waves known, List<Decoding> decodings, ComplexVector[] receivers) {
        Link link = waves.link;
        Scene scene = link.scene;
        double[] values = new double[scene.quantities.count()];
        ComplexMatrix[] steady = new ComplexMatrix[link.terminals.size()];
        Arrays.setAll(steady, t -> steady(waves, link.terminals.get(t)));
        for (int i = 0; i < receivers.length; i++) {
            Decoding decoding = decodings.get(i);
            double receiverPower = receivers[i].power();
            if (receiverPower > 0) {
                Sinr sinr = new Sinr(scene, decoding, scene.symbols);
                ComplexMatrix heard = steady[decoding.terminal()];
                sinr.outputs.measure(receivers[i], link.terminals.get(decoding.terminal()).backward, heard, waves);
                boolean misled = decoding.isOfTag() && !known.equals(waves);
                sinr.addUp(receiverPower, misled ? uncancelled(sinr, receivers[i], heard, known) : 0);
                values[i] = sinr.expected();
            }
        }
        for (int k = 0; k < scene.tags; k++) {
            values[scene.quantities.keptPower(k)] = waves.keptPower(k);
        }
        values[scene.quantities.power()] = waves.choices.transmit().power();
        return values;
    }

    private static ComplexMatrix steady(Waves waves, Terminal terminal) {
        ComplexMatrix steady = new ComplexMatrix(terminal.antennas(), waves.link.scene.streams);
        for (int j = 0; j < steady.columns(); j++) {
            waves.steady(terminal, j, steady.column(j));
        }
        return steady;
    }

    /** Returns the power that wrong estimates leave: of the steady signals, and of the tags that are decoded before. */
    private static double uncancelled(Sinr sinr, ComplexVector receiver, ComplexMatrix steady, Waves known) {
        Scene scene = known.link.scene;
        ComplexMatrix errors = steady(known, known.link.reader);
        for (int j = 0; j < scene.streams; j++) {
            errors.column(j).add(-1, steady.column(j));
        }
        Outputs believed = new Outputs(scene, sinr.decoding);
        believed.measure(receiver, known.link.reader.backward, errors, known);
        double power = 0;
        for (int j = 0; j < scene.streams; j++) {
            power += believed.amplitude.power(j * (scene.tags + 1));
        }
        ComplexVector truth = sinr.outputs.amplitude;
        for (int m = 0, path = scene.carrier * (scene.tags + 1) + 1; m < scene.tags; m++, path++) {
            double left = known.link.shareLeft(sinr.decoding.tag(), m);
            if (left < 1) {
                double real = truth.re[path] - (1 - Math.sqrt(left)) * believed.amplitude.re[path];
                double imaginary = truth.im[path] - (1 - Math.sqrt(left)) * believed.amplitude.im[path];
                // The decoding has declared what a true estimate would leave.
                power += scene.variance[m] * (real * real + imaginary * imaginary - left * truth.power(path));
            }
        }
        return power;
    }
}
