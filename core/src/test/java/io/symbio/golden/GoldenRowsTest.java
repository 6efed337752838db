package io.symbio.golden;

import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.api.Metrics;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.problem.Certificate;
import io.symbio.internal.scheme.BuiltInScheme;
import io.symbio.internal.scheme.Schemes;
import io.symbio.internal.trial.Outcome;
import io.symbio.internal.trial.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A built-in scheme's rows keep their bits for as long as it keeps its version, or a resumed study would mix old rows
 * with new. Each scheme has a file with its version, and a digest of its rows at each setting that it serves.
 *
 * <p>After raising a version, or adding a scheme or a setting, run this test with {@code -Dsymbio.renew=true}. That
 * never replaces a digest of the present version.
 */
class GoldenRowsTest {
    private static final boolean RENEW = Boolean.getBoolean("symbio.renew");
    private static final String VERSION = "version";

    static List<String> schemes() {
        return Schemes.BUILT_IN;
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void theBitsChangeOnlyWithTheVersion(String name) throws IOException {
        Path file = Settings.FOLDER.resolve(name + ".txt");
        Map<String, String> stored = read(file);
        Map<String, String> present = digests(name);
        if (present.get(VERSION).equals(stored.get(VERSION))) {
            assertThat(stored.keySet().stream().filter(key -> !stored.get(key).equals(present.get(key))))
                    .as("settings where the rows of %s changed: undo that, or raise its version()", name)
                    .isEmpty();
        }
        if (RENEW) {
            Files.write(
                    file,
                    present.keySet().stream()
                            .map(key -> key + " " + present.get(key))
                            .toList());
        }
        assertThat(present.equals(read(file)))
                .as("%s has every setting at the present version; renew it with -Dsymbio.renew=true", file)
                .isTrue();
    }

    private static Map<String, String> digests(String name) throws IOException {
        BuiltInScheme scheme = Schemes.builtIn(name).orElseThrow();
        Map<String, String> digests = new LinkedHashMap<>();
        digests.put(VERSION, Trial.MODEL_VERSION + "." + scheme.version());
        int count = name.equals("bspd-paper") ? 1 : 8; // it is a hundred times as slow as the others
        for (Map.Entry<String, Point> setting : Settings.read().entrySet()) {
            if (Schemes.refusal(name, scheme, setting.getValue()).isEmpty()) {
                digests.put(setting.getKey(), digest(Settings.rows(name, setting.getValue(), count)));
            }
        }
        return digests;
    }

    private static String digest(List<Outcome> rows) {
        long digest = 0;
        for (Outcome row : rows) {
            assertThat(row.status()).as(row.message()).isEqualTo(Outcome.Status.OK);
            for (double number : numbers(row)) {
                // The shift brings the high bits down, so that two changes of sign cannot cancel.
                digest = (digest ^ (digest >>> 29) ^ Double.doubleToLongBits(number)) * 0x9E3779B97F4A7C15L;
            }
        }
        return HexFormat.of().toHexDigits(digest);
    }

    private static double[] numbers(Outcome row) {
        Metrics score = row.metrics();
        List<double[]> parts = new ArrayList<>(List.of(score.tagSinr(), score.tagBer(), score.tagReflection()));
        parts.add(new double[] {
            score.primarySinr(),
            score.primaryRate(),
            score.utilityValue(),
            score.usedPowerDbm(),
            score.tagsAwake(),
            score.targetsMet() ? 1 : 0,
            row.design().iterations(),
            row.design().converged() ? 1 : 0,
            row.maxMinDesign() ? 1 : 0
        });
        Certificate proof = row.certificate();
        if (proof != null) {
            parts.add(new double[] {
                proof.primarySinrBound(),
                proof.powerBoundDbm(),
                proof.worstTagSinrBound(),
                proof.feasibility().label().hashCode()
            });
        }
        if (row.bitErrors() != null) {
            parts.add(new double[] {
                (double) row.bitErrors().errors(),
                (double) row.bitErrors().bits(),
                (double) row.bitErrors().primaryErrors()
            });
        }
        return parts.stream().flatMapToDouble(DoubleStream::of).toArray();
    }

    private static Map<String, String> read(Path file) throws IOException {
        Map<String, String> entries = new LinkedHashMap<>();
        for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
            String[] words = line.split(" ", 2);
            entries.put(words[0], words[1]);
        }
        return entries;
    }
}
