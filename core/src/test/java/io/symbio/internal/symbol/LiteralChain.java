package io.symbio.internal.symbol;

import io.symbio.api.Channel;
import io.symbio.api.Design;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.parameter.Radio;
import io.symbio.internal.parameter.Reception;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.data.Complex_F64;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;

/** The receiver chain as the paper writes it, with every sample of every antenna. The noise power must be 1 W. */
final class LiteralChain {
    private final Random random = new Random(5);
    private final Point point;
    private final Design design;
    private final Channel truth;
    private final Channel known;
    private final double[] activity;
    private final List<Complex_F64> constellation = new ArrayList<>();

    LiteralChain(Point point, Channel truth, Channel known, Design design) {
        this.point = point;
        this.design = design;
        this.truth = truth;
        this.known = known;
        activity = point.perTag(Radio.PER_TAG_ACTIVITY, Radio.ACTIVITY);
        String symbols = point.get(Reception.SYMBOL_SIMULATION);
        int top = symbols.equals("qpsk") ? 1 : symbols.equals("16-qam") ? 3 : -1;
        double rms = Math.sqrt(top == 1 ? 2 : 10);
        for (int re = -top; re <= top; re += 2) {
            for (int im = -top; im <= top; im += 2) {
                constellation.add(new Complex_F64(re / rms, im / rms));
            }
        }
    }

    BitErrors run(int bits) {
        int length = point.get(Radio.SPREADING_LENGTH);
        ZMatrixRMaj direct = adjointTimes(truth.direct(), design.transmit());
        ZMatrixRMaj knownDirect = adjointTimes(known.direct(), design.transmit());
        ZMatrixRMaj[] reflected = reflected(truth);
        ZMatrixRMaj[] knownReflected = reflected(known);
        Complex_F64 expectedGain = output(0, sum(knownDirect, knownReflected, activity));
        long[] errors = new long[activity.length];
        long primaryErrors = 0;
        for (int bit = 0; bit < bits; bit++) {
            double[] sent = Arrays.stream(activity)
                    .map(p -> random.nextDouble() < p ? 1 : 0)
                    .toArray();
            ZMatrixRMaj signature = sum(direct, reflected, sent);
            ZMatrixRMaj despread = new ZMatrixRMaj(truth.rxAntennas(), 1);
            double energy = 0;
            for (int l = 0; l < length; l++) {
                Complex_F64 symbol =
                        constellation.isEmpty() ? gaussian(1) : constellation.get(random.nextInt(constellation.size()));
                ZMatrixRMaj y = new ZMatrixRMaj(truth.rxAntennas(), 1);
                for (int n = 0; n < y.numRows; n++) {
                    Complex_F64 noise = gaussian(1);
                    y.set(n, 0, noise.real, noise.imaginary);
                }
                add(y, symbol, signature);
                Complex_F64 detected =
                        constellation.isEmpty() ? symbol : nearest(output(0, y).divide(expectedGain));
                primaryErrors += detected.minus(symbol).getMagnitude2() == 0 ? 0 : 1;
                add(y, new Complex_F64(-detected.real, -detected.imaginary), knownDirect);
                add(y, gaussian(point.get(Radio.RESIDUAL_INTERFERENCE)), direct);
                add(despread, new Complex_F64(detected.real, -detected.imaginary), y);
                energy += detected.getMagnitude2();
            }
            for (int k = 0; k < errors.length; k++) {
                errors[k] += decide(k, despread, energy, knownDirect, knownReflected) == sent[k] ? 0 : 1;
            }
        }
        return new BitErrors(
                Arrays.stream(errors).boxed().toList(),
                bits,
                primaryErrors,
                (long) bits * length,
                BitErrors.Stop.MAX_BITS);
    }

    /** Compares the two Gaussian densities, each weighted by its prior. */
    private double decide(int tag, ZMatrixRMaj despread, double energy, ZMatrixRMaj direct, ZMatrixRMaj[] reflected) {
        ZMatrixRMaj receiver = column(design.receivers(), tag + 1);
        double residual =
                point.get(Radio.RESIDUAL_INTERFERENCE) * output(tag + 1, direct).getMagnitude2();
        double variance = energy * (output(tag + 1, receiver).real + residual);
        ZMatrixRMaj centred = despread.copy();
        for (int j = 0; j < activity.length; j++) {
            if (j != tag) {
                add(centred, new Complex_F64(-energy * activity[j], 0), reflected[j]);
                variance += energy
                        * energy
                        * activity[j]
                        * (1 - activity[j])
                        * output(tag + 1, reflected[j]).getMagnitude2();
            }
        }
        double zero = Math.log(1 - activity[tag]) - output(tag + 1, centred).getMagnitude2() / variance;
        add(centred, new Complex_F64(-energy, 0), reflected[tag]);
        double one = Math.log(activity[tag]) - output(tag + 1, centred).getMagnitude2() / variance;
        return one > zero ? 1 : 0;
    }

    private ZMatrixRMaj[] reflected(Channel channel) {
        double[] reflection = point.perTag(Radio.PER_TAG_REFLECTION, Radio.REFLECTION);
        ZMatrixRMaj incident = adjointTimes(channel.forward(), design.transmit());
        ZMatrixRMaj[] columns = new ZMatrixRMaj[reflection.length];
        for (int k = 0; k < columns.length; k++) {
            double amplitude = Math.sqrt(reflection[k]);
            columns[k] = column(channel.backward(), k);
            CommonOps_ZDRM.scale(amplitude * incident.getReal(k, 0), amplitude * incident.getImag(k, 0), columns[k]);
        }
        return columns;
    }

    private Complex_F64 nearest(Complex_F64 value) {
        Complex_F64 best = constellation.get(0);
        for (Complex_F64 candidate : constellation) {
            best = value.minus(candidate).getMagnitude2() < value.minus(best).getMagnitude2() ? candidate : best;
        }
        return best;
    }

    private Complex_F64 gaussian(double power) {
        double deviation = Math.sqrt(power / 2);
        return new Complex_F64(deviation * random.nextGaussian(), deviation * random.nextGaussian());
    }

    private Complex_F64 output(int beamformer, ZMatrixRMaj y) {
        Complex_F64 value = new Complex_F64();
        adjointTimes(design.receivers(), y).get(beamformer, 0, value);
        return value;
    }

    private static ZMatrixRMaj sum(ZMatrixRMaj direct, ZMatrixRMaj[] reflected, double[] weights) {
        ZMatrixRMaj sum = direct.copy();
        for (int k = 0; k < weights.length; k++) {
            add(sum, new Complex_F64(weights[k], 0), reflected[k]);
        }
        return sum;
    }

    private static void add(ZMatrixRMaj to, Complex_F64 factor, ZMatrixRMaj vector) {
        ZMatrixRMaj scaled = vector.copy();
        CommonOps_ZDRM.scale(factor.real, factor.imaginary, scaled);
        CommonOps_ZDRM.add(to, scaled, to);
    }

    private static ZMatrixRMaj column(ZMatrixRMaj matrix, int column) {
        return CommonOps_ZDRM.extract(matrix, 0, matrix.numRows, column, column + 1);
    }

    static ZMatrixRMaj adjointTimes(ZMatrixRMaj left, ZMatrixRMaj right) {
        ZMatrixRMaj product = new ZMatrixRMaj(left.numCols, right.numCols);
        CommonOps_ZDRM.multTransA(left, right, product);
        return product;
    }
}
