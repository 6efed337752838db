package io.symbio.internal.bound;

import io.symbio.internal.link.Decoding;
import io.symbio.internal.link.Link;
import io.symbio.internal.link.Scene;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** The quadratic {@link Condition}s that some lower limits on a link's quantities imply, and what their {@link Dual} proves. */
final class Relaxation {
    /** Every limit is lowered by this share, which covers the rounding in the least powers and in the evaluator. */
    static final double ROUNDING = 1e-9;

    /** The least powers are found to about this share. */
    private static final double NEEDS_ACCURACY = 1e-7;

    /** A power of this many budgets is as good as none being enough. */
    private static final double HOPELESS = 1e12;

    final LeastPowers needs;

    private final Link link;
    private final Scene scene;
    private final BiFunction<Integer, LeastPowers, PrimaryLimit> limitOf;
    private final List<Condition> onTags = new ArrayList<>();

    /** Whether the tags' conditions are all of the form |h_kᴴv|² ≥ p_k, for one stream. */
    private final boolean plain;

    /** By how much the last {@link #leastPower} rises for each unit of the first user's target. */
    double userPrice;

    /** Takes the limit on each quantity, or 0, and what gives each user's {@link PrimaryLimit}. */
    Relaxation(Link link, double[] limits, BiFunction<Integer, LeastPowers, PrimaryLimit> limitOf) {
        this.link = link;
        this.limitOf = limitOf;
        scene = link.scene;
        needs = new LeastPowers(link, limits, NEEDS_ACCURACY);
        boolean exact = isExactAt(link, link.reader.antennas()) && scene.tags > 0;
        plain = scene.streams == 1 && !exact;
        List<Decoding> decodings = exact ? Decoding.declare(link, scene.symbols) : List.of();
        for (int k = 0; k < scene.tags; k++) {
            double target = limits[scene.quantities.tagSinr(k)];
            if (needs.incident[k] > needs.echo[k]) {
                onTags.add(Condition.onTag(link, k, 0, scene.streams, needs.incident[k]));
            }
            if (needs.echo[k] > 0 && (scene.streams > 1 || needs.incident[k] == needs.echo[k])) {
                onTags.add(Condition.onTag(link, k, scene.carrier, scene.carrier + 1, needs.echo[k]));
            }
            if (exact && target > 0) {
                onTags.add(Condition.onSinr(link, decodings.get(scene.quantities.tagSinr(k)), target));
            }
        }
    }

    /** Returns whether the users' targets are stated {@linkplain Condition#onSinr exactly}, with their interference. */
    static boolean statesUsersExactly(Link link) {
        return isExactAt(link, link.terminals.get(0).antennas()) && (link.scene.streams > 1 || link.scene.parasitic);
    }

    /** Returns a lower limit on the power, which may exceed the budget of 1. */
    Bound leastPower(boolean usersExactly) {
        List<Condition> all = new ArrayList<>();
        List<Decoding> decodings = usersExactly ? Decoding.declare(link, scene.symbols) : List.of();
        for (int user = 0; user < scene.users; user++) {
            double target = needs.limits[scene.quantities.userSinr(user)];
            if (target > 0) {
                all.add(usersExactly ? Condition.onSinr(link, decodings.get(user), target) : limitOn(user, target));
            }
        }
        all.addAll(onTags);
        double alone =
                all.stream().mapToDouble(one -> one.least() / one.size()).max().orElse(0);
        if (alone == 0 || alone == Double.POSITIVE_INFINITY) {
            return new Bound(alone, alone > 0, needs, 1, Bound.Focus.NONE); // nothing is asked, or nothing is enough
        }
        double first = all.get(0).least() / all.get(0).size();
        Dual dual = new Dual(scene.streams, link.dimension(), all, all.size());
        double power = dual.leastPower(HOPELESS * Math.max(1, alone));
        userPrice = power > alone
                ? dual.price(0)
                : first == alone ? alone / all.get(0).least() : 0;
        power = Math.max(power, alone) * (1 - ROUNDING);
        return new Bound(power, power > 1, needs, Math.min(1, power), dual::focus);
    }

    /** Returns a limit on the only user's SINR, by its {@link PrimaryLimit}. It is below the target if that is out of reach. */
    Bound greatestSinr() {
        PrimaryLimit limit = limitOf.apply(0, needs);
        Optional<Bound> quick = plain ? Shortcut.find(limit.matrix(), link.forward, needs) : Optional.empty();
        if (quick.isPresent()) {
            return quick.get();
        }
        if (limit.peak() == 0) {
            Bound power = leastPower(false);
            return new Bound(power.provesInfeasible() ? -1 : 0, false, needs, 1, power.focus());
        }
        List<Condition> all = new ArrayList<>(List.of(new Condition(List.of(), limit, 0)));
        all.addAll(onTags);
        Dual dual = new Dual(scene.streams, link.dimension(), all, 0);
        double most = Math.min(limit.peak(), dual.most(needs.limits[0]));
        return new Bound(most * (1 + ROUNDING), false, needs, 1, dual::focus);
    }

    private Condition limitOn(int user, double target) {
        return new Condition(List.of(), limitOf.apply(user, needs), target);
    }

    private static boolean isExactAt(Link link, int antennas) {
        return antennas == 1 && !link.scene.optimizedReflection;
    }
}
