package io.symbio.internal.link;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.linalg.HermitianSolver;
import io.symbio.internal.linalg.Span;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The receivers for some waves: each user's best one, and the tags' by a rule. An instance can be used again. */
public final class Receivers {
    /** Keeps zero forcing finite where the g_k are not independent. It is the square of the finest angle resolved. */
    private static final double RIDGE = 1e-14;

    /** The rules for the tags' receivers. All but the first are choices of {@code baseline_tag_receiver}. */
    public enum TagRule {
        /** The greatest expected SINR. */
        BEST,
        /** The least mean square error. */
        MMSE,
        /** Nulls the other tags whose echoes are there. With more of them than antennas, it does so in least squares. */
        ZERO_FORCING,
        /** The direction of the tag's echo. */
        MATCHED
    }

    /** Each decoding's SINR, and its receiver in its node's frame, as {@link #findBest} last left them. */
    final Sinr[] sinrs;

    final ComplexVector[] inFrame;

    private final Waves waves;
    private final Scene scene;
    private final NodeFrame[] frames;
    private final boolean[] stale;
    private final UserReceiver[] users;
    private final TagReceiver tags;

    Receivers(Waves waves, List<Decoding> decodings, Symbols symbols) {
        this.waves = waves;
        Link link = waves.link;
        scene = link.scene;
        frames = new NodeFrame[link.terminals.size()];
        Arrays.setAll(frames, t -> new NodeFrame(link.terminals.get(t), waves));
        stale = new boolean[frames.length];
        users = new UserReceiver[scene.users];
        Arrays.setAll(users, i -> new UserReceiver(frames[i], decodings.get(i), symbols));
        tags = new TagReceiver(
                frames[link.terminals.indexOf(link.reader)],
                decodings.get(decodings.size() - 1).noise());
        sinrs = new Sinr[decodings.size()];
        inFrame = new ComplexVector[sinrs.length];
        for (int i = 0; i < sinrs.length; i++) {
            sinrs[i] = new Sinr(scene, decodings.get(i), symbols);
            inFrame[i] = new ComplexVector(frames[decodings.get(i).terminal()].size());
        }
        forget();
    }

    /** Returns a unit receiver for each decoding, in its node's coordinates. */
    public static ComplexVector[] of(Waves waves, List<Decoding> decodings, Symbols symbols, TagRule rule) {
        Receivers all = new Receivers(waves, decodings, symbols);
        ComplexVector[] receivers = new ComplexVector[decodings.size()];
        for (int i = 0; i < receivers.length; i++) {
            Decoding decoding = decodings.get(i);
            NodeFrame frame = all.frame(i);
            receivers[i] = new ComplexVector(frame.terminal.antennas());
            if (!decoding.isOfTag()) {
                all.users[i].find(all.inFrame[i]);
            } else if (rule == TagRule.BEST) {
                all.findBest(i);
            } else if (rule == TagRule.MMSE) {
                all.tags.findMmse(decoding, all.inFrame[i]);
            } else {
                waves.signature(frame.terminal.backward, decoding.tag(), receivers[i]);
                receivers[i].normalize();
                continue;
            }
            frame.leave(all.inFrame[i], receivers[i]);
        }
        if (rule == TagRule.ZERO_FORCING) {
            all.forceZeros(receivers);
        }
        return receivers;
    }

    /** Says that the waves have changed. */
    void forget() {
        Arrays.fill(stale, true);
        tags.forget();
    }

    /** Finds a decoding's best receiver, and returns its SINR. */
    double findBest(int decoding) {
        NodeFrame frame = frame(decoding);
        Sinr sinr = sinrs[decoding];
        if (sinr.decoding.isOfTag()) {
            return tags.findBest(sinr, inFrame[decoding]);
        }
        users[decoding].find(inFrame[decoding]);
        sinr.outputs.measure(inFrame[decoding], frame.backward, frame.steady, waves);
        sinr.addUp(1, 0);
        return sinr.expectedWithSlopes();
    }

    /** Returns the frame of a decoding's node, up to date. */
    NodeFrame frame(int decoding) {
        int terminal = sinrs[decoding].decoding.terminal();
        if (stale[terminal]) {
            frames[terminal].update();
            stale[terminal] = false;
        }
        return frames[terminal];
    }

    /** Turns matched receivers into columns of (Ĝᴴ)⁺, where Ĝ holds those of the tags whose echoes are there. */
    private void forceZeros(ComplexVector[] receivers) {
        ComplexVector[] matched = Arrays.copyOfRange(receivers, scene.users, receivers.length);
        int first = scene.carrier * (scene.tags + 1) + 1;
        int[] before = {};
        ComplexMatrix nulling = new ComplexMatrix(0, 0);
        for (int k = 0; k < scene.tags; k++) {
            int tag = k;
            NodeFrame frame = frame(scene.users + tag);
            int[] there = IntStream.range(0, scene.tags)
                    .filter(m -> frame.paths.column(first + m).power() > 0 && waves.link.shareLeft(tag, m) == 1)
                    .toArray();
            if (!Arrays.equals(there, before)) {
                nulling = pseudoInverse(new ComplexMatrix(matched[0].size(), there.length, j -> matched[there[j]]));
                before = there;
            }
            int own = Arrays.binarySearch(there, tag);
            receivers[scene.users + tag] = own >= 0 ? nulling.column(own) : matched[tag];
        }
    }

    /** Returns the columns of (Aᴴ)⁺, at unit length. */
    private static ComplexMatrix pseudoInverse(ComplexMatrix matrix) {
        Span span = Span.of(matrix);
        double[] ridge = new double[span.coordinates().rows()];
        Arrays.fill(ridge, RIDGE);
        HermitianSolver solver = new HermitianSolver(ridge.length);
        solver.factor(span.coordinates().adjoint().gram(), 1, ridge, true);
        ComplexMatrix inverse = new ComplexMatrix(matrix.rows(), matrix.columns());
        for (int j = 0; j < inverse.columns(); j++) {
            solver.solve(span.coordinates().column(j));
            span.basis().addTimes(span.coordinates().column(j), inverse.column(j));
            inverse.column(j).normalize();
        }
        return inverse;
    }
}
