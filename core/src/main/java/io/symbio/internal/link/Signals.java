package io.symbio.internal.link;

import io.symbio.internal.linalg.ComplexMatrix;
import io.symbio.internal.linalg.ComplexVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Some signals that arrive at a node and are uncorrelated with each other, each with a weight on its power.
 *
 * <p>A stream comes by K + 1 paths: the steady one, which is direct or by the surface, and then each tag's echo. A signal
 * is one path of one stream, or a sum of a stream's paths.
 */
public final class Signals {
    /** The signal Σ mix · path, over the paths of a stream. */
    public record Sum(int stream, ComplexVector mix) {}

    private final int paths;
    private final List<Sum> sums = new ArrayList<>(0);

    /** Each single path, as stream · (K + 1) + its number within the stream. */
    private int[] singles = {};

    private double[] weights = {};
    private int count;

    Signals(Scene scene) {
        paths = scene.tags + 1;
    }

    Signals steady(int stream, double weight) {
        return single(stream * paths, weight);
    }

    Signals echo(int stream, int tag, double weight) {
        return single(stream * paths + 1 + tag, weight);
    }

    Signals sum(int stream, ComplexVector mix) {
        if (mix.power() > 0) {
            sums.add(new Sum(stream, mix));
        }
        return this;
    }

    /** Is shown one path of a stream: 0 for the steady one, and k + 1 for tag k's echo. */
    @FunctionalInterface
    public interface PathViewer {
        void view(int stream, int path, double weight);
    }

    public void forEachSingle(PathViewer viewer) {
        for (int i = 0; i < count; i++) {
            viewer.view(singles[i] / paths, singles[i] % paths, weights[i]);
        }
    }

    public List<Sum> sums() {
        return sums;
    }

    public int size() {
        return count + sums.size();
    }

    /** Returns {@code before} plus their weighted powers behind a receiver. */
    double power(Outputs outputs, double before) {
        double total = before;
        for (int i = 0; i < count; i++) {
            total += weights[i] * outputs.gain[singles[i]] * outputs.drive[singles[i]];
        }
        for (int i = 0; i < sums.size(); i++) {
            total += output(sums.get(i), outputs).power(0);
        }
        return total;
    }

    /** Adds {@code factor} times the derivative of that power by the conjugate of each path's output. */
    void addSlopes(double factor, Outputs outputs, ComplexVector out) {
        for (int i = 0; i < count; i++) {
            int path = singles[i];
            out.re[path] += factor * weights[i] * outputs.amplitude.re[path];
            out.im[path] += factor * weights[i] * outputs.amplitude.im[path];
        }
        for (int i = 0; i < sums.size(); i++) {
            ComplexVector total = output(sums.get(i), outputs);
            ComplexVector mix = sums.get(i).mix;
            for (int p = 0, path = sums.get(i).stream * paths; p < paths; p++, path++) {
                out.re[path] += factor * (mix.re[p] * total.re[0] + mix.im[p] * total.im[0]);
                out.im[path] += factor * (mix.re[p] * total.im[0] - mix.im[p] * total.re[0]);
            }
        }
    }

    /** Overwrites {@code out} with their covariance, given a column for each path. */
    void covariance(ComplexMatrix arrivals, ComplexVector scratch, ComplexMatrix out) {
        out.clear();
        for (int i = 0; i < count; i++) {
            out.addOuter(weights[i], arrivals.column(singles[i]));
        }
        for (int i = 0; i < sums.size(); i++) {
            arrival(sums.get(i), arrivals, scratch);
            out.addOuter(1, scratch);
        }
    }

    /** Overwrites {@code out} with a sum as it arrives, given a column for each path. */
    void arrival(Sum sum, ComplexMatrix arrivals, ComplexVector out) {
        out.clear();
        for (int p = 0; p < paths; p++) {
            out.add(sum.mix.re[p], sum.mix.im[p], arrivals.column(sum.stream * paths + p));
        }
    }

    /** Returns a sum's output, in a vector that is used again. */
    private ComplexVector output(Sum sum, Outputs outputs) {
        double real = 0;
        double imaginary = 0;
        ComplexVector y = outputs.amplitude;
        for (int p = 0, path = sum.stream * paths; p < paths; p++, path++) {
            real += sum.mix.re[p] * y.re[path] - sum.mix.im[p] * y.im[path];
            imaginary += sum.mix.re[p] * y.im[path] + sum.mix.im[p] * y.re[path];
        }
        outputs.scratch.set(0, real, imaginary);
        return outputs.scratch;
    }

    private Signals single(int path, double weight) {
        if (weight > 0) {
            if (count == singles.length) {
                singles = Arrays.copyOf(singles, 2 * count + paths);
                weights = Arrays.copyOf(weights, singles.length);
            }
            singles[count] = path;
            weights[count++] = weight;
        }
        return this;
    }
}
