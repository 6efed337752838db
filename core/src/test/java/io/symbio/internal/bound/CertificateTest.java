package io.symbio.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.symbio.Fixtures;
import io.symbio.Simulator;
import io.symbio.api.Design;
import io.symbio.api.Metrics;
import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.link.Choices;
import io.symbio.internal.link.Scene;
import io.symbio.internal.paper.Dense;
import io.symbio.internal.parameter.Optimization;
import io.symbio.internal.problem.Certificate;
import io.symbio.internal.problem.Realization;
import io.symbio.internal.problem.Score;
import io.symbio.internal.solver.Constraint;
import io.symbio.internal.trial.Outcome;
import io.symbio.internal.utility.Aim;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No design passes a bound, and none meets the targets where that is proved impossible, over random settings. */
class CertificateTest {
    private static final int CASES = Integer.getInteger("symbio.cases", 400);

    private static final List<String> BASELINES = List.of(
            "direct-only", "superposition", "best-tag", "random", "maximum-ratio", "zero-forcing", "random-phases");

    private final Random random = new Random(Integer.getInteger("symbio.seed", 8));

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void holdsOverRandomSizesAndSettings(boolean networks) {
        List<Certificate.Feasibility> verdicts = new ArrayList<>();
        for (int index = 0; index < CASES; index++) {
            Realization problem = Realization.of(
                    Simulator.of(1, networks ? network(index) : settings(index)).problem(index));
            String where = "case " + index + ", " + problem.setup.point();
            Design exact = Simulator.scheme("exact").design(problem);
            Certificate certificate = problem.certify(problem.evaluate(exact));
            verdicts.add(certificate.feasibility());
            for (Design design : designs(problem, exact)) {
                check(where, problem, (Score) problem.evaluate(design), certificate);
            }
            double utility = problem.evaluate(exact).utilityValue();
            for (String baseline : BASELINES) {
                Score score = (Score) Fixtures.score(baseline, problem);
                check(where, problem, score, certificate);
                assertThat(utility)
                        .as("%s: exact against %s", where, baseline)
                        .isGreaterThanOrEqualTo(score.utilityValue() - 1e-5 * (1 + Math.abs(score.utilityValue())));
            }
        }
        assertThat(Collections.frequency(verdicts, Certificate.Feasibility.FEASIBLE))
                .isGreaterThan(CASES / 4);
        assertThat(Collections.frequency(verdicts, Certificate.Feasibility.INFEASIBLE))
                .isGreaterThan(CASES / 10);
        assertThat(Collections.frequency(verdicts, Certificate.Feasibility.UNKNOWN))
                .isLessThan(networks ? CASES / 4 : CASES / 20);
    }

    /** A utility of the rates ignores the targets, so its own design often misses them where another meets them. */
    @Test
    void feasibilityDoesNotRestOnTheDesignOfExact() {
        int rescued = 0;
        for (int index = 0; index < 40; index++) {
            Realization rates = Fixtures.realization(index, "utility", "sum", "primary_weight", 100, "rx_antennas", 4);
            Realization barrier = Fixtures.realization(index, "rx_antennas", 4);
            Metrics own = Fixtures.score("exact", rates);
            boolean met = Fixtures.score("exact", barrier).targetsMet();

            assertThat(rates.certify(own).feasibility() == Certificate.Feasibility.FEASIBLE)
                    .isEqualTo(met);
            rescued += met && !own.targetsMet() ? 1 : 0;
        }
        assertThat(rescued).isGreaterThan(10);
    }

    /** On an estimate, exact holds the tags so near their targets that the truth nearly always leaves one short. */
    @Test
    void norOnTheChannelThatExactKnows() {
        List<Outcome> perfect = Fixtures.outcomes("exact", 30, "rx_antennas", 4);
        List<Outcome> estimated = Fixtures.outcomes("exact", 30, "rx_antennas", 4, "channel_knowledge", "estimated");

        assertThat(estimated.stream().map(Outcome::certificate))
                .containsExactlyElementsOf(
                        perfect.stream().map(Outcome::certificate).toList());
        assertThat(estimated)
                .filteredOn(one -> !one.metrics().targetsMet()
                        && one.certificate().feasibility() == Certificate.Feasibility.FEASIBLE)
                .hasSizeGreaterThan(5);
    }

