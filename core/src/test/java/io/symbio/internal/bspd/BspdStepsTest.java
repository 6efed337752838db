package io.symbio.internal.bspd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.symbio.internal.lanes.LaneMatrix;
import io.symbio.internal.lanes.Lanes;
import io.symbio.internal.lanes.Program;
import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import io.symbio.internal.link.Choices;
import io.symbio.internal.link.Decoding;
import io.symbio.internal.link.ExpectedSinr;
import io.symbio.internal.link.Link;
import io.symbio.internal.link.Scene;
import io.symbio.internal.link.SymbolSampler;
import io.symbio.internal.link.Waves;
import io.symbio.internal.paper.Dense;
import io.symbio.internal.paper.PaperAverages;
import io.symbio.internal.paper.PaperChannel;
import io.symbio.internal.paper.PaperGradient;
import io.symbio.internal.paper.PaperIterate;
import io.symbio.internal.paper.PaperSample;
import io.symbio.internal.paper.PaperTransform;
import io.symbio.internal.problem.Realization;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each step of the fast BSPD, against the printed algorithm's dense steps or against finite differences. */
class BspdStepsTest {
    private static final double STEP = 1e-6;
    private static final String CROWDED = "tx_antennas=10 rx_antennas=3 tx_power_dbm=30 target_sinr_db=-3 ";
    private static final String NEAR = "tx_antennas=6 rx_antennas=5 tags=2 tx_power_dbm=30 forward_exponent=2 ";

    private Realization realization;
    private Link link;
    private Scene scene;
    private BspdSettings settings;
    private Iteration iteration;
    private Lanes lanes;
    private Bspd bspd;
    private SymbolSampler twin;

    @ParameterizedTest
    @ValueSource(
            strings = {
                CROWDED + "activity=0.4",
                CROWDED + "residual_interference=0.02 utility=sum",
                "tx_antennas=3 rx_antennas=8 tags=2 tx_power_dbm=22 residual_interference=0.1",
                NEAR + "tag_modulation=qpsk",
                NEAR + "tag_modulation=bpsk activity=0.8 batch_size=70",
                "tx_antennas=1 rx_antennas=1 tags=1 tx_power_dbm=45"
            })
    void theRecursionsAndSubproblemsAreThePapers(String parameters) {
        start(parameters);
        PaperChannel channel = new PaperChannel(
                new Dense(link.reader.direct.toEjml()),
                new Dense(link.forward.toEjml()),
                new Dense(link.reader.backward.toEjml()));
        PaperAverages averages = new PaperAverages(channel);
        double[] kappa = new double[scene.tags];
        for (int t = 1; t <= 12; t++) {
            PaperIterate theta = theta();
            List<PaperGradient> earlier = averages.jacobian();
            bspd.iterate();
            List<PaperTransform> transforms = PaperTransform.ofEachLink(channel, theta, lastBatch());
            averages.updateSinr(transforms, settings.xi(t));
            averages.updateJacobian(transforms, settings.xi(t));

            for (int i = 0; i <= scene.tags; i++) {
                double sinr = averages.sinr()[i];
                assertThat(value(iteration.averageValues, 0, i)).isCloseTo(sinr, withinPercentage(1e-8));
                PaperGradient expected = averages.jacobian().get(i);
                assertNear(byTransmit(i), expected.byTransmit(), 1e-8 * sinr);
                assertNear(byReceiver(i), expected.byReceiver(), 1e-8 * sinr);
            }
            checkTransmitStep(t, theta, transforms, earlier);
            checkTagSteps(t, theta, averages, transforms, kappa);
        }
    }

