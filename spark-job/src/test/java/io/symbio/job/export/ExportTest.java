package io.symbio.job.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.symbio.api.Channel;
import io.symbio.api.ChannelModel;
import io.symbio.api.Design;
import io.symbio.api.Metrics;
import io.symbio.api.OwnArray;
import io.symbio.api.OwnMetric;
import io.symbio.api.Problem;
import io.symbio.api.Scheme;
import io.symbio.internal.channel.ChannelSource;
import io.symbio.internal.channel.FadingChannels;
import io.symbio.internal.parameter.Point;
import io.symbio.job.channelfile.ChannelFile;
import io.symbio.job.channelfile.ChannelReader;
import io.symbio.job.error.BadInputException;
import io.symbio.job.error.RunFailedException;
import io.symbio.job.metric.Metric;
import io.symbio.job.scheme.OpenTrials;
import io.symbio.job.store.Owner;
import io.symbio.job.store.Results;
import io.symbio.job.store.StoredFolders;
import io.symbio.job.store.parquet.ReferenceReader;
import io.symbio.job.study.PointId;
import io.symbio.job.study.Study;
import io.symbio.job.study.StudyReader;
import io.symbio.job.sweep.Runner;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import org.apache.hadoop.conf.Configuration;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;

class ExportTest {
    private static final Configuration CONF = new Configuration();
    private static final ClassLoader LOADER = ExportTest.class.getClassLoader();
    private static final String BASELINES = "schemes: [direct-only, superposition, best-tag]\n";
    private static final String STUDY = """
            realizations: 6
            schemes: [direct-only, superposition, best-tag, exact, io.symbio.job.export.ExportTest$Fickle]
            parameters: {tx_antennas: 5, rx_antennas: 3, tags: 2, channel_knowledge: [perfect, estimated]}
            """;
    private static final String PERFECT = pointId(STUDY, 0);
    private static final String ESTIMATED = pointId(STUDY, 1);

    @TempDir
    static Path results;

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    /** Fails until it is told not to. */
    public static final class Fickle implements Scheme {
        static final AtomicBoolean WORKS = new AtomicBoolean();

        @Override
        public Design design(Problem problem) {
            if (!WORKS.get()) {
                throw new IllegalStateException("no luck");
            }
            return problem.withReceivers(new ZMatrixRMaj(5, 1));
        }
    }

    /** Adds an array that counts up from 100 times the realization. As a metric, it gives that array's first entry. */
    public static final class Eavesdropper implements ChannelModel, OwnMetric {
        static final AtomicBoolean BLOCKED = new AtomicBoolean();

        @Override
        public Channel draw(Problem builtIn) {
            double[] entries = IntStream.range(0, 24)
                    .mapToDouble(i -> i + 100.0 * builtIn.index())
                    .toArray();
            Channel channel = builtIn.channel().withExtra("eve", new OwnArray(List.of(2, 3, 4), false, entries));
            return BLOCKED.get() ? channel.with("direct", channel.direct().createLike()) : channel;
        }

        @Override
        public double of(Problem truth, Design design, Metrics scores) {
            return truth.channel().extra().get("eve").data()[0];
        }
    }

    @BeforeAll
    static void runStudy() {
        run(STUDY, results);
    }

