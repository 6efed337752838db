package io.symbio.internal.lanes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collects the calls of kernels that some arithmetic comes to, and joins those that one loop can do. */
final class Recording {
    private final Lanes lanes;
    private final List<Lanes.KernelLoop> steps = new ArrayList<>();
    private final List<int[]> callsOfSteps = new ArrayList<>();

    /** The calls since the kernel last changed. */
    private Kernel kernel = Kernel.APPLY;

    private int[] calls = new int[256];
    private int length;

    Recording(Lanes lanes) {
        this.lanes = lanes;
    }

    void add(Kernel next, int... call) {
        assert call.length == next.arguments;
        if (next != kernel) {
            endStep();
            kernel = next;
        }
        if (length + call.length > calls.length) {
            calls = Arrays.copyOf(calls, 2 * calls.length);
        }
        System.arraycopy(call, 0, calls, length, call.length);
        length += call.length;
    }

    /** out = a x. */
    void scale(int out, int a, int x) {
        addOrLengthen(Kernel.SCALE, 1, 1, out, x, a);
    }

    /** out = a x + b y. */
    void combine(int out, int a, int x, int b, int y) {
        addOrLengthen(Kernel.COMBINE, 2, 1, out, x, y, a, b);
    }

    /** Returns what runs all the calls, in order. */
    Runnable finish() {
        endStep();
        Lanes.KernelLoop[] kernels = steps.toArray(Lanes.KernelLoop[]::new);
        int[][] arguments = callsOfSteps.toArray(int[][]::new);
        return () -> {
            for (int i = 0; i < kernels.length; i++) {
                kernels[i].run(arguments[i]);
            }
        };
    }

    /** Lengthens the last call instead, if this one has its factors and goes on where it ended. */
    private void addOrLengthen(Kernel next, int factors, int... call) {
        int last = length - call.length;
        boolean goesOn = next == kernel && last >= 0;
        for (int i = 1; goesOn && i < call.length; i++) {
            int earlier = calls[last + i];
            // A kernel reads its factors once, so the call must not have overwritten one.
            goesOn = i < call.length - factors
                    ? call[i] == earlier + calls[last]
                    : call[i] == earlier && (earlier < calls[last + 1] || earlier >= call[1]);
        }
        if (goesOn) {
            calls[last]++;
        } else {
            add(next, call);
        }
    }

    private void endStep() {
        if (length > 0) {
            int[] spaced = Arrays.copyOf(calls, length);
            for (int at = 0; at < length; at += kernel.arguments) {
                for (int i = at + 1; i < at + kernel.arguments; i++) {
                    spaced[i] *= lanes.spacing();
                }
            }
            steps.add(lanes.step(kernel));
            callsOfSteps.add(spaced);
            length = 0;
        }
    }
}
