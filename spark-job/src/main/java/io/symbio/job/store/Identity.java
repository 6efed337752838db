package io.symbio.job.store;

import io.symbio.internal.scheme.Schemes;
import io.symbio.internal.trial.Trial;
import io.symbio.job.scheme.Channels;
import io.symbio.job.scheme.TrialInputs;
import io.symbio.job.study.PointId;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * What a row's numbers depend on, apart from its point, its realization and its scheme's name. Each row file carries it
 * in its footer.
 *
 * @param channelHash that of the one channel file; {@link #OWN_CHANNELS}; or empty where Symbio draws them
 * @param hashes of the user's own code and files, by {@linkplain TrialInputs subject}. A file's rows have the metrics
 *     that are named here.
 * @param schemeVersions read through {@link #schemeVersion}
 * @param revisions the {@linkplain Findings#revision revision} of each subject, where that is not 0
 */
public record Identity(
        int modelVersion,
        long seed,
        String channelHash,
        Map<String, String> hashes,
        Map<String, Integer> schemeVersions,
        Map<String, Integer> revisions)
        implements Serializable {
    /** Stands for a channel model, or for a file at each point, which {@code hashes} then tell apart. */
    public static final String OWN_CHANNELS = "own";

    /** The version of every scheme in format 1, which stored none. */
    static final int FIRST_VERSION = 1;

    /** Formats 1 and 2 hashed code in a way that cannot be repeated. Only the probe can judge such rows. */
    private static final Pattern OLD_CODE_HASH = Pattern.compile("[0-9a-f]{32}");

    private static final String UNKNOWN_HASH = "";
    private static final String AT_POINT = " at point ";

    private static final String FORMAT = "symbio.format_version";
    private static final String MODEL = "symbio.model_version";
    private static final String SEED = "symbio.seed";
    private static final String CHANNELS = "symbio.channel_hash";
    private static final String HASH = "symbio.plug_in.";
    private static final String SCHEME_VERSION = "symbio.scheme_version.";
    private static final String REVISION = "symbio.revision.";

    /** Returns the identity of rows that are computed now, into a folder with these findings. */
    public static Identity of(TrialInputs inputs, Map<String, Findings> findings) {
        Map<String, String> hashes = inputs.hashes();
        inputs.sources()
                .forEach((subject, source) -> source.hashesByPoint()
                        .forEach((point, hash) -> hashes.put(subject + AT_POINT + PointId.of(point), hash)));
        Channels channels = inputs.channels();
        channels.files()
                .forEach((point, file) -> hashes.put(
                        TrialInputs.CHANNELS + AT_POINT + PointId.of(point), file.contentHash() + file.extraHash()));
        if (channels.file() != null) {
            // Only the user's code reads a file's other arrays, so they outdate no built-in scheme's rows.
            String extra = "extra " + channels.file().extraHash();
            inputs.hashes().keySet().forEach(subject -> hashes.put(subject + AT_POINT + "any", extra));
        }
        String channelHash =
                channels.file() != null ? channels.file().contentHash() : channels.isOwn() ? OWN_CHANNELS : "";
        Map<String, Integer> versions = new TreeMap<>();
        Schemes.BUILT_IN.forEach(
                name -> versions.put(name, Schemes.builtIn(name).orElseThrow().version()));
        return new Identity(Trial.MODEL_VERSION, inputs.seed(), channelHash, hashes, versions, Map.of())
                .revised(findings);
    }

    public Identity revised(Map<String, Findings> findings) {
        Map<String, Integer> revised = new TreeMap<>();
        findings.forEach((subject, found) -> revised.put(subject, found.revision()));
        revised.values().removeIf(revision -> revision == 0);
        return new Identity(modelVersion, seed, channelHash, hashes, schemeVersions, revised);
    }

    static Identity fromMetadata(Map<String, String> metadata, String where) {
        Manifest.requireReadable(formatOf(metadata), where);
        Map<String, String> hashes = under(HASH, metadata, hash -> hash);
        hashes.replaceAll((subject, hash) -> OLD_CODE_HASH.matcher(hash).matches() ? UNKNOWN_HASH : hash);
        return new Identity(
                Integer.parseInt(require(metadata, MODEL)),
                Long.parseLong(require(metadata, SEED)),
                require(metadata, CHANNELS),
                hashes,
                under(SCHEME_VERSION, metadata, Integer::valueOf),
                under(REVISION, metadata, Integer::valueOf));
    }

    static int formatOf(Map<String, String> metadata) {
        return Integer.parseInt(require(metadata, FORMAT));
    }

    public Map<String, String> toMetadata() {
        Map<String, String> metadata = new TreeMap<>();
        metadata.put(FORMAT, Integer.toString(Manifest.FORMAT_VERSION));
        metadata.put(MODEL, Integer.toString(modelVersion));
        metadata.put(SEED, Long.toString(seed));
        metadata.put(CHANNELS, channelHash);
        hashes.forEach((subject, hash) -> metadata.put(HASH + subject, hash));
        schemeVersions.forEach((name, version) -> metadata.put(SCHEME_VERSION + name, version.toString()));
        revisions.forEach((subject, revision) -> metadata.put(REVISION + subject, revision.toString()));
        return metadata;
    }

    /** Returns a hash that changes whenever one scheme's values in one column may, but not with other schemes or metrics. */
    public String stampOf(String scheme, String column) {
        Predicate<String> bears = List.of(scheme, TrialInputs.CHANNELS, TrialInputs.metric(column))::contains;
        Map<String, String> own = new TreeMap<>(hashes);
        own.keySet().removeIf(key -> !bears.test(subjectOf(key)));
        Map<String, Integer> revised = new TreeMap<>(revisions);
        revised.keySet().removeIf(bears.negate());
        return DigestUtils.sha256Hex(List.of(modelVersion, seed, channelHash, schemeVersion(scheme), own, revised)
                .toString());
    }

    int schemeVersion(String scheme) {
        return schemeVersions.getOrDefault(scheme, FIRST_VERSION);
    }

    int revision(String subject) {
        return revisions.getOrDefault(subject, 0);
    }

    /** Returns whether stored rows of a scheme are of its present version and revision, and on the present channels. */
    boolean keeps(String scheme, Identity stored) {
        return schemeVersion(scheme) == stored.schemeVersion(scheme)
                && hasSameRevision(scheme, stored)
                && hasSameRevision(TrialInputs.CHANNELS, stored);
    }

    /** Returns the subjects of those of its metrics that stored rows have as they are now. */
    Set<String> metricsKept(Identity stored) {
        Set<String> kept = stored.metrics();
        kept.removeIf(metric -> !hasSameRevision(metric, stored));
        return kept;
    }

    /** Returns the subjects of its metrics. */
    Set<String> metrics() {
        return hashes.keySet().stream()
                .map(Identity::subjectOf)
                .filter(TrialInputs::isMetric)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns the subjects whose code or files are not those that made a file's rows, and that are not yet revised. */
    Stream<String> changedSince(RowFile.Origin file, Set<String> schemes) {
        Identity stored = file.identity();
        // A built-in scheme may have the name that one of the user's had before that scheme was released.
        return stored.hashes.entrySet().stream()
                .filter(hash -> hashes.containsKey(hash.getKey())
                        ? !hash.getValue().equals(UNKNOWN_HASH)
                                && !hash.getValue().equals(hashes.get(hash.getKey()))
                        : schemes.contains(hash.getKey()))
                .map(hash -> subjectOf(hash.getKey()))
                .filter(subject ->
                        !TrialInputs.isScheme(subject) || file.schemes().contains(subject))
                .filter(subject -> hasSameRevision(subject, stored));
    }

    /** Returns the identity of the rows that stay in an older file. They gain no metric, and lose outdated ones. */
    Identity ofRowsKept(Identity stored) {
        Map<String, String> kept = new TreeMap<>(stored.hashes);
        kept.replaceAll((subject, hash) -> hash.equals(UNKNOWN_HASH) ? hashes.getOrDefault(subject, hash) : hash);
        Set<String> metrics = metricsKept(stored);
        kept.keySet().removeIf(key -> TrialInputs.isMetric(key) && !metrics.contains(subjectOf(key)));
        return new Identity(modelVersion, seed, channelHash, kept, schemeVersions, revisions);
    }

    /** Returns, in words, each reason why this study's rows cannot stand beside the stored ones. */
    List<String> conflictsWith(Identity stored) {
        List<String> conflicts = new ArrayList<>();
        if (seed != stored.seed) {
            conflicts.add("seed is " + seed + ", but the stored rows have seed " + stored.seed);
        }
        if (!channelHash.equals(stored.channelHash)) {
            conflicts.add("channels come from " + source(channelHash) + ", but the stored rows' came from "
                    + source(stored.channelHash));
        }
        if (modelVersion != stored.modelVersion) {
            conflicts.add("this Symbio has model version " + modelVersion + ", but the stored rows have model version "
                    + stored.modelVersion);
        }
        return conflicts;
    }

    static String require(Map<String, String> metadata, String key) {
        return Objects.requireNonNull(metadata.get(key), "its footer lacks " + key);
    }

    private boolean hasSameRevision(String subject, Identity stored) {
        return revision(subject) == stored.revision(subject);
    }

    private static String subjectOf(String hashKey) {
        return hashKey.split(AT_POINT, 2)[0];
    }

    private static <T> Map<String, T> under(String prefix, Map<String, String> metadata, Function<String, T> parse) {
        Map<String, T> values = new TreeMap<>();
        metadata.forEach((key, value) -> {
            if (key.startsWith(prefix)) {
                values.put(key.substring(prefix.length()), parse.apply(value));
            }
        });
        return values;
    }

    private static String source(String hash) {
        return switch (hash) {
            case "" -> "the fading model";
            case OWN_CHANNELS -> "a model of your own, or a file for each point";
            default -> "a channel file with content hash " + hash;
        };
    }
}
