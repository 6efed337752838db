package io.symbio.job.study;

import io.symbio.internal.parameter.Point;
import io.symbio.job.channelfile.ChannelFile;
import java.io.InputStream;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Reads and checks a study. Whatever is wrong with it is a {@link io.symbio.job.error.BadInputException} that gives
 * the file, the line, the key and the cause.
 */
public final class StudyReader {
    private static final long DEFAULT_SEED = 1;
    private static final long DEFAULT_REALIZATIONS = 200;

    /** A stored study has its ranges and aliases written out, so it may be larger than the user's. */
    private static final int STORED_FILE_BYTES = 256 << 20;

    private final Document document;
    private final SchemeList schemes;
    private final OwnCode code;
    private final @Nullable ChannelReference channels;
    private final Set<String> warnings = new LinkedHashSet<>();

    private StudyReader(Document document, StudyFolder folder) {
        this(document, folder, false);
    }

    private StudyReader(Document document, StudyFolder folder, boolean forCode) {
        this.document = document;
        schemes = new SchemeList(document, folder);
        code = new OwnCode(document, folder);
        boolean hasCode = forCode
                || schemes.hasPlugIns()
                || !schemes.python().isEmpty()
                || !code.metrics().isEmpty();
        channels = document.get(ChannelReference.KEY)
                .filter(field -> code.channelModel().isEmpty())
                .map(field -> new ChannelReference(field, document, folder, hasCode))
                .orElse(null);
    }

    /**
     * Reads a study that is about to run. Its channel file is checked and its plug-ins are loaded.
     *
     * @param overrides the {@code --set} options, each {@code KEY=VALUE}; of two for one key, the later holds
     * @param conf reaches the file systems; its class loader sees the plug-ins
     */
    public static Study read(Path file, List<String> overrides, Configuration conf) {
        return read(file, overrides, conf, Map.of());
    }

    /** Reads a study that is about to run, and may name the files of spark-submit's {@code --files}. */
    public static Study read(Path file, List<String> overrides, Configuration conf, Map<String, ShippedFile> shipped) {
        Path full = full(file, conf);
        Document document =
                new Document(StudyText.read(full, Limits.FILE_BYTES, conf), Locations.display(full), overrides);
        return new StudyReader(document, StudyFolder.around(full, conf, shipped)).runnable();
    }

    /** Reads a study that is about to run from a stream, as if it were a file in the working directory. */
    public static Study read(InputStream in, List<String> overrides, Configuration conf) {
        return ofStream(in, overrides, conf, false).runnable();
    }

    /** The same, for a caller whose own code gets the channels, and so also a channel file's other arrays. */
    public static Study readForCode(InputStream in, Configuration conf) {
        return ofStream(in, List.of(), conf, true).runnable();
    }

    private static StudyReader ofStream(InputStream in, List<String> overrides, Configuration conf, boolean forCode) {
        Document document = new Document(StudyText.read("study", () -> in, Limits.FILE_BYTES), "study", overrides);
        return new StudyReader(document, new StudyFolder(Locations.onThisMachine(""), conf, Map.of()), forCode);
    }

    /** Reads a result folder's {@code study.yaml}. This needs neither its plug-ins nor its channel file. */
    public static Study readStored(Path file, Configuration conf) {
        Path full = full(file, conf);
        Document document =
                new Document(StudyText.read(full, STORED_FILE_BYTES, conf), Locations.display(full), List.of());
        return new StudyReader(document, StudyFolder.around(full, conf, Map.of())).study(null);
    }

    /** Reads a study from text, as if it were a file in the working directory. */
    public static Study parse(String yaml, String... overrides) {
        StudyFolder here = new StudyFolder(Locations.onThisMachine(""), new Configuration(), Map.of());
        return new StudyReader(new Document(yaml, "study", List.of(overrides)), here).runnable();
    }

    private static Path full(Path file, Configuration conf) {
        return file.toUri().getScheme() == null
                ? Locations.qualified(file.toUri().getPath(), conf)
                : file;
    }

    private Study runnable() {
        schemes.checkCode();
        code.check();
        document.fieldsOf(DesignReference.KEY).values().stream()
                .filter(line -> !schemes.names().contains(line.key()) && !document.isOverridden("schemes"))
                .forEach(line -> warnings.add(line.place()
                        .describe(line.key(), "these designs are not scored, since schemes does not list them")));
        if (document.isBlank()) {
            warnings.add(document.start() + ": the study is empty, so all that --set does not give has its default");
        }
        if (document.get(PythonReference.TIMEOUT_KEY).isPresent()
                && schemes.python().isEmpty()
                && code.functions().findAny().isEmpty()
                && !document.isOverridden("schemes")) {
            warn(PythonReference.TIMEOUT_KEY, "has no effect, since the study names no Python function");
        }
        document.get(ChannelReference.ORDER_KEY).ifPresent(this::checkOrder);
        Study study = study(channels);
        schemes.checkServes(study);
        Answerability.check(document, study);
        return study;
    }

