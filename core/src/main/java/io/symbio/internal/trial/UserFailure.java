package io.symbio.internal.trial;

import io.symbio.api.ChannelModel;
import io.symbio.api.OwnMetric;
import io.symbio.internal.scheme.SchemeFailure;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Words for what a user's channel model or metric threw. */
final class UserFailure {
    private UserFailure() {}

    /** Returns the cause with its line, and then the calls that led there from the user's outermost one. */
    static String describe(Throwable thrown) {
        if (thrown instanceof SchemeFailure) {
            return String.valueOf(thrown.getMessage());
        }
        List<StackTraceElement> calls = Arrays.stream(thrown.getStackTrace())
                .takeWhile(call -> !isCaller(call))
                .toList();
        StringBuilder text = new StringBuilder(thrown.toString());
        calls.stream()
                .filter(call -> call.getModuleName() == null
                        && !call.getClassName().matches("(io\\.symbio\\.(api|internal)|org\\.ejml)\\..*"))
                .findFirst()
                .ifPresent(call -> text.append(" (" + call.getFileName() + ", line " + call.getLineNumber() + ")"));
        calls.forEach(call -> text.append("\n    at ").append(call));
        return text.toString();
    }

    private static boolean isCaller(StackTraceElement call) {
        return Stream.of(ChannelModel.class, OwnMetric.class, OwnChannels.class, OwnScores.class)
                .anyMatch(type -> type.getName().equals(call.getClassName()));
    }
}
