package io.symbio.job.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.symbio.api.Design;
import io.symbio.api.Problem;
import io.symbio.api.Scheme;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.trial.Outcome;
import io.symbio.job.error.BadInputException;
import io.symbio.job.error.RunFailedException;
import io.symbio.job.export.Contents.ArrayPart;
import io.symbio.job.scheme.OpenTrials;
import io.symbio.job.store.parquet.ReferenceReader;
import io.symbio.job.study.Locations;
import io.symbio.job.study.PointId;
import io.symbio.job.study.Study;
import io.symbio.job.study.StudyReader;
import io.symbio.job.sweep.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.hadoop.conf.Configuration;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files hold a Java scheme's designs, so scoring them must give that scheme's rows. */
class StoredDesignsTest {
    private static final Configuration CONF = new Configuration();
    private static final int REALIZATIONS = 6;
    private static final String MAKER = Dimmed.class.getName();
    private static final String SCENE = """
            realizations: 6
            own_parameters: {dimming: 0.5}
            parameters: {tx_antennas: 5, rx_antennas: 3, tags: 2, reflection_control: optimized}
            """;

    @TempDir
    Path folder;

    /** Aims at the first tag, and sets its reflection from the study's own parameter. */
    public static final class Dimmed implements Scheme {
        @Override
        public Design design(Problem problem) {
            var transmit = CommonOps_ZDRM.extract(problem.channel().forward(), 0, 5, 0, 1);
            CommonOps_ZDRM.scale(1e3, 0, transmit);
            return problem.withReceivers(transmit, new double[] {(Double) problem.parameter("dimming"), 0.25});
        }
    }