    /** With one antenna at each end and one tag, waking it takes P_th / ((1 − αE) |h|²) watts. */
    @Test
    void thePowerBoundMeetsTheClosedForm() {
        Realization problem = Fixtures.realization(
                0,
                "tx_antennas",
                1,
                "rx_antennas",
                1,
                "tags",
                1,
                "utility",
                "least-power",
                "tx_power_dbm",
                90,
                "tag_sensitivity_dbm",
                -20,
                "reflection",
                0.4);
        double dbm = -20
                - Fixtures.decibels(
                        (1 - 0.4 * 0.5) * new Dense(problem.channel().forward()).power());

        for (String scheme : List.of("exact", "direct-only", "random")) {
            Metrics metrics = Fixtures.score(scheme, problem);
            assertThat(metrics.tagsAwake()).isOne();
            assertThat(metrics.usedPowerDbm()).isCloseTo(dbm, within(1e-5));
            assertThat(problem.certify(metrics).powerBoundDbm()).isBetween(dbm - 1e-4, dbm);
        }
    }

    /** The bounds are for designs that meet the targets exactly. A proof also covers those within the tolerance. */
    private static void check(String where, Realization problem, Score score, Certificate certificate) {
        Scene scene = problem.setup.scene();
        Aim aim = problem.setup.utility().aim;
        double ofTags = scene.tags > 0 ? score.worstTagSinr() + score.worstTagBer() : 0;
        assertThat(score.primarySinr() + ofTags + score.usedPowerDbm())
                .as(where)
                .isFinite();
        assertThat(score.utilityValue()).as(where).isNotNaN();
        assertThat(score.objective()).as(where).isNotNaN();
        if (score.targetsMet()) {
            assertThat(certificate.feasibility()).as(where).isNotEqualTo(Certificate.Feasibility.INFEASIBLE);
        }
        boolean bounded = !scene.choosesPhases();
        boolean met = score.targetMarginDb() >= 0;
        assertThat(Double.isFinite(certificate.primarySinrBound())).as(where).isEqualTo(bounded && scene.users == 1);
        assertThat(Double.isNaN(certificate.objectiveBound()))
                .as(where)
                .isEqualTo(!bounded
                        || aim.averagesRates()
                        || (scene.users > 1 && aim != Aim.LEAST_POWER && aim != Aim.MAX_MIN));
        if (met) {
            assertThat(certificate.feasibility()).as(where).isEqualTo(Certificate.Feasibility.FEASIBLE);
            assertThat(score.primarySinr() > certificate.primarySinrBound())
                    .as(where)
                    .isFalse();
            double excess = score.objective() - certificate.objectiveBound();
            assertThat((aim.maximizes() ? excess : -excess) > 0)
                    .as("%s: by %s", where, excess)
                    .isFalse();
        }
        if (bounded
                && aim == Aim.MAX_MIN
                && problem.setup.utility().whole(problem.link).required().stream()
                        .allMatch(one -> score.utilityValue() >= 0 && isClearlyMet(score, scene, one))) {
            assertThat(certificate.worstRatioBound()).as(where).isFinite().isGreaterThanOrEqualTo(score.utilityValue());
            assertThat(certificate.worstTagSinrBound())
                    .as(where)
                    .isFinite()
                    .isGreaterThanOrEqualTo(score.worstTagSinr());
        }
    }

    /** Returns whether a constraint on a user or on a tag's waking holds without the tolerance. */
    private static boolean isClearlyMet(Score score, Scene scene, Constraint constraint) {
        int tag = scene.quantities.tag(constraint.quantity());
        if (tag < 0) {
            return score.userSinr()[constraint.quantity()] >= constraint.limit();
        }
        double kept = 1 - score.tagReflection()[tag] * scene.meanPower[tag];
        return kept * Math.pow(10, score.tagIncidentDbm()[tag] / 10 - 3) >= scene.sensitivity[tag];
    }

