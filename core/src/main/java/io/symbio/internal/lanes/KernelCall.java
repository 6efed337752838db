package io.symbio.internal.lanes;

import io.symbio.internal.lanes.LaneNumber.Lifetime;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** One call of a {@link Kernel}, before its numbers have registers. */
final class KernelCall {
    /** A part of a list. The sums of a matrix product share their lists, so its size is that of the matrices. */
    static final class Terms {
        final LaneNumber[] list;
        final int first;
        final int end;

        Terms(LaneNumber[] list, int first, int end) {
            this.list = list;
            this.first = first;
            this.end = end;
        }
    }

    final Kernel kernel;
    final LaneNumber[] operands;
    final List<Terms> terms;
    final LaneNumber[] results;

    /** The lifetime of the operand which changes most often. */
    Lifetime lifetime = Lifetime.FIXED;

    KernelCall(Kernel kernel, int resultCount, List<Terms> terms, LaneNumber... operands) {
        this.kernel = kernel;
        this.operands = operands;
        this.terms = terms;
        forEachOperand(operand -> lifetime = operand.lifetime == Lifetime.VARIABLE ? Lifetime.VARIABLE : lifetime);
        results = new LaneNumber[resultCount];
        Arrays.setAll(results, i -> new LaneNumber(lifetime, Double.NaN, this));
    }

    /** Returns the result of a kernel that is no sum. */
    static LaneNumber of(Kernel kernel, LaneNumber... operands) {
        return new KernelCall(kernel, 1, List.of(), operands).results[0];
    }

    long order() {
        return results[0].order;
    }

    void forEachOperand(Consumer<LaneNumber> action) {
        for (LaneNumber operand : operands) {
            action.accept(operand);
        }
        for (Terms part : terms) {
            for (int i = part.first; i < part.end; i++) {
                action.accept(part.list[i]);
            }
        }
    }
}
