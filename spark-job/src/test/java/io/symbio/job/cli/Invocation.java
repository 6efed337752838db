package io.symbio.job.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import java.util.stream.Stream;

/** One command, run in this JVM. */
record Invocation(int status, String out, String err) {
    static final Launch EMBEDDED = new Launch(Map.of("symbio.embedded", "true"));

    static Invocation of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Console console = new Console(new PrintWriter(out, true), new PrintWriter(err, true), 0);
        String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
        int status = SymbioCommand.execute(words, console, EMBEDDED);
        return new Invocation(status, out.toString(), err.toString());
    }
}
