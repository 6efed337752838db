package io.symbio.internal.link;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import java.util.Arrays;

/**
 * All of a design but its receivers, in a {@link Link}'s scale and coordinates.
 *
 * @param transmit V, with a column for each stream
 * @param reflection α_1 … α_K
 * @param tagPhases the φ, of size 1; empty where a tag has one element
 * @param surfacePhases the θ, of size 1
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Choices(
        ComplexMatrix transmit, double[] reflection, ComplexVector tagPhases, ComplexVector surfacePhases) {
    /** Returns V with the study's reflections, and phases of 0. */
    public static Choices of(ComplexMatrix transmit, Scene scene) {
        return new Choices(transmit, scene.reflection, ones(scene.tagPhases()), ones(scene.surfaceElements));
    }

    public Choices with(ComplexMatrix otherTransmit) {
        return new Choices(otherTransmit, reflection, tagPhases, surfacePhases);
    }

    private static ComplexVector ones(int size) {
        ComplexVector ones = new ComplexVector(size);
        Arrays.fill(ones.re, 1);
        return ones;
    }
}