    /** The same settings with a reader, cancellation, several users, a surface, tags of several elements, or no tags. */
    private Map<String, Object> network(int index) {
        Map<String, Object> settings = settings(index);
        List<String> utilities = List.of(Optimization.UTILITY.range().split(", ", -1));
        settings.putAll(Fixtures.parameters(
                "utility", utilities.get(index % utilities.size()),
                "reader", List.of("primary", "separate", "monostatic").get(random.nextInt(3)),
                "reader_antennas", random.nextInt(1, 5),
                "rx_antennas", random.nextInt(1, 5),
                "users", Math.max(1, random.nextInt(4)),
                "tag_beam", random.nextInt(3) == 0 ? "own" : "shared",
                "tag_decoding", random.nextBoolean() ? "sic" : "linear",
                "sic_residual", random.nextBoolean() ? 0 : 0.01,
                "surface_elements", Math.max(0, random.nextInt(-30, 7)),
                "tag_elements", Math.max(1, random.nextInt(-12, 4))));
        if (random.nextInt(12) == 0 && !settings.get("utility").equals("max-min")) {
            settings.keySet().removeIf(name -> name.startsWith("per_tag"));
            settings.putAll(Map.of("tags", 0, "primary_target_sinr_db", random.nextDouble(-10, 20)));
        }
        return settings;
    }

    /** The paper's scene, in which a tag gets about 90 dB less than is sent and the receiver has an SNR 10 dB above it. */
    private Map<String, Object> settings(int index) {
        int tags = random.nextInt(1, 6);
        double power = random.nextDouble(10, random.nextInt(5) == 0 ? 100 : 45);
        Map<String, Object> settings = Fixtures.parameters(
                "tx_antennas",
                random.nextInt(1, 11),
                "rx_antennas",
                random.nextInt(1, 8),
                "tags",
                tags,
                "tx_power_dbm",
                power,
                "utility",
                List.of("barrier", "least-power", "max-min", "sum").get(index % 4),
                "barrier_psi",
                1e6,
                "tag_modulation",
                List.of("ook", "bpsk", "qpsk").get(random.nextInt(3)),
                "primary_detection",
                random.nextBoolean() ? "commensal" : "parasitic",
                "reflection_control",
                random.nextBoolean() ? "fixed" : "optimized",
                "baseline_tag_receiver",
                List.of("mmse", "zero-forcing", "matched").get(random.nextInt(3)),
                "per_tag_target_sinr_db",
                random.doubles(tags, -12, 8).boxed().toList(),
                "per_tag_activity",
                random.doubles(tags, 0.1, 0.9).boxed().toList(),
                "per_tag_reflection",
                random.doubles(tags, -0.02, 1.05)
                        .map(alpha -> Math.max(0, Math.min(1, alpha)))
                        .boxed()
                        .toList(),
                "spreading_length",
                1 << random.nextInt(9),
                "residual_interference",
                random.nextInt(4) == 0 ? 0.01 : 0,
                "direct_exponent",
                random.nextInt(6) == 0 ? 5 : 3.5);
        if (random.nextBoolean()) {
            settings.put(
                    "per_tag_sensitivity_dbm",
                    random.doubles(tags, power - 120, power - 97).boxed().toList());
        }
        if (random.nextBoolean()) {
            settings.put("primary_target_sinr_db", power + random.nextDouble(-15, 12));
        }
        return settings;
    }

    /** Designs come from the schemes, from random search, and from ever nearer around the one of exact. */
    private List<Design> designs(Realization problem, Design exact) {
        List<Design> designs = new ArrayList<>(List.of(exact));
        Scene scene = problem.setup.scene();
        Choices chosen = problem.setup.designs().choices(exact);
        Dense best = new Dense(chosen.transmit().toEjml());
        for (int trial = 0; trial < 24; trial++) {
            double distance = Math.pow(10, 1 - trial / 5.0);
            Dense v = best.plus(
                    Fixtures.gaussian(best.rows(), scene.streams, random).times(distance * best.norm()));
            v = v.times(Math.min(1, 1 / v.norm()));
            double[] reflection = chosen.reflection().clone();
            for (int k = 0; scene.optimizedReflection && k < scene.tags; k++) {
                reflection[k] = Math.min(1, reflection[k] * Math.exp(distance * random.nextGaussian()));
            }
            designs.add(Fixtures.withBestReceivers(
                    problem,
                    new Choices(
                            ComplexMatrix.of(v.matrix(), 1), reflection, chosen.tagPhases(), chosen.surfacePhases())));
        }
        return designs;
    }
}
