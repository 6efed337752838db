package io.symbio.internal.lanes;

import io.symbio.internal.lanes.LaneNumber.Lifetime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** Finds the calls that some results need, puts them in order, and gives every number but the constants a register. */
final class Schedule {
    /** The last use of a number that outlives a run. */
    private static final int NEVER_FREED = Integer.MAX_VALUE;

    /** The calls that depend on no variable. */
    final List<KernelCall> preparation = new ArrayList<>();

    final List<KernelCall> calls = new ArrayList<>();
    final List<LaneNumber> variables = new ArrayList<>();
    int registers;

    /** The register that was freed last comes first, since it is still in the cache. */
    private final Deque<Integer> free = new ArrayDeque<>();

    Schedule(List<LaneMatrix> results) {
        List<LaneNumber> kept = new ArrayList<>();
        for (LaneMatrix result : results) {
            for (LaneEntry entry : result.entries) {
                kept.addAll(List.of(entry.re(), entry.im()));
            }
        }
        for (LaneNumber number : neededFor(kept)) {
            if (!isTemporary(number)) {
                number.register = registers++;
            }
            if (number.call == null && number.lifetime == Lifetime.VARIABLE) {
                variables.add(number);
            } else if (number.call != null && number.equals(number.call.results[0])) {
                (number.lifetime == Lifetime.FIXED ? preparation : calls).add(number.call);
            }
        }
        for (int place = 0; place < calls.size(); place++) {
            noteUses(place);
        }
        variables.forEach(this::update);
        kept.stream().filter(Schedule::isTemporary).forEach(number -> number.lastUse = NEVER_FREED);
        for (int place = 0; place < calls.size(); place++) {
            allocate(place);
        }
    }

    /** Returns in order all that some numbers depend on, now or in a later run, but for the constants. */
    private static List<LaneNumber> neededFor(List<LaneNumber> results) {
        List<LaneNumber> needed = new ArrayList<>();
        Consumer<LaneNumber> need = number -> {
            if (number.lifetime != Lifetime.CONSTANT && !number.needed) {
                number.needed = true;
                needed.add(number);
            }
        };
        results.forEach(need);
        for (int i = 0; i < needed.size(); i++) {
            LaneNumber number = needed.get(i);
            if (number.call != null) {
                number.call.forEachOperand(need);
                Arrays.asList(number.call.results).forEach(need);
            } else if (number.next != null) {
                need.accept(number.next);
            }
        }
        needed.sort(Comparator.comparingLong(number -> number.order));
        return needed;
    }

    private void noteUses(int place) {
        calls.get(place).forEachOperand(operand -> {
            if (operand.lifetime == Lifetime.VARIABLE) {
                operand.lastUse = place;
            }
        });
    }

    /** Has a variable's next value computed in its own register if nothing reads that any more, or else copied there last. */
    private void update(LaneNumber variable) {
        LaneNumber next = variable.next;
        if (next == null) {
            return;
        }
        KernelCall call = Objects.requireNonNull(next.call);
        long lastRead = variable.lastUse < 0 ? -1 : calls.get(variable.lastUse).order();
        if (next.register >= 0 || lastRead > call.order() || (lastRead == call.order() && !mayOverwriteOperand(call))) {
            next.lastUse = NEVER_FREED;
            next = KernelCall.of(Kernel.PRODUCT, next, LaneNumber.ONE);
            calls.add(Objects.requireNonNull(next.call));
        }
        next.register = variable.register;
        next.lastUse = NEVER_FREED;
    }

    private void allocate(int place) {
        KernelCall call = calls.get(place);
        if (mayOverwriteOperand(call)) {
            call.forEachOperand(operand -> release(operand, place));
        }
        for (LaneNumber result : call.results) {
            if (result.register < 0) {
                result.register = free.isEmpty() ? registers++ : free.pop();
            }
        }
        call.forEachOperand(operand -> release(operand, place));
        for (LaneNumber result : call.results) {
            release(result, -1);
        }
    }

    private void release(LaneNumber number, int place) {
        if (isTemporary(number) && number.lastUse == place) {
            free.push(number.register);
            number.lastUse = NEVER_FREED;
        }
    }

    private static boolean isTemporary(LaneNumber number) {
        return number.call != null && number.lifetime == Lifetime.VARIABLE;
    }

    /** A sum writes its result before it has read all its terms. */
    private static boolean mayOverwriteOperand(KernelCall call) {
        return call.terms.isEmpty();
    }
}