    @ParameterizedTest
    @CsvSource({
        "all.npz, v u reflection channel_id",
        "all.mat, v u reflection channel_id",
        "a.npz, v reflection",
        "a.mat, v reflection"
    })
    void storedDesignsScoreAsTheSchemeThatMadeThem(String name, String arrays) throws IOException {
        store(name, arrays, UnaryOperator.identity());
        Study study = read(name);

        for (List<Outcome> pair : outcomes(study)) {
            assertThat(pair.get(1).metrics().tagSinr())
                    .isEqualTo(pair.get(0).metrics().tagSinr());
            assertThat(pair.get(1).metrics().tagReflection()).containsExactly(0.5, 0.25);
        }
        assertThat(StudyReader.parse(study.toYaml()).inputs().hashes())
                .isEqualTo(study.inputs().hashes());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            a.npz | v            | tx_antennas=4  | 'v' is 6×5, but must be R×M = R×4
            a.mat | v            | realizations=7 | holds 6 designs, but needs at least the study's 7
            a.mat | v u          | tags=3         | 'u' is 3×3×6, but must be N×(K + 1)×R = 3×4×R
            a.npz | v reflection | tags=3         | 'reflection' is 6×2, but must be R×K = R×3
            a.npz | u            | seed=1         | has no array 'v'. It needs v, may have u
            a.npz | v channel_id | seed=2         | design 0 was made for another channel
            a.mat | v channel_id | rx_y_m=100     | design 0 was made for another channel
            a.mat | v channel_id | channel_knowledge=estimated | design 0 was made for another channel
            a.mat | v            | designs.mine=b.mat | b.mat: no such file of designs
            a.mat | v            | stopping={metric: primary_rate, width: 1, max_realizations: 9} | at least the study's 9
            """)
    void whatDoesNotFitTheStudyIsRefusedAsItIsRead(String name, String arrays, String option, String message)
            throws IOException {
        store(name, arrays, UnaryOperator.identity());

        assertThatThrownBy(() -> read(name, option))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("designs.mine: ", message);
    }

    @Test
    void aDesignThatIsMissingOrMisplacedFailsItsOwnRow() throws IOException {
        store("a.npz", "v channel_id", cases -> {
            cases.get(2).remove("v");
            Collections.swap(cases, 3, 4);
            return cases;
        });

        assertThat(outcomes(read("a.npz")))
                .extracting(pair -> pair.get(1).status().label())
                .containsExactly("ok", "ok", "invalid-design", "error", "error", "ok");
    }

    @Test
    void aFileThatChangesUnderATaskFailsTheTask() throws IOException {
        store("a.npz", "v", UnaryOperator.identity());
        Study study = read("a.npz");
        store("a.npz", "v", UnaryOperator.identity(), "seed=2");

        assertThatThrownBy(() -> outcomes(study))
                .isInstanceOf(RunFailedException.class)
                .hasMessageContaining("has changed since the run began");
    }

    @Test
    void aStudyMayGainPointsAndAChangedFileIsScoredAgainButNotExported() throws IOException {
        String first =
                PointId.of(StudyReader.parse(SCENE, "schemes=exact").points().get(0));
        String second = PointId.of(StudyReader.parse(SCENE, "schemes=exact", "dimming=0.75")
                .points()
                .get(0));
        store(first + ".mat", "v reflection", UnaryOperator.identity());
        run(read("{point_id}.mat"));
        store(second + ".mat", "v reflection", UnaryOperator.identity(), "dimming=0.75");
        run(read("{point_id}.mat", "dimming=[0.5, 0.75]"));

        assertThat(ReferenceReader.read(folder.resolve("results/realizations")))
                .hasSize(4 * REALIZATIONS)
                .allSatisfy(row -> assertThat(row.get("tag_reflection")).isEqualTo(List.of(row.get("dimming"), 0.25)));
        assertThat(ReferenceReader.read(folder.resolve("results/summary.parquet")))
                .extracting(row -> row.get("dimming"))
                .containsExactly(0.5, 0.5, 0.75, 0.75);

        store(first + ".mat", "v reflection", UnaryOperator.identity(), "dimming=0.1");
        assertThatThrownBy(() -> Export.run(
                        Locations.onThisMachine(folder + "/results"),
                        new Export.Request(first, Selection.one(0), null, null),
                        Locations.onThisMachine(folder + "/out.npz"),
                        false,
                        CONF,
                        new Export.Watcher() {}))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("mine");
        run(read("{point_id}.mat"));
        assertThat(ReferenceReader.read(folder.resolve("results/realizations")))
                .filteredOn(row -> "mine".equals(row.get("scheme")) && first.equals(row.get("point_id")))
                .hasSize(REALIZATIONS)
                .allSatisfy(row -> assertThat(row.get("tag_reflection")).isEqualTo(List.of(0.1, 0.25)));
    }

    /** Writes some of the Java scheme's arrays, in the order that {@code arrange} gives its realizations. */
    private void store(
            String name, String wanted, UnaryOperator<List<Map<String, ArrayPart>>> arrange, String... options)
            throws IOException {
        Study study = StudyReader.parse(SCENE + "schemes: [" + MAKER + "]", options);
        Point point = study.points().get(0);
        Contents contents = new Contents(point, Map.of(MAKER, List.of("")), List.of());
        List<Map<String, ArrayPart>> cases = new ArrayList<>();
        try (OpenTrials trials = study.inputs().open(CONF);
                Spool spool = new Spool(0, REALIZATIONS, folder, (array, bytes) -> {})) {
            for (List<Outcome> outcomes : outcomes(study)) {
                var channel = trials.channels(point).channel(cases.size());
                Map<String, ArrayPart> arrays = contents.of(cases.size(), channel, channel, outcomes);
                arrays.keySet().retainAll(List.of(wanted.split(" ")));
                cases.add(arrays);
            }
            spool.add(0, arrange.apply(cases));
            Target.of(Locations.onThisMachine(folder + "/" + name), true, CONF).write(spool.variables(true));
        }
    }

    private Study read(String designs, String... options) throws IOException {
        Path file = Files.writeString(
                folder.resolve("study.yaml"),
                SCENE + "schemes: [" + MAKER + ", mine]\ndesigns: {mine: '" + designs + "'}");
        return StudyReader.read(Locations.onThisMachine(file.toString()), List.of(options), CONF);
    }

    private static List<List<Outcome>> outcomes(Study study) {
        List<List<Outcome>> all = new ArrayList<>();
        try (OpenTrials trials = study.inputs().open(CONF)) {
            trials.trial(study.points().get(0), study.schemes())
                    .run(0, REALIZATIONS, false, (row, index) -> all.add(row));
        }
        return all;
    }

    private void run(Study study) {
        Runner.Options options =
                new Runner.Options("local[1]", false, List.of(), CONF.getClassLoader(), new Runner.Listener() {});
        Runner.run(study, Locations.onThisMachine(folder + "/results"), CONF, options);
    }
}
