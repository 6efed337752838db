package io.symbio.internal.bound;

import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.link.Decoding;
import io.symbio.internal.link.Link;
import io.symbio.internal.link.Signals;
import io.symbio.internal.link.Terminal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A quadratic condition Σ_j v_jᴴ A_j v_j ≥ least, which a target implies.
 *
 * @param terms the left side, unless it is a user's limit
 */
record Condition(List<Term> terms, @Nullable PrimaryLimit limit, double least) {
    /** The term weight · |directionᴴ v_stream|². Its weight may be negative. */
    record Term(int stream, ComplexVector direction, double weight) {}

    /** Returns the condition that the streams from {@code first} up to {@code end} bring a tag at least some power. */
    static Condition onTag(Link link, int tag, int first, int end, double least) {
        List<Term> terms = new ArrayList<>();
        for (int stream = first; stream < end; stream++) {
            terms.add(new Term(stream, link.forward.column(tag), 1));
        }
        return new Condition(terms, null, least);
    }

    /**
     * At a node with one antenna and with fixed reflections, an SINR's target is itself such a condition: x S − γ₀ (x I + n
     * − 1) ≥ γ₀. For a tag, Jensen's inequality allows x = L.
     */
    static Condition onSinr(Link link, Decoding decoding, double target) {
        double energy = decoding.isOfTag() ? link.scene.spreadingLength : 1;
        Terminal terminal = link.terminals.get(decoding.terminal());
        List<Term> terms = new ArrayList<>();
        add(link, terminal, decoding.wanted(), energy, terms);
        add(link, terminal, decoding.spread(), -target * energy, terms);
        add(link, terminal, decoding.noise(), -target, terms);
        return new Condition(terms, null, target);
    }

    /** Returns a number that no A_j's greatest eigenvalue exceeds. */
    double size() {
        double size = limit == null ? 0 : limit.peak();
        for (Term term : terms) {
            size += Math.max(0, term.weight) * term.direction.power();
        }
        return size;
    }

    private static void add(Link link, Terminal terminal, Signals signals, double factor, List<Term> terms) {
        signals.forEachSingle((stream, path, weight) -> terms.add(
                path == 0
                        ? new Term(stream, terminal.direct.column(0), factor * weight)
                        : new Term(
                                stream,
                                link.forward.column(path - 1),
                                factor
                                        * weight
                                        * terminal.backward.column(path - 1).power())));
        for (Signals.Sum sum : signals.sums()) {
            ComplexVector direction = new ComplexVector(link.dimension());
            direction.add(sum.mix().re[0], terminal.direct.column(0));
            for (int k = 0; k < link.scene.tags; k++) {
                double mean = sum.mix().re[k + 1];
                ComplexVector g = terminal.backward.column(k);
                direction.add(mean * g.re[0], -mean * g.im[0], link.forward.column(k));
            }
            terms.add(new Term(sum.stream(), direction, factor));
        }
    }
}
