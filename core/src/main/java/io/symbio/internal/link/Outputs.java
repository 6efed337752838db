package io.symbio.internal.link;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;

/** What comes out of one receiver u, on each path of each stream. An instance can be used again. */
final class Outputs {
    /** The uᴴz, for the paths z in the order of {@link Signals}. */
    final ComplexVector amplitude;

    /** Each path's power is its gain times its drive. */
    final double[] gain;

    final double[] drive;

    /** The gᴴu, for each tag element. */
    final ComplexVector elements;

    final ComplexVector scratch = new ComplexVector(1);

    private final Scene scene;

    /** Whether an echo's power is taken as |gᴴu|² |a p|², and not from its amplitude. Stored rows rest on that rounding. */
    private final boolean factored;

    Outputs(Scene scene, Decoding decoding) {
        this.scene = scene;
        factored = decoding.isOfTag() && scene.tagElements == 1;
        amplitude = new ComplexVector(scene.streams * (scene.tags + 1));
        gain = new double[amplitude.size()];
        drive = new double[amplitude.size()];
        elements = new ComplexVector(scene.tags * scene.tagElements);
    }

    /** Takes u, the columns g and each stream's steady part, all in one frame. */
    void measure(ComplexVector receiver, ComplexMatrix backward, ComplexMatrix steady, Waves waves) {
        backward.adjointTimes(receiver, elements);
        for (int j = 0, path = 0; j < scene.streams; j++) {
            receiver.dot(steady.column(j), amplitude, path);
            gain[path] = amplitude.power(path);
            drive[path++] = 1;
            ComplexVector reflected = waves.reflected.column(j);
            for (int k = 0, q = 0; k < scene.tags; k++, path++) {
                double real = 0;
                double imaginary = 0;
                for (int end = q + scene.tagElements; q != end; q++) {
                    real += elements.re[q] * reflected.re[q] + elements.im[q] * reflected.im[q];
                    imaginary += elements.re[q] * reflected.im[q] - elements.im[q] * reflected.re[q];
                }
                amplitude.set(path, real, imaginary);
                gain[path] = factored ? elements.power(k) : amplitude.power(path);
                drive[path] = factored ? reflected.power(k) : 1;
            }
        }
    }
}
