package io.symbio.internal.link;

import io.symbio.internal.linalg.Mat;
import io.symbio.internal.linalg.Vec;

/** The exact expected SINRs of any design. Every scheme is scored by these. */
public final class ExpectedSinr {
    private ExpectedSinr() {}

    /**
     * Returns γ_s, γ_1 … γ_K. A zero receiver hears nothing.
     *
     * @param known the link whose direct signal the receiver cancels. What a wrong one leaves is spread by the same
     *     primary symbols as a tag, so it joins the interference.
     */
    public static double[] of(Link link, Link known, Vec transmit, Mat receivers) {
        Scene scene = link.scene;
        Vec direct = new Vec(link.backward.rows());
        link.direct(transmit, direct);
        Vec heardDirect = new Vec(receivers.columns());
        receivers.adjointTimes(direct, heardDirect);
        Vec heardLeft = new Vec(receivers.columns());
        if (!known.equals(link)) {
            Vec left = new Vec(direct.size());
            known.direct(transmit, left);
            left.add(-1, direct);
            receivers.adjointTimes(left, heardLeft);
        }
        Vec lighting = new Vec(scene.tags);
        link.forward.adjointTimes(transmit, lighting);

        double[] sinr = new double[scene.tags + 1];
        Vec heard = new Vec(scene.tags);
        for (int i = 0; i < sinr.length; i++) {
            double noise = receivers.column(i).power();
            if (noise == 0) {
                continue;
            }
            link.backward.adjointTimes(receivers.column(i), heard);
            if (i == 0) {
                sinr[0] = primaryPower(scene, heardDirect.re[0], heardDirect.im[0], heard, lighting) / noise;
                continue;
            }
            double signal = 0;
            double interference = heardLeft.power(i);
            for (int j = 0; j < scene.tags; j++) {
                double power = scene.variance[j] * heard.power(j) * lighting.power(j);
                if (j == i - 1) {
                    signal = power;
                } else {
                    interference += power;
                }
            }
            sinr[i] = signal * scene.symbols.energy().gain(interference, noise + scene.residual * heardDirect.power(i));
        }
        return sinr;
    }

    /** Returns u_sᴴ C u_s, from u_sᴴHᴴv, the g_kᴴu_s and the h_kᴴv. */
    private static double primaryPower(Scene scene, double directRe, double directIm, Vec heard, Vec lighting) {
        double meanRe = directRe;
        double meanIm = directIm;
        double spread = 0;
        for (int k = 0; k < scene.tags; k++) {
            double real = heard.re[k] * lighting.re[k] + heard.im[k] * lighting.im[k];
            double imaginary = heard.re[k] * lighting.im[k] - heard.im[k] * lighting.re[k];
            meanRe += scene.activity[k] * real;
            meanIm += scene.activity[k] * imaginary;
            spread += scene.variance[k] * (real * real + imaginary * imaginary);
        }
        return meanRe * meanRe + meanIm * meanIm + spread;
    }
}
