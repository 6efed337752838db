package io.symbio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.api.Metrics;
import io.symbio.api.Problem;
import io.symbio.internal.scheme.Schemes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles each example of docs/java.md. A program must print the text that follows it; a plug-in must design. */
class JavaPageTest {
    private static final Pattern EXAMPLE =
            Pattern.compile("```java\n(.*?public class (\\w+).*?)```\n(?:\n```text\n(.*?)```)?", Pattern.DOTALL);

    static Stream<Named<MatchResult>> examples() throws IOException {
        return EXAMPLE.matcher(Files.readString(Path.of("../docs/java.md")))
                .results()
                .map(example -> Named.of(example.group(2), example));
    }

    @ParameterizedTest
    @MethodSource("examples")
    void compilesAndRuns(MatchResult example, @TempDir Path folder) throws Exception {
        String name = example.group(2);
        Path source = Files.writeString(folder.resolve(name + ".java"), example.group(1));
        assertThat(example.group(1)).doesNotContain("io.symbio.internal");
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            if (example.group(3) != null) {
                assertThat(output(loader.loadClass(name))).isEqualToNormalizingNewlines(example.group(3));
            } else {
                Problem problem = Simulator.of(1, Map.of()).problem(0);
                Metrics metrics = problem.evaluate(Schemes.load(name, loader).design(problem));
                assertThat(metrics.primarySinr()).isPositive();
            }
        }
    }

    private static String output(Class<?> program) throws ReflectiveOperationException {
        PrintStream original = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, UTF_8));
        try {
            program.getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        } finally {
            System.setOut(original);
        }
        return printed.toString(UTF_8);
    }
}
