package io.symbio.internal.utility;

import io.symbio.internal.solver.Objective;

/**
 * An average of the links' rates. Link 0 is the primary one, whose rate is Σ w_i log₂(1 + γ_i) over the users, and link k
 * is tag k, whose rate is log₂(1 + γ_k).
 */
public final class RateUtility implements Objective {
    static final double LN_2 = StrictMath.log(2);

    enum Average {
        /** Σ w r. */
        SUM(0),
        /** Σ w ln r. */
        PROPORTIONAL_FAIR(1),
        /** Σ w / Σ (w / r). */
        HARMONIC_MEAN(2);

        /** The slope by a rate r is proportional to r to the minus this. */
        final int fairness;

        Average(int fairness) {
            this.fairness = fairness;
        }
    }

    private final double[] userWeights;
    private final double[] linkWeights;
    private final Average form;
    private final int users;

    RateUtility(double[] userWeights, double[] linkWeights, Average form) {
        this.userWeights = userWeights;
        this.linkWeights = linkWeights;
        this.form = form;
        users = userWeights.length;
    }

    /** Returns Σ w_i log₂(1 + γ_i) alone. */
    static RateUtility ofUsers(double[] userWeights) {
        return new RateUtility(userWeights, new double[] {1}, Average.SUM);
    }

    /** Returns log₂(1 + γ). */
    public static double rate(double sinr) {
        return StrictMath.log1p(sinr) / LN_2;
    }

    @Override
    public boolean reads(int quantity) {
        return link(quantity) < linkWeights.length && weight(quantity) > 0;
    }

    @Override
    public double value(double[] sinr) {
        double total = 0;
        for (int link = 0; link < linkWeights.length; link++) {
            if (linkWeights[link] > 0) {
                double rate = linkRate(link, sinr);
                total += linkWeights[link]
                        * switch (form) {
                            case SUM -> rate;
                            case PROPORTIONAL_FAIR -> StrictMath.log(rate);
                            case HARMONIC_MEAN -> 1 / rate;
                        };
            }
        }
        return form == Average.HARMONIC_MEAN && total > 0 ? totalWeight() / total : total;
    }

    @Override
    public void slopes(double[] sinr, double[] out) {
        double mean = form == Average.HARMONIC_MEAN ? value(sinr) : 0;
        for (int i = 0; link(i) < linkWeights.length; i++) {
            double rate = form == Average.SUM ? 1 : linkRate(link(i), sinr);
            double byRate = switch (form) {
                case SUM -> 1;
                case PROPORTIONAL_FAIR -> 1 / rate;
                case HARMONIC_MEAN -> (mean / rate) * (mean / rate) / totalWeight();
            };
            out[i] = weight(i) > 0 && rate > 0 ? weight(i) * byRate / (LN_2 * (1 + sinr[i])) : 0;
        }
    }

    @Override
    public void curvature(double[] sinr, double[] out) {
        slopes(sinr, out);
        for (int i = 0; link(i) < linkWeights.length; i++) {
            if (out[i] > 0) {
                double fromRate = form.fairness == 0 ? 0 : form.fairness / StrictMath.log1p(sinr[i]);
                out[i] *= (1 + fromRate) / (1 + sinr[i]);
            }
        }
    }

    private int link(int quantity) {
        return Math.max(0, quantity - users + 1);
    }

    private double weight(int quantity) {
        return linkWeights[link(quantity)] * (quantity < users ? userWeights[quantity] : 1);
    }

    private double linkRate(int link, double[] sinr) {
        if (link > 0) {
            return rate(sinr[users + link - 1]);
        }
        double total = 0;
        for (int i = 0; i < users; i++) {
            total += userWeights[i] > 0 ? userWeights[i] * rate(sinr[i]) : 0;
        }
        return total;
    }

    private double totalWeight() {
        double total = 0;
        for (double weight : linkWeights) {
            total += weight;
        }
        return total;
    }
}