    /** Lemma 1 in expectation, with no averaging, for the settings that the paper does not have too. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                CROWDED + "spreading_length=2 residual_interference=0.05",
                NEAR + "primary_detection=parasitic",
                NEAR + "primary_detection=parasitic tag_modulation=bpsk activity=0.7",
                NEAR + "tag_modulation=qpsk tag_sensitivity_dbm=-90 primary_target_sinr_db=0",
                CROWDED + "reader=separate tag_decoding=sic sic_residual=0.1",
                NEAR + "reader=monostatic residual_interference=1e-6 tag_decoding=sic"
            })
    void aHugeBatchHasTheExpectedValuesAndGradients(String parameters) {
        start(parameters + " batch_size=100000 tau_u=30 xi_exponent=0");
        bspd.iterate(); // away from the best receivers, where their gradients vanish
        PaperIterate theta = theta();
        bspd.iterate();

        for (int index = 0; index < iteration.averageValues.columns(); index++) {
            int i = index;
            double expected = exact(i, theta.transmit(), theta.receivers());
            assertThat(value(iteration.averageValues, 0, i)).isCloseTo(expected, withinPercentage(1));
            Dense byTransmit = gradient(v -> exact(i, v, theta.receivers()), theta.transmit());
            assertNear(byTransmit(i), byTransmit, 0.01 * byTransmit.norm());
            if (i <= scene.tags) {
                Dense byReceiver = gradient(
                        u -> {
                            List<Dense> receivers = new ArrayList<>(theta.receivers());
                            receivers.set(i, u);
                            return exact(i, theta.transmit(), receivers);
                        },
                        theta.receivers().get(i));
                assertNear(byReceiver(i), byReceiver, 0.01 * (expected + byReceiver.norm()));
            }
        }
    }

    /** At v + Δ the surrogate's gradient is along the averaged iterate: what is left is the price of power. */
    private void checkTransmitStep(
            int t, PaperIterate theta, List<PaperTransform> transforms, List<PaperGradient> earlier) {
        double xi = settings.xi(t);
        double omega = settings.omega(t);
        Weights weights = iteration.weights;
        double tau = value(weights.tau, 0, 0) + value(weights.directStiffness, 0, 0);
        ToDoubleFunction<Dense> surrogate = v -> {
            Dense change = v.minus(theta.transmit());
            double value = -tau * change.power();
            for (int j = 0; j < scene.tags; j++) {
                value -= value(weights.forwardStiffness, j, 0)
                        * Dense.of(link.forward.column(j)).dot(change).power();
            }
            for (int i = 0; i <= scene.tags; i++) {
                double batch = transforms.get(i).value(v, theta.receivers().get(i));
                double past = 2 * earlier.get(i).byTransmit().dot(change).real();
                value += value(weights.total, 0, i) * (xi * batch + (1 - xi) * past);
            }
            return value;
        };
        Dense step = theta().transmit().minus(theta.transmit().unit());
        Dense best = theta.transmit().plus(step.times(1 / omega));
        Dense slope = gradient(surrogate, best);
        Dense average = read(iteration.averageTransmit, 0).unit();

        assertNear(slope, average.times(average.dot(slope).real()), 1e-6 * tau);
    }

    /** Each tag's step solves (ξ + τ) κ R Δ = F, where κ is the running average of the mean |φ|². */
    private void checkTagSteps(
            int t, PaperIterate theta, PaperAverages averages, List<PaperTransform> transforms, double[] kappa) {
        Dense direct = new Dense(link.reader.direct.toEjml()).dot(theta.transmit());
        Dense covariance = Dense.identity(direct.rows())
                .plus(direct.times(direct.adjoint()).times(scene.residual));
        for (int k = 0; k < scene.tags; k++) {
            Dense echo = Dense.of(link.reader.backward.column(k))
                    .times(Dense.of(link.forward.column(k)).dot(theta.transmit()));
            covariance = covariance.plus(echo.times(echo.adjoint()).times(scene.spreadingLength * scene.variance[k]));
        }
        for (int k = 0; k < scene.tags; k++) {
            Dense receiver = theta.receivers().get(k + 1);
            // With no v, only the transform's term in the noise is left.
            double phiPower = -transforms.get(k + 1).value(theta.transmit().times(0), receiver) / receiver.power();
            kappa[k] += settings.xi(t) * (phiPower - kappa[k]);
            double sinr = averages.sinr()[k + 1];
            Dense step = theta().receivers().get(k + 1).minus(receiver.unit()).times(1 / settings.omega(t));
            assertNear(
                    covariance.times(step).times((settings.xi(t) + 2) * kappa[k]),
                    averages.jacobian().get(k + 1).byReceiver(),
                    1e-7 * sinr);
        }
    }

