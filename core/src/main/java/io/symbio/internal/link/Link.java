package io.symbio.internal.link;

import io.symbio.api.Channel;
import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.system.Layout;
import io.symbio.internal.system.NamedArray;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ejml.data.ZMatrixRMaj;

/**
 * A channel, scaled so that the power budget and the noise are 1. Never change its arrays.
 *
 * <p>Each tag's h has unit length, or is zero. Its strength is in the tag's g, and so is √α where the reflection is fixed.
 * A tag of one element then arrives as c_k = g_k a_k (h_kᴴv), where a_k is its {@link Scene#echoFactor}.
 */
public final class Link {
    public final Scene scene;

    /** A column h for each tag element. */
    public final ComplexMatrix forward;

    /** The surface's elements see this times v. */
    public final ComplexMatrix toSurface;

    /** The tags' elements see the adjoint of this times what the surface sends on. */
    public final ComplexMatrix surfaceToTags;

    /** The users, and then the reader if it is not the first of them. */
    public final List<Terminal> terminals;

    public final Terminal reader;

    /** The least {@link Quantities#keptPower} at which each tag is awake, or 0 if it has its own power. */
    public final double[] wakingPower;

    /** What each tag's h was divided by. */
    public final double[] strength;

    /** How many tags are decoded before each. */
    private final int[] turn;

    /** Makes the same link in other coordinates. */
    Link(Link same, ComplexMatrix forward, ComplexMatrix toSurface, List<Terminal> terminals) {
        scene = same.scene;
        this.forward = forward;
        this.toSurface = toSurface;
        surfaceToTags = same.surfaceToTags;
        this.terminals = terminals;
        reader = terminals.get(scene.ownReader ? scene.users : 0);
        wakingPower = same.wakingPower;
        strength = same.strength;
        turn = same.turn;
    }

    /** Takes a channel whose arrays fit the scene. */
    public Link(Scene scene, Channel channel) {
        this.scene = scene;
        Map<String, ZMatrixRMaj> arrays = channel.arrays();
        int elements = scene.surfaceElements;
        forward = ComplexMatrix.of(channel.forward(), 1);
        toSurface = read(arrays, Layout.SURFACE_FORWARD, 1, channel.txAntennas(), elements)
                .adjoint();
        surfaceToTags =
                read(arrays, Layout.SURFACE_TAGS, 1, channel.tags(), elements).adjoint();

        double amplitude = Math.sqrt(scene.powerBudget / scene.noisePower);
        int antennas = channel.rxAntennas() / scene.users;
        ComplexMatrix direct = ComplexMatrix.of(channel.direct(), amplitude);
        ComplexMatrix backward = ComplexMatrix.of(channel.backward(), amplitude);
        ComplexMatrix surface = read(arrays, Layout.SURFACE_BACKWARD, amplitude, channel.rxAntennas(), elements)
                .adjoint();
        terminals = new ArrayList<>();
        for (int first = 0; first < channel.rxAntennas(); first += antennas) {
            terminals.add(new Terminal(
                    direct.columns(first, antennas),
                    null,
                    backward.rows(first, antennas),
                    surface.columns(first, antennas)));
        }
        if (scene.ownReader) {
            ComplexMatrix heard = read(arrays, Layout.READER_DIRECT, amplitude, 0, 0);
            terminals.add(new Terminal(
                    heard,
                    null,
                    read(arrays, Layout.READER_BACKWARD, amplitude, heard.columns(), 0),
                    read(arrays, Layout.SURFACE_READER, amplitude, heard.columns(), elements)
                            .adjoint()));
        }
        reader = terminals.get(scene.ownReader ? scene.users : 0);

        strength = new double[scene.tags];
        wakingPower = new double[scene.tags];
        for (int k = 0; k < scene.tags; k++) {
            moveStrength(k);
        }
        turn = new int[scene.tags];
        int[] order = scene.leftOfDecoded < 1 ? scene.decodingOrder(channel) : new int[0];
        for (int i = 0; i < order.length; i++) {
            turn[order[i]] = i;
        }
    }

    /** Returns the number of transmit coordinates. */
    public int dimension() {
        return forward.rows();
    }

    /** Returns the columns of a matrix that belong to one tag's elements. */
    public ComplexMatrix ofTag(ComplexMatrix matrix, int tag) {
        return matrix.columns(tag * scene.tagElements, scene.tagElements);
    }

    /** Returns whether no design gets any signal from a tag to the reader. */
    public boolean blocked(int tag) {
        return ofTag(reader.backward, tag).power() == 0;
    }

    /** Returns whether a tag is awake with a given {@link Quantities#keptPower}, to the evaluator's tolerance. */
    public boolean awake(int tag, double keptPower) {
        return keptPower >= (1 - Scene.TOLERANCE) * wakingPower[tag];
    }

    /** Returns w, the share of another tag's echo that is still there when a tag is decoded. */
    public double shareLeft(int tag, int other) {
        return turn[other] < turn[tag] ? scene.leftOfDecoded : 1;
    }

    private void moveStrength(int tag) {
        ComplexMatrix own = ofTag(forward, tag);
        ComplexMatrix bySurface = ofTag(surfaceToTags, tag);
        double length = Math.sqrt(own.power() + toSurface.power() * bySurface.power());
        if (length > 0) {
            own.scale(1 / length);
            bySurface.scale(1 / length);
        }
        for (Terminal terminal : terminals) {
            ofTag(terminal.backward, tag).scale(length * Math.sqrt(scene.builtInReflection(tag)));
        }
        strength[tag] = length;
        if (scene.sensitivity[tag] > 0) {
            double needed = (1 - Scene.POWER_ROUNDING) * scene.sensitivity[tag] / (scene.powerBudget * length * length);
            wakingPower[tag] = needed / scene.builtInKeptShare(tag);
        }
    }

    /** Returns {@code scale} times an array, or zeros if the channel leaves it out. */
    private static ComplexMatrix read(
            Map<String, ZMatrixRMaj> arrays, NamedArray name, double scale, int rows, int columns) {
        ZMatrixRMaj array = arrays.get(name.name());
        return array == null ? new ComplexMatrix(rows, columns) : ComplexMatrix.of(array, scale);
    }
}
