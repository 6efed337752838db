package io.symbio.internal.link;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;

/**
 * What a design sends over a link, stream by stream: to the surface, on to the tags, and off them. Each matrix has a
 * column for each stream. An instance can be used again.
 */
public final class Waves {
    final Link link;

    /** What reaches the surface's elements, and θ times that. */
    final ComplexMatrix atSurface;

    final ComplexMatrix offSurface;

    /** The p that reach the tags' elements, φp, and a_k φp. */
    final ComplexMatrix incident;

    final ComplexMatrix turned;
    final ComplexMatrix reflected;

    /** Which tags reflect nothing. */
    final boolean[] silent;

    /** The a_k, which is 0 for those. */
    final double[] echoFactors;

    /** Each tag's Σ |p|², over its elements and the streams. */
    public final double[] incidentPower;

    Choices choices;

    private final Scene scene;

    Waves(Link link) {
        this.link = link;
        scene = link.scene;
        atSurface = new ComplexMatrix(scene.surfaceElements, scene.streams);
        offSurface = atSurface.copy();
        incident = new ComplexMatrix(link.forward.columns(), scene.streams);
        turned = scene.tagPhases() > 0 ? incident.copy() : incident;
        reflected = incident.copy();
        silent = new boolean[scene.tags];
        echoFactors = new double[scene.tags];
        incidentPower = new double[scene.tags];
        choices = Choices.of(new ComplexMatrix(0, 0), scene);
    }

    /** Returns the waves of a design, in which a tag that is not awake reflects nothing. */
    public static Waves of(Link link, Choices choices) {
        Waves waves = new Waves(link);
        waves.send(choices);
        for (int k = 0; k < link.scene.tags; k++) {
            waves.silent[k] = !link.awake(k, waves.keptPower(k));
        }
        waves.reflect();
        return waves;
    }

    double keptPower(int tag) {
        return scene.keptFactor(tag, choices.reflection()[tag]) * incidentPower[tag];
    }

    /** Follows a design as far as the tags. */
    void send(Choices design) {
        choices = design;
        for (int j = 0; j < scene.streams; j++) {
            link.forward.adjointTimes(design.transmit().column(j), incident.column(j));
            if (scene.surfaceElements > 0) {
                link.toSurface.times(design.transmit().column(j), atSurface.column(j));
                offSurface.column(j).clear();
                offSurface.column(j).addProducts(design.surfacePhases(), false, atSurface.column(j));
                link.surfaceToTags.addAdjointTimes(offSurface.column(j), incident.column(j));
            }
            if (scene.tagPhases() > 0) {
                turned.column(j).clear();
                turned.column(j).addProducts(design.tagPhases(), false, incident.column(j));
            }
        }
        for (int k = 0; k < scene.tags; k++) {
            incidentPower[k] = 0;
            for (int j = 0; j < scene.streams; j++) {
                for (int q = k * scene.tagElements; q < (k + 1) * scene.tagElements; q++) {
                    incidentPower[k] += incident.column(j).power(q);
                }
            }
        }
    }

    /** Lets the tags reflect, but for the silent ones. */
    void reflect() {
        for (int k = 0; k < scene.tags; k++) {
            double factor = silent[k] ? 0 : scene.echoFactor(choices.reflection()[k]);
            echoFactors[k] = factor;
            for (int j = 0; j < scene.streams; j++) {
                ComplexVector p = turned.column(j);
                for (int q = k * scene.tagElements; q < (k + 1) * scene.tagElements; q++) {
                    reflected.column(j).set(q, factor * p.re[q], factor * p.im[q]);
                }
            }
        }
    }

    /** Overwrites {@code out} with what a node gets of a stream directly and by the surface. */
    void steady(Terminal terminal, int stream, ComplexVector out) {
        terminal.hear(choices.transmit().column(stream), out);
        if (scene.surfaceElements > 0) {
            terminal.surface.addAdjointTimes(offSurface.column(stream), out);
        }
    }

    /** Overwrites {@code out} with the direction of a tag's echo of the carrier, given the columns g in some frame. */
    void signature(ComplexMatrix backward, int tag, ComplexVector out) {
        if (scene.tagElements == 1) {
            out.set(backward.column(tag)); // this holds even while nothing reaches the tag
        } else {
            echo(backward, turned.column(scene.carrier), tag, out);
        }
    }

    /** Overwrites {@code out} with Σ g · amplitude, over one tag's elements. */
    void echo(ComplexMatrix backward, ComplexVector amplitudes, int tag, ComplexVector out) {
        int first = tag * scene.tagElements;
        out.set(amplitudes.re[first], amplitudes.im[first], backward.column(first));
        for (int q = first + 1; q < first + scene.tagElements; q++) {
            out.add(amplitudes.re[q], amplitudes.im[q], backward.column(q));
        }
    }
}
