package io.symbio.internal.link;

import io.symbio.internal.linalg.Mat;
import io.symbio.internal.linalg.Vec;

/**
 * The expected SINRs as a function of v alone, each with its best receiver, and their gradients.
 *
 * <p>A best receiver is stationary, so each gradient is the partial one with the receiver held fixed. Link 0 is the
 * primary, and link k is tag k.
 */
public final class Response {
    public final ReducedLink link;

    private final Energy energy;
    private final Arrivals arrivals;
    private final PrimaryReceiver primary;
    private final TagReceivers tags;
    private final Energy.Slopes[] slopes;
    private final Vec receiver;
    private final Vec image;
    private final Vec along;

    public Response(ReducedLink link, Symbols symbols) {
        this.link = link;
        energy = symbols.energy();
        arrivals = new Arrivals(link);
        primary = new PrimaryReceiver(arrivals, symbols.bitMoments());
        tags = new TagReceivers(link.scene, arrivals);
        slopes = new Energy.Slopes[link.scene.tags];
        for (int k = 0; k < slopes.length; k++) {
            slopes[k] = new Energy.Slopes();
        }
        receiver = new Vec(link.backward.rows());
        image = new Vec(link.dimension());
        along = new Vec(link.scene.tags);
    }

    /** Overwrites {@code sinr} with γ_s, γ_1 … γ_K at v. */
    public void evaluate(Vec transmit, double[] sinr) {
        arrivals.update(transmit);
        sinr[0] = primary.update();
        tags.update();
        for (int k = 0; k < slopes.length; k++) {
            tags.findBest(k, energy, slopes[k]);
            sinr[k + 1] = tags.power(k, k) * slopes[k].gain;
        }
    }

    /** Overwrites each column of {@code jacobian} with a link's ∂γ/∂v̄ at the v last evaluated. */
    public void differentiate(Mat jacobian) {
        jacobian.clear();
        differentiatePrimary(jacobian.column(0));
        for (int k = 0; k < slopes.length; k++) {
            differentiateTag(k, jacobian.column(k + 1));
        }
    }

    private void differentiatePrimary(Vec gradient) {
        Vec weights = primary.weights;
        addDirect(primary.receiver, weights.re[0], -weights.im[0], gradient);
        arrivals.tags.adjointTimes(primary.receiver, along);
        for (int j = 0; j < slopes.length; j++) {
            double real = along.re[j] * weights.re[j + 1] + along.im[j] * weights.im[j + 1];
            double imaginary = along.im[j] * weights.re[j + 1] - along.re[j] * weights.im[j + 1];
            gradient.add(real, imaginary, link.forward.column(j));
        }
    }

    private void differentiateTag(int tag, Vec gradient) {
        double signal = tags.power(tag, tag);
        for (int j = 0; j < slopes.length; j++) {
            double slope = j == tag ? slopes[tag].gain : -signal * slopes[tag].byInterference;
            double weight =
                    slope * link.scene.variance[j] * tags.heard.column(tag).power(j);
            gradient.add(weight * arrivals.lighting.re[j], weight * arrivals.lighting.im[j], link.forward.column(j));
        }
        if (link.scene.residual > 0) {
            double weight = -signal * slopes[tag].byNoise * link.scene.residual;
            Vec heard = tags.heardDirect;
            addDirect(tags.receivers.column(tag), weight * heard.re[tag], -weight * heard.im[tag], gradient);
        }
    }

    /** gradient += (real + i·imaginary) H u, for a u in the frame. */
    private void addDirect(Vec inFrame, double real, double imaginary, Vec gradient) {
        arrivals.leaveFrame(inFrame, receiver);
        link.directBack(receiver, image);
        gradient.add(real, imaginary, image);
    }
}