    @ParameterizedTest
    @ValueSource(strings = {"case.npz", "case.MAT"})
    void anExportedRealizationGivesTheSameBaselinesAgain(String name) throws IOException {
        Path file = export(results, PERFECT, 4, name);
        assertThat(folder.toFile().list()).containsExactly(name);
        Path again = folder.resolve("again");
        String study = BASELINES + "channels: '" + file + "'";
        run(study, again);
        for (String scheme : List.of("direct-only", "superposition", "best-tag")) {
            for (String metric : List.of("primary_sinr", "tag_sinr", "tag_ber")) {
                assertThat(row(again, PERFECT, 0, scheme).get(metric))
                        .isNotNull()
                        .isEqualTo(row(results, PERFECT, 4, scheme).get(metric));
            }
        }

        export(again, PERFECT, 0, "from-a-file.npz");
        Path moved = Files.move(file, folder.resolve("elsewhere.dat"));
        assertThatThrownBy(() -> export(again, PERFECT, 0, "lost.npz"))
                .hasMessageContaining("say where with --channels");
        assertThat(export(again, new Export.Request(PERFECT, Selection.one(0), null, hadoop(moved)), "found.npz"))
                .hasSameBinaryContentAs(folder.resolve("from-a-file.npz"));
        Files.copy(export(results, PERFECT, 5, "other.npz"), file, StandardCopyOption.REPLACE_EXISTING);
        assertThatThrownBy(() -> export(again, PERFECT, 0, "stale.npz"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("has changed since the run");
    }

    @Test
    void holdsDesignsEstimatesAndFailures() throws IOException {
        try (MatFile file =
                Mat5.readFromFile(export(results, ESTIMATED, 2, "case.mat").toFile())) {
            Matrix transmit = file.getMatrix("v_best_tag");
            double power = 0;
            for (int m = 0; m < 5; m++) {
                power += Math.pow(transmit.getDouble(m), 2) + Math.pow(transmit.getImaginaryDouble(m), 2);
            }
            assertThat(power).isCloseTo(0.01, withinPercentage(1e-9));
            assertThat(file.getMatrix("u_exact").getDimensions()).containsExactly(3, 3);
            assertThat(file.getMatrix("primary_sinr_exact").getDouble(0))
                    .isEqualTo(row(results, ESTIMATED, 2, "exact").get("primary_sinr"));
            double truth = file.getMatrix("direct").getDouble(4, 2);
            assertThat(file.getMatrix("estimated_direct").getDouble(4, 2))
                    .isNotEqualTo(truth)
                    .isBetween(truth - 2e-7, truth + 2e-7);
            assertThat(file.getChar("status_ExportTest_Fickle").getString()).isEqualTo("error");
            assertThat(file.getChar("message_ExportTest_Fickle").getString()).contains("no luck");
            assertThat(file.getChar("parameters").getString())
                    .contains("\"tags\": 2, ", "\"channel_knowledge\": \"estimated\"");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"range.npz", "range.mat"})
    void aRangeIsAChannelFileOfThoseRealizations(String name) {
        Path file = export(results, new Export.Request(PERFECT, Selection.parse("2-5"), null, null), name);
        ChannelFile range = ChannelFile.inspect(hadoop(file), CONF);
        ChannelSource drawn =
                FadingChannels.of(StudyReader.parse(STUDY).points().get(0), 1);

        assertThat(range.realizations()).isEqualTo(4);
        try (ChannelReader reader = range.open(CONF)) {
            for (int r = 0; r < 4; r++) {
                assertThat(reader.channel(r)).usingRecursiveComparison().isEqualTo(drawn.channel(2 + r));
            }
        }
    }

    @Test
    void aRangeHoldsEachSchemesScoresAlongTheLastAxis() throws IOException {
        Path all = export(results, new Export.Request(ESTIMATED, Selection.parse("all"), null, null), "all.mat");
        try (MatFile file = Mat5.readFromFile(all.toFile())) {
            assertThat(file.getMatrix("estimated_forward").getDimensions()).containsExactly(5, 2, 6);
            assertThat(file.getMatrix("v_exact").getDimensions()).containsExactly(5, 6);
            assertThat(file.getMatrix("u_exact").getDimensions()).containsExactly(3, 3, 6);
            for (int r = 0; r < 6; r++) {
                Map<String, Object> row = row(results, ESTIMATED, r, "exact");
                assertThat(file.getMatrix("realization").getLong(0, r)).isEqualTo(r);
                assertThat(file.getMatrix("bound_exact").getDouble(0, r)).isEqualTo(row.get("primary_sinr_bound"));
                assertThat(file.getMatrix("targets_met_exact").getBoolean(0, r)).isEqualTo(row.get("targets_met"));
                assertThat(file.getMatrix("tag_ber_exact").getDouble(1, r))
                        .isEqualTo(((List<?>) row.get("tag_ber")).get(1));
                assertThat(file.getMatrix("ok_ExportTest_Fickle").getBoolean(0, r))
                        .isFalse();
            }
            assertThat(file.getEntries())
                    .extracting(MatFile.Entry::getName)
                    .doesNotContain("bound_best_tag", "v_ExportTest_Fickle");
        }
    }

    @Test
    void aFolderOfTheFirstReleaseExportsAllButItsCorrectedSchemes() throws IOException {
        Path old = StoredFolders.copy("format-1", folder.resolve("old"));
        String id = PointId.of(Results.open(hadoop(old), CONF).study().points().get(1));

        try (MatFile file = Mat5.readFromFile(export(old, id, 3, "old.mat").toFile())) {
            assertThat(file.getMatrix("primary_sinr_best_tag").getDouble(0))
                    .isEqualTo(row(old, id, 3, "best-tag").get("primary_sinr"));
            assertThat(file.getChar("status_bspd").getString()).isEqualTo("superseded");
            assertThat(file.getEntries()).extracting(MatFile.Entry::getName).doesNotContain("v_bspd");
        }
        assertThat(warnings).anyMatch(warning -> warning.startsWith("the designs of bspd cannot be computed again"));
    }

    @Test
    void saysWhatToDoPastTheLimitOfAMatFile() {
        Selection many = Selection.parse("0-199999");

        Target.of(hadoop(folder.resolve("a.npz")), false, CONF).requireRoom("direct", 64 * 16 * 16, many);
        assertThatThrownBy(() -> Target.of(hadoop(folder.resolve("a.mat")), false, CONF)
                        .requireRoom("direct", 64 * 16 * 16, many))
                .hasMessageContainingAll("131,071 realizations of 'direct'", ".npz", "--realizations 0-131070");
    }

    @Test
    void namesTellTheSchemesApartAndKeepTheShortOnesBeside() {
        List<String> schemes =
                List.of("best-tag", "lab.Even", "gain 0.5", "gain 1.5", "gain 2.0", "a.py:design", "lab/b.py:design");

        assertThat(schemes)
                .map(Labels.suffixes(schemes)::get)
                .map(suffixes -> String.join(" ", suffixes))
                .containsExactly(
                        "_best_tag",
                        "_Even",
                        "_5 _gain_0_5",
                        "_5_2 _gain_1_5",
                        "_0 _gain_2_0",
                        "_design _a_design",
                        "_design_2 _b_design");
    }

    @Test
    void membersHaveNumPysLayout() throws IOException {
        try (ZipFile zip = new ZipFile(export(results, PERFECT, 2, "case.npz").toFile())) {
            byte[] member =
                    zip.getInputStream(zip.getEntry("tag_sinr_exact.npy")).readAllBytes();
            assertThat(new String(member, 0, 128, StandardCharsets.ISO_8859_1))
                    .startsWith("\u0093NUMPY\1\0v\0{'descr': '<f8', 'fortran_order': False, 'shape': (2,), }")
                    .endsWith(" \n");
            ByteBuffer values = ByteBuffer.wrap(member).order(ByteOrder.LITTLE_ENDIAN);
            assertThat(List.of(values.getDouble(128), values.getDouble(136)))
                    .isEqualTo(row(results, PERFECT, 2, "exact").get("tag_sinr"));
        }
    }

    @Test
    void refusesWhatItCannotFind() {
        assertThatThrownBy(() -> export(results, "p0", 0, "a.npz"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("no point 'p0'", PERFECT, ESTIMATED);
        for (long realization : new long[] {-1, 6}) {
            assertThatThrownBy(() -> export(results, PERFECT, realization, "a.npz"))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("from 0 to 5");
        }
        for (String range : List.of("100", "3-2", "0-6", "some")) {
            assertThatThrownBy(() ->
                            export(results, new Export.Request(PERFECT, Selection.parse(range), null, null), "a.npz"))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageStartingWith("--realizations must be");
        }
        assertThatThrownBy(() ->
                        export(results, new Export.Request(PERFECT, Selection.one(0), List.of("exakt"), null), "a.npz"))
                .hasMessageContaining("did you mean exact?");
        assertThatThrownBy(() -> export(results, PERFECT, 0, "a.csv"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(".npz or .mat");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void refusesADesignThatDiffersFromItsStoredRow() {
        Fickle.WORKS.set(true);
        try {
            assertThatThrownBy(() -> export(results, PERFECT, 0, "a.npz"))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("Fickle now gives");
        } finally {
            Fickle.WORKS.set(false);
        }
    }

    /** The exported file is the second study's channels, and under the names of a designs file also its designs. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "users: 2, tag_beam: own, reader: separate, tag_elements: 2, reflection_control: optimized",
                "users: 2, tags: 0, utility: primary-rate"
            })
    void everySystemsChannelsAndDesignsComeBackWithTheirScores(String system) throws IOException {
        String study = "{realizations: 3, schemes: [exact], parameters: {" + system + "}}";
        Path dir = folder.resolve("drawn");
        Study drawn = StudyReader.parse(study, "tx_antennas=4", "rx_antennas=1", "surface_elements=5");
        run(drawn.toYaml(), dir);
        String id = PointId.of(drawn.points().get(0));
        Path file = export(dir, new Export.Request(id, Selection.parse("all"), null, null), "all.mat");
        MatFile designs = Mat5.newMatFile();
        for (MatFile.Entry entry : Mat5.readFromFile(file.toFile()).getEntries()) {
            designs.addArray(entry.getName().replace("_exact", ""), entry.getValue());
        }
        Mat5.writeToFile(designs, folder.resolve("designs.mat").toFile());
        Study back = StudyReader.parse(
                study, "channels=" + file, "schemes=mine", "designs.mine=" + folder.resolve("designs.mat"));

        assertThat(back.points()).isEqualTo(drawn.points());
        try (OpenTrials trials = back.inputs().open(CONF)) {
            trials.trial(back.points().get(0), back.schemes())
                    .run(
                            0,
                            3,
                            false,
                            (rows, index) -> assertThat(Metric.OBJECTIVE.of(rows.get(0)))
                                    .isCloseTo(
                                            (Double)
                                                    row(dir, id, index, "exact").get("objective"),
                                            withinPercentage(1e-7)));
        }
    }

    @Test
    void holdsTheUsersArraysAndMetricsAndComparesThemToo() throws IOException {
        String own = Eavesdropper.class.getName();
        String study = "{realizations: 3, schemes: [best-tag], channels: " + own + ", metrics: {leak: " + own + ", ok: "
                + own + "}}";
        Path dir = folder.resolve("own");
        run(study, dir);
        Export.Request all = new Export.Request(PointId.of(Point.of(Map.of())), Selection.parse("all"), null, null);

        try (MatFile file = Mat5.readFromFile(export(dir, all, "own.mat").toFile())) {
            assertThat(file.getMatrix("eve").getDimensions()).containsExactly(2, 3, 4, 3);
            assertThat(file.getMatrix("eve").getDouble(new int[] {1, 0, 2, 2})).isEqualTo(12 + 2 + 200);
            assertThat(file.getMatrix("leak_best_tag").getDouble(0, 2)).isEqualTo(200);
            assertThat(file.getMatrix("own_ok_best_tag").getDouble(0, 1)).isEqualTo(100);
        }
        Eavesdropper.BLOCKED.set(true);
        try {
            assertThatThrownBy(() -> export(
                            dir, new Export.Request(all.pointId(), Selection.one(0), List.of(), null), "stale.npz"))
                    .hasMessageContaining("best-tag now gives other scores");
        } finally {
            Eavesdropper.BLOCKED.set(false);
        }
    }

    @Test
    void removesTheDraftOfAKilledExportButNotOfALiveOne() throws IOException {
        String live = Owner.current().newClaimName();
        // The same process id with another start is a process that has ended.
        String killed = live.replaceFirst("_\\d+(_[0-9a-f]+)$", "_1$1");
        for (String owner : List.of(live, killed, "elsewhere", "long-ago")) {
            Files.createFile(folder.resolve(".symbio-" + owner + ".tmp"));
        }
        Files.setLastModifiedTime(folder.resolve(".symbio-long-ago.tmp"), FileTime.fromMillis(0));

        export(results, PERFECT, 0, "a.npz");

        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder("a.npz", ".symbio-" + live + ".tmp", ".symbio-elsewhere.tmp");
    }

    @Test
    void replacesAFileOnlyWhenAsked() throws IOException {
        Path file = Files.writeString(folder.resolve("mine.npz"), "measurements");
        assertThatThrownBy(() -> export(results, PERFECT, 0, "mine.npz"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("--overwrite");
        assertThatThrownBy(() -> export(results, PERFECT, 0, "mine.npz/below.npz"))
                .isInstanceOf(RunFailedException.class)
                .hasMessageContaining("cannot write");
        assertThat(file).hasContent("measurements");
        Export.run(
                hadoop(results),
                new Export.Request(PERFECT, Selection.one(0), null, null),
                hadoop(file),
                true,
                CONF,
                new Export.Watcher() {});
        assertThat(file).hasSameBinaryContentAs(export(results, PERFECT, 0, "new/folder/same.npz"));
    }

    private Path export(Path from, String pointId, long realization, String name) {
        return export(from, new Export.Request(pointId, Selection.one(realization), null, null), name);
    }

    private Path export(Path from, Export.Request request, String name) {
        Path file = folder.resolve(name);
        Export.run(hadoop(from), request, hadoop(file), false, CONF, new Export.Watcher() {
            @Override
            public void warn(String message) {
                warnings.add(message);
            }
        });
        return file;
    }

    private static void run(String study, Path out) {
        Runner.Options options = new Runner.Options("local[1]", false, List.of(), LOADER, new Runner.Listener() {});
        Runner.run(StudyReader.parse(study), hadoop(out), CONF, options);
    }

    private static Map<String, Object> row(Path dir, String pointId, long realization, String scheme) {
        return ReferenceReader.read(dir.resolve("realizations")).stream()
                .filter(row -> pointId.equals(row.get("point_id"))
                        && scheme.equals(row.get("scheme"))
                        && Long.valueOf(realization).equals(row.get("realization")))
                .findFirst()
                .orElseThrow();
    }

    private static String pointId(String study, int index) {
        return PointId.of(StudyReader.parse(study).points().get(index));
    }

    private static org.apache.hadoop.fs.Path hadoop(Path path) {
        return new org.apache.hadoop.fs.Path(path.toUri());
    }
}