    private void checkOrder(KeyValue order) {
        if (!order.text("random").equalsIgnoreCase("random")) {
            throw order.mustBe("random, or left out");
        }
        if (channels == null) {
            warn(order.key(), "has no effect without a channel file");
        }
    }

    /** @param opened the channel files, if they are to be read now */
    private Study study(@Nullable ChannelReference opened) {
        long seed = document.get("seed")
                .map(field -> Numbers.count(field, 0, Long.MAX_VALUE))
                .orElse(DEFAULT_SEED);
        boolean saveBeamformers = document.get("save").map(StudyReader::saves).orElse(false);
        List<Sweep> sweeps = SweepReader.read(document, opened, schemes.names(), warnings);
        Stopping stopping = document.get("stopping")
                .map(field -> StoppingReader.read(
                        field, schemes.names(), code.metrics().keySet(), sweeps, warnings))
                .orElse(null);
        List<Point> points = sweeps.stream()
                .flatMap(sweep -> sweep.points().stream())
                .distinct()
                .toList();
        Map<ChannelFile, List<Point>> files = opened == null ? Map.of() : opened.byFile(points);
        files.forEach((file, itsPoints) -> warnings.addAll(file.warnings(itsPoints)));
        Comparator<ChannelFile> byLength = Comparator.comparingLong(ChannelFile::realizations);
        long realizations = realizations(files.keySet().stream().min(byLength).orElse(null), stopping);
        if (opened != null && !opened.hasRandomOrder()) {
            realizations = allowForOrder(Collections.max(files.keySet(), byLength), realizations, stopping);
        }
        Map<String, String> labels = SchemeLabels.read(document, schemes.names(), warnings);
        return new Study(
                seed,
                realizations,
                schemes,
                code,
                channels,
                labels,
                sweeps,
                points,
                saveBeamformers,
                Optional.ofNullable(stopping),
                QuestionReader.read(document, sweeps, code.metrics().keySet()),
                List.copyOf(warnings));
    }

    private static boolean saves(KeyValue save) {
        for (KeyValue item : save.items()) {
            if (!item.text("beamformers").toLowerCase(Locale.ROOT).equals("beamformers")) {
                throw item.mustBe("beamformers");
            }
        }
        return true;
    }

    private long realizations(@Nullable ChannelFile file, @Nullable Stopping stopping) {
        Optional<KeyValue> field = document.get("realizations");
        Optional<Long> given = field.map(count -> inFile(count, Numbers.count(count, 1, Limits.REALIZATIONS), file));
        if (stopping == null) {
            return given.orElse(file == null ? DEFAULT_REALIZATIONS : file.realizations());
        }
        KeyValue capField = StoppingReader.cap(document.get("stopping").orElseThrow());
        long cap = inFile(capField, stopping.maxRealizations(), file);
        long first = given.orElse(Math.min(DEFAULT_REALIZATIONS, cap));
        if (first > cap) {
            throw capField.mustBe("at least realizations, which is " + first);
        }
        return first;
    }

    /**
     * A file may be ordered, as along a route, and then its first realizations say little of the rest, however narrow
     * their interval. So a stopping rule is tested at its cap alone.
     *
     * @return the first checkpoint
     */
    private long allowForOrder(ChannelFile file, long realizations, @Nullable Stopping stopping) {
        String remedy = "If the file's order is random, say so with 'channel_order: random'";
        long used = stopping == null ? realizations : stopping.maxRealizations();
        if (realizations < used) {
            warn(
                    "stopping",
                    "every point runs to max_realizations, since stopping early in an ordered channel file"
                            + " would bias the result. " + remedy);
        }
        if (used < file.realizations()) {
            warn(
                    stopping == null ? "realizations" : "stopping",
                    "only the first " + used + " of the channel file's " + file.realizations()
                            + " realizations are used, which is no fair sample of an ordered file. " + remedy);
        }
        return used;
    }

    private void warn(String key, String message) {
        warnings.add(document.getOrNull(key).place().describe(key, message));
    }

    private static long inFile(KeyValue field, long realizations, @Nullable ChannelFile file) {
        if (file != null && realizations > file.realizations()) {
            throw field.error("is " + realizations + ", but the channel file holds only " + file.realizations());
        }
        return realizations;
    }
}
