package io.symbio.job.sweep;

import io.symbio.api.Channel;
import io.symbio.api.ChannelModel;
import io.symbio.api.Design;
import io.symbio.api.Metrics;
import io.symbio.api.OwnArray;
import io.symbio.api.OwnMetric;
import io.symbio.api.Problem;
import io.symbio.api.Scheme;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;

/** A user's code whose behaviour a test can change without touching its source, as an edited helper or data file would. */
public final class Knobs {
    static volatile double power;
    static volatile double fading;
    static volatile double offset;

    private Knobs() {}

    static void reset() {
        power = 1;
        fading = 1;
        offset = 0;
    }

    /** Sends a share of the budget from the first antenna. */
    static Design firstAntenna(Problem problem, double share) {
        ZMatrixRMaj v = new ZMatrixRMaj(problem.channel().txAntennas(), 1);
        v.set(0, 0, Math.sqrt(share * problem.powerBudget()), 0);
        return problem.withReceivers(v);
    }

    public static final class Powered implements Scheme {
        @Override
        public Design design(Problem problem) {
            return firstAntenna(problem, Math.abs(power))
                    .withExtra("share", power < 0 ? OwnArray.of() : OwnArray.of(power));
        }
    }

    /** Changes only what the tags' receivers hear, and only at one point. */
    public static final class DeafAtHighPower implements Scheme {
        @Override
        public Design design(Problem problem) {
            Design design = firstAntenna(problem, 1);
            if (problem.powerBudget() > 0.5) {
                design.receivers().set(0, 1, power, 0);
            }
            return design;
        }
    }

    public static final class Unseeded implements Scheme {
        @Override
        public Design design(Problem problem) {
            return firstAntenna(problem, ThreadLocalRandom.current().nextDouble());
        }
    }

    public static final class Mixing implements Scheme {
        @Override
        public Design design(Problem problem) {
            return firstAntenna(problem, 1);
        }

        @Override
        public List<Supplier<Design>> designBatch(List<? extends Problem> problems) {
            return problems.stream()
                    .<Supplier<Design>>map(problem -> () -> firstAntenna(problem, 1.0 / problems.size()))
                    .toList();
        }
    }

    /** Scales the direct link, and adds a random number for a metric. */
    public static final class Shadowed implements ChannelModel {
        @Override
        public Channel draw(Problem builtIn) {
            Channel channel = builtIn.channel();
            CommonOps_ZDRM.scale(fading, 0, channel.direct());
            return channel.withExtra("eve", OwnArray.of(builtIn.random().nextDouble()));
        }
    }

    public static final class Secrecy implements OwnMetric {
        @Override
        public double of(Problem truth, Design design, Metrics scores) {
            return scores.primaryRate() - truth.channel().extra().get("eve").data()[0] + offset;
        }
    }

    /** Needs an array that only {@link Powered} gives. */
    public static final class FullPower implements OwnMetric {
        @Override
        public double of(Problem truth, Design design, Metrics scores) {
            return design.extra().get("share").data()[0] == 1 ? 1 : 0;
        }

        @Override
        public boolean isShare() {
            return true;
        }
    }
}
