package io.symbio.job.question;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** What one run of a {@link TailPlan} gave: an estimate for each level, and what that cost. */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record TailRun(double[] estimates, long evaluations) {
    public void write(DataOutput out) throws IOException {
        out.writeInt(estimates.length);
        for (double estimate : estimates) {
            out.writeDouble(estimate);
        }
        out.writeLong(evaluations);
    }

    public static TailRun read(DataInput in) throws IOException {
        double[] estimates = new double[in.readInt()];
        for (int i = 0; i < estimates.length; i++) {
            estimates[i] = in.readDouble();
        }
        return new TailRun(estimates, in.readLong());
    }
}
