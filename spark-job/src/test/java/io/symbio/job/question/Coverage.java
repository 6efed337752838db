package io.symbio.job.question;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;

/** Tallies intervals over seeds. The manual's figures are from {@code -Dsymbio.seeds=200}. */
final class Coverage {
    static final int SEEDS = Integer.getInteger("symbio.seeds", 8);

    private int missed;
    private int flagged;
    private double evaluations;

    void add(boolean covers, boolean isFlagged, long cost) {
        missed += covers || isFlagged ? 0 : 1;
        flagged += isFlagged ? 1 : 0;
        evaluations += (double) cost / SEEDS;
    }

    double meanEvaluations() {
        return evaluations;
    }

    /** A few seeds may have two misses. */
    void check(String what, double gain) {
        if (Integer.getInteger("symbio.seeds") != null) {
            System.out.printf(
                    Locale.ROOT,
                    "%s: %d missed and %d flagged of %d; %.0f evaluations; gain %.1f%n",
                    what,
                    missed,
                    flagged,
                    SEEDS,
                    evaluations,
                    gain);
        }
        assertThat(missed).as(what).isLessThanOrEqualTo(Math.max(2, 7 * SEEDS / 100));
        assertThat(flagged).as(what).isLessThanOrEqualTo(SEEDS / 10);
    }
}