    private void start(String parameters) {
        realization = BspdFixtures.realization(2, parameters);
        link = realization.reduced().link;
        scene = link.scene;
        settings = new BspdSettings(realization.setup.point());
        twin = BspdFixtures.run(realization).sampler;
        BspdRun run = BspdFixtures.run(realization);
        iteration = new Iteration(run.shape, run.sampler);
        Weights weights = iteration.weights;
        List<LaneMatrix> seen = new ArrayList<>(iteration.results());
        seen.addAll(List.of(weights.total, weights.tau, weights.directStiffness, weights.forwardStiffness));
        seen.addAll(List.of(iteration.average.byDirect(), iteration.average.byIncident()));
        lanes = Lanes.plain(new Program(seen), 1);
        bspd = new Bspd(iteration, lanes, List.of(run));
    }

    private PaperIterate theta() {
        List<Dense> receivers = new ArrayList<>(List.of(read(iteration.theta.primaryReceiver.value, 0)));
        for (int k = 0; k < scene.tags; k++) {
            receivers.add(outOfTagSpan(read(iteration.theta.tagReceivers.value, k)));
        }
        return new PaperIterate(read(iteration.theta.transmit.value, 0), receivers);
    }

    /** Draws from a twin of the run's stream, in the run's order: the energies, then the bits 64 samples at a time. */
    private List<PaperSample> lastBatch() {
        double[] energies = new double[settings.batchSize];
        twin.drawEnergyLevels(energies);
        List<PaperSample> batch = new ArrayList<>();
        for (int j = 0; j < energies.length; j++) {
            if (j % Long.SIZE == 0) {
                twin.drawBits(Math.min(Long.SIZE, energies.length - j));
            }
            ComplexVector symbols = new ComplexVector(scene.tags + 1);
            symbols.re[0] = 1;
            for (int k = 0; k < scene.tags; k++) {
                int bits = twin.symbol(k, j % Long.SIZE);
                symbols.set(k + 1, scene.modulation.real(bits), scene.modulation.imaginary(bits));
            }
            batch.add(new PaperSample(scene, energies[j], Dense.of(symbols)));
        }
        return batch;
    }

    private Dense byTransmit(int quantity) {
        ComplexVector gradient = lanes.readColumn(0, iteration.average.byDirect(), quantity);
        link.forward.addTimes(lanes.readColumn(0, iteration.average.byIncident(), quantity), gradient);
        return Dense.of(gradient);
    }

    private Dense byReceiver(int index) {
        return index == 0
                ? read(iteration.theta.primaryReceiver.gradient, 0)
                : outOfTagSpan(read(iteration.theta.tagReceivers.gradient, index - 1));
    }

    private Dense outOfTagSpan(Dense receiver) {
        return scene.residual > 0
                ? receiver
                : new Dense(link.reader.tagSpan().basis().toEjml()).times(receiver);
    }

    private double exact(int quantity, Dense transmit, List<Dense> receivers) {
        Waves waves = Waves.of(link, Choices.of(ComplexMatrix.of(transmit.matrix(), 1), scene));
        ComplexVector[] columns = receivers.stream()
                .map(u -> ComplexVector.column(u.matrix(), 0, 1))
                .toArray(ComplexVector[]::new);
        return ExpectedSinr.of(waves, waves, Decoding.declare(link, scene.symbols), columns)[quantity];
    }

    private double value(LaneMatrix matrix, int row, int column) {
        return lanes.read(0, matrix, row, column);
    }

    private Dense read(LaneMatrix matrix, int column) {
        return Dense.of(lanes.readColumn(0, matrix, column));
    }

    private static void assertNear(Dense actual, Dense expected, double tolerance) {
        assertThat(actual.minus(expected).norm()).isLessThan(tolerance);
    }

    /** In the conjugate variable, by central differences in the real and imaginary parts. */
    private static Dense gradient(ToDoubleFunction<Dense> function, Dense at) {
        Dense gradient = at.times(0);
        for (int i = 0; i < at.matrix().getDataLength(); i++) {
            Dense step = at.times(0);
            step.matrix().data[i] = STEP;
            gradient.matrix().data[i] =
                    (function.applyAsDouble(at.plus(step)) - function.applyAsDouble(at.minus(step))) / (4 * STEP);
        }
        return gradient;
    }
}
