package io.symbio.internal.lanes;

import io.symbio.internal.lanes.KernelCall.Terms;
import io.symbio.internal.lanes.LaneNumber.Lifetime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Formulas as calls of kernels on numbered registers. Once made it never changes, so any {@link Lanes} may share it. */
public final class Program {
    /** Calls of one kernel in a row. */
    static final class CallGroup {
        final Kernel kernel;
        final int[] calls;

        CallGroup(Kernel kernel, int[] calls) {
            this.kernel = kernel;
            this.calls = calls;
        }
    }

    /** What must run when a lane has taken a new problem. */
    final CallGroup[] preparation;

    /** What each run does. */
    final CallGroup[] steps;

    /** The lists of registers that sums go over, one after another. */
    final int[] lists;

    /** The registers of the variables. */
    final int[] variables;

    /** The register of each constant. */
    final Map<Double, Integer> constants = new HashMap<>();

    int registers;

    private final IntStream.Builder listed = IntStream.builder();
    private final IdentityHashMap<LaneNumber[], Integer> listStarts = new IdentityHashMap<>();
    private int listedCount;

    /** Compiles all that is needed to read some results after each run. A formula can be part of one program only. */
    public Program(List<LaneMatrix> results) {
        Schedule schedule = new Schedule(results);
        registers = schedule.registers;
        preparation = encode(schedule.preparation);
        steps = encode(schedule.calls);
        lists = listed.build().toArray();
        listStarts.clear();
        variables = schedule.variables.stream().mapToInt(this::register).toArray();
    }

    private CallGroup[] encode(List<KernelCall> calls) {
        List<CallGroup> encoded = new ArrayList<>();
        IntStream.Builder arguments = IntStream.builder();
        for (int i = 0; i < calls.size(); i++) {
            KernelCall call = calls.get(i);
            boolean last = i + 1 == calls.size() || calls.get(i + 1).kernel != call.kernel;
            encode(call, arguments);
            if (call.terms.isEmpty()) {
                arguments.add(!last && sharesFactors(call, calls.get(i + 1)) ? 1 : 0);
            }
            if (last) {
                encoded.add(new CallGroup(call.kernel, arguments.build().toArray()));
                arguments = IntStream.builder();
            }
        }
        return encoded.toArray(CallGroup[]::new);
    }

    private void encode(KernelCall call, IntStream.Builder arguments) {
        Arrays.stream(call.results).mapToInt(this::register).forEach(arguments);
        Arrays.stream(call.operands).mapToInt(this::register).forEach(arguments);
        if (!call.terms.isEmpty()) {
            arguments.add(call.terms.get(0).end - call.terms.get(0).first);
        }
        for (Terms terms : call.terms) {
            arguments.add(listStarts.computeIfAbsent(terms.list, this::append) + terms.first);
        }
    }

    private static boolean sharesFactors(KernelCall call, KernelCall next) {
        int last = call.operands.length - 1;
        return call.operands[1].equals(next.operands[1]) && call.operands[last].equals(next.operands[last]);
    }

    /** Returns where a new list starts. */
    private int append(LaneNumber[] list) {
        Arrays.stream(list).mapToInt(this::register).forEach(listed);
        listedCount += list.length;
        return listedCount - list.length;
    }

    private int register(LaneNumber number) {
        return number.lifetime == Lifetime.CONSTANT
                ? constants.computeIfAbsent(number.value, any -> registers++)
                : number.register;
    }
}
