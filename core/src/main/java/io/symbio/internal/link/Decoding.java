package io.symbio.internal.link;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.linalg.HermitianEigen;
import java.util.ArrayList;
import java.util.List;

/**
 * The declaration of one SINR: where it is decoded, what is wanted, and what disturbs it. {@link #declare} is the whole
 * system. The evaluator, the best receivers, the gradients and the bound all follow from it.
 *
 * <p>Behind a receiver u, let S, I and n be the powers of the three sets of signals, with ‖u‖² added to n. A user's SINR
 * is S / (I + n). A tag's symbol spans L primary symbols of energy x, so its SINR is E[x S / (x I + n)].
 *
 * @param terminal the index of its node in {@link Link#terminals}
 * @param tag the tag that it decodes, or −1 for a user
 * @param spread the interference that the primary symbols spread as they do the tag's echo
 * @param noise the rest of the interference
 */
public record Decoding(int terminal, int tag, Signals wanted, Signals spread, Signals noise) {
    /** Returns a link's decodings, in the order of their SINRs among the {@link Quantities}. */
    public static List<Decoding> declare(Link link, Symbols symbols) {
        Scene scene = link.scene;
        List<Decoding> decodings = new ArrayList<>();
        for (int user = 0; user < scene.users; user++) {
            decodings.add(ofUser(scene, symbols, user));
        }
        Signals readersNoise = readersNoise(scene);
        for (int tag = 0; tag < scene.tags; tag++) {
            Signals otherTags = new Signals(scene);
            for (int other = 0; other < scene.tags; other++) {
                otherTags.echo(
                        scene.carrier, other, other == tag ? 0 : link.shareLeft(tag, other) * scene.variance[other]);
            }
            Signals own = new Signals(scene).echo(scene.carrier, tag, scene.variance[tag]);
            decodings.add(new Decoding(scene.ownReader ? scene.users : 0, tag, own, otherTags, readersNoise));
        }
        return decodings;
    }

    public boolean isOfTag() {
        return tag >= 0;
    }

    /** A user wants the mean of its stream. The echoes' varying part helps or harms it, and every other stream harms. */
    private static Decoding ofUser(Scene scene, Symbols symbols, int user) {
        Signals wanted = new Signals(scene);
        Signals noise = new Signals(scene);
        if (symbols.sampled() && !scene.parasitic) {
            addSampled(wanted, user, symbols.moments());
        } else {
            wanted.sum(user, mean(scene, 1));
            addVaryingEchoes(scene.parasitic ? noise : wanted, scene, user);
        }
        for (int stream = 0; stream < scene.streams; stream++) {
            if (stream != user) {
                addVaryingEchoes(noise.sum(stream, mean(scene, 1)), scene, stream);
            }
        }
        return new Decoding(user, -1, wanted, new Signals(scene), noise);
    }

    /** The reader leaves a share ϱ of each stream's steady part, and all echoes of the streams other than the carrier. */
    private static Signals readersNoise(Scene scene) {
        Signals noise = new Signals(scene);
        for (int stream = 0; stream < scene.streams; stream++) {
            noise.steady(stream, scene.residual);
            if (stream != scene.carrier) {
                addVaryingEchoes(noise.sum(stream, mean(scene, 0)), scene, stream);
            }
        }
        return noise;
    }

    /** Returns the mix of a stream's paths that is steady · (the steady one) + Σ μ_k c_k. */
    private static ComplexVector mean(Scene scene, double steady) {
        ComplexVector mix = new ComplexVector(scene.tags + 1);
        mix.re[0] = steady;
        System.arraycopy(scene.mean, 0, mix.re, 1, scene.tags);
        return mix;
    }

    private static void addVaryingEchoes(Signals signals, Scene scene, int stream) {
        for (int tag = 0; tag < scene.tags; tag++) {
            signals.echo(stream, tag, scene.variance[tag]);
        }
    }

    /** Over a sample of the tags' symbols, a stream's uncorrelated parts are the eigenvectors of their moments. */
    private static void addSampled(Signals signals, int stream, ComplexMatrix moments) {
        HermitianEigen eigen = new HermitianEigen(moments.copy());
        for (int i = 0; i < moments.rows(); i++) {
            ComplexVector axis = new ComplexVector(moments.rows());
            axis.re[i] = Math.sqrt(Math.max(0, eigen.values()[i]));
            signals.sum(stream, eigen.fromEigenbasis(axis));
        }
    }
}
