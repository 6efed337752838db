package io.symbio.golden;

import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.problem.Certificate;
import io.symbio.internal.trial.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** No bound is looser than in release f07344f, and nothing that it decided is now unknown. Never renew the file. */
class ReleasedBoundsTest {
    private static final int REALIZATIONS = 8;

    /** A bound is the end of a search, so two sound searches differ by about this. */
    private static final double TOLERANCE_DB = 1e-3;

    @Test
    void noBoundIsLooser() throws IOException {
        Map<String, Point> points = Settings.read();
        Map<String, List<Outcome>> rows = new HashMap<>();
        List<String> lines = Files.readAllLines(Settings.FOLDER.resolve("released-bounds.csv"));
        List<String> looser = new ArrayList<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] released = line.split(",", -1);
            Certificate now = rows.computeIfAbsent(
                            released[0], name -> Settings.rows("exact", points.get(name), REALIZATIONS))
                    .get(Integer.parseInt(released[1]))
                    .certificate();
            boolean holds = atMost(now.primarySinrBound(), Double.parseDouble(released[2]))
                    && atMost(perMilliwatt(now.powerBoundDbm()), perMilliwatt(Double.parseDouble(released[3])))
                    && atMost(now.worstTagSinrBound(), Double.parseDouble(released[4]))
                    && (released[5].equals("unknown")
                            || released[5].equals(now.feasibility().label()));
            if (!holds) {
                looser.add(line + " is now " + now);
            }
        }
        assertThat(lines).hasSizeGreaterThan(REALIZATIONS);
        assertThat(looser).isEmpty();
    }

    /** A released NaN is a bound that the utility does not call for. */
    private static boolean atMost(double now, double released) {
        return Double.isNaN(released) || now <= released * Math.pow(10, TOLERANCE_DB / 10);
    }

    /** Turns a lower bound on the power into an upper bound. */
    private static double perMilliwatt(double dbm) {
        return Math.pow(10, -dbm / 10);
    }
}
