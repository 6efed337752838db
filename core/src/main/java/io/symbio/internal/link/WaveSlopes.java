package io.symbio.internal.link;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import java.util.Arrays;

/**
 * Follows {@link Waves} backwards, to differentiate a sum of quantities by the choices. Every array holds the derivative
 * by the conjugate of what it is named for, which is half the gradient in real coordinates.
 */
final class WaveSlopes {
    /** By V, the √α, the φ and the θ, once {@link #finish} has run. */
    final Choices byChoices;

    /** By the p, once {@link #passTags} has run. */
    final ComplexMatrix incident;

    private final Waves waves;
    private final Link link;
    private final Scene scene;
    private final ComplexMatrix reflected;
    private final ComplexMatrix offSurface;
    private final ComplexVector paths;
    private final ComplexVector[] receivers;
    private final ComplexVector image;
    private final ComplexVector surfaceImage;
    private final ComplexVector turned;

    WaveSlopes(Waves waves, Variables variables) {
        this.waves = waves;
        link = waves.link;
        scene = link.scene;
        byChoices = variables.newChoices();
        incident = waves.incident.copy();
        reflected = waves.incident.copy();
        offSurface = waves.offSurface.copy();
        paths = new ComplexVector(scene.streams * (scene.tags + 1));
        receivers = new ComplexVector[link.terminals.size()];
        Arrays.setAll(receivers, t -> new ComplexVector(link.terminals.get(t).antennas()));
        image = new ComplexVector(link.dimension());
        surfaceImage = new ComplexVector(scene.surfaceElements);
        turned = new ComplexVector(incident.rows());
    }

    void clear() {
        byChoices.transmit().clear();
        Arrays.fill(byChoices.reflection(), 0);
        incident.clear();
        reflected.clear();
        if (scene.choosesPhases()) {
            byChoices.tagPhases().clear();
            byChoices.surfacePhases().clear();
            offSurface.clear();
        }
    }

    /** Adds an SINR. Its best receiver is stationary, so it is held fixed. */
    void addSinr(double weight, Sinr sinr, NodeFrame frame, ComplexVector receiverInFrame) {
        sinr.differentiate(weight, paths);
        ComplexVector elements = sinr.outputs.elements;
        boolean sentBack = false;
        for (int j = 0, path = 0; j < scene.streams; j++) {
            if (paths.power(path) > 0) {
                if (!sentBack) {
                    sendBack(frame, receiverInFrame, receivers[sinr.decoding.terminal()]);
                    sentBack = true;
                }
                byChoices.transmit().column(j).add(paths.re[path], paths.im[path], image);
                offSurface.column(j).add(paths.re[path], paths.im[path], surfaceImage);
            }
            path++;
            ComplexVector out = reflected.column(j);
            for (int k = 0, q = 0; k < scene.tags; k++, path++) {
                for (int end = q + scene.tagElements; q != end; q++) {
                    out.re[q] += paths.re[path] * elements.re[q] - paths.im[path] * elements.im[q];
                    out.im[q] += paths.re[path] * elements.im[q] + paths.im[path] * elements.re[q];
                }
            }
        }
    }

    void addKeptPower(double weight, int tag) {
        double alpha = waves.choices.reflection()[tag];
        double factor = weight * scene.keptFactor(tag, alpha);
        for (int j = 0; j < scene.streams; j++) {
            for (int q = tag * scene.tagElements; q < (tag + 1) * scene.tagElements; q++) {
                incident.column(j).re[q] += factor * waves.incident.column(j).re[q];
                incident.column(j).im[q] += factor * waves.incident.column(j).im[q];
            }
        }
        byChoices.reflection()[tag] -= weight * Math.sqrt(alpha) * scene.meanPower[tag] * waves.incidentPower[tag];
    }

    void addPower(double weight) {
        for (int j = 0; j < scene.streams; j++) {
            byChoices.transmit().column(j).add(weight, waves.choices.transmit().column(j));
        }
    }

    /** Goes back from what the tags reflect to what reaches them. */
    void passTags() {
        for (int j = 0; j < scene.streams; j++) {
            ComplexVector off = reflected.column(j);
            ComplexVector p = waves.turned.column(j);
            for (int k = 0, q = 0; k < scene.tags; k++) {
                for (int end = q + scene.tagElements; q != end; q++) {
                    byChoices.reflection()[k] += waves.silent[k] ? 0 : off.re[q] * p.re[q] + off.im[q] * p.im[q];
                    turned.set(q, waves.echoFactors[k] * off.re[q], waves.echoFactors[k] * off.im[q]);
                }
            }
            if (scene.tagPhases() > 0) {
                incident.column(j).addProducts(waves.choices.tagPhases(), true, turned);
                byChoices.tagPhases().addProducts(waves.incident.column(j), true, turned);
            } else {
                incident.column(j).add(1, turned);
            }
        }
    }

    /** Goes on back through the surface, to the transmitter. */
    void finish() {
        for (int j = 0; j < scene.streams; j++) {
            ComplexVector transmit = byChoices.transmit().column(j);
            link.forward.times(incident.column(j), image);
            transmit.add(1, image);
            if (scene.surfaceElements > 0) {
                link.surfaceToTags.addTimes(incident.column(j), offSurface.column(j));
                byChoices.surfacePhases().addProducts(waves.atSurface.column(j), true, offSurface.column(j));
                surfaceImage.clear();
                surfaceImage.addProducts(waves.choices.surfacePhases(), true, offSurface.column(j));
                link.toSurface.addAdjointTimes(surfaceImage, transmit);
            }
        }
    }

    /** Finds what the transmitter and the surface would get if the node sent along its receiver. */
    private void sendBack(NodeFrame frame, ComplexVector inFrame, ComplexVector receiver) {
        frame.leave(inFrame, receiver);
        frame.terminal.sendBack(receiver, image);
        if (scene.surfaceElements > 0) {
            frame.terminal.surface.times(receiver, surfaceImage);
        }
    }
}
