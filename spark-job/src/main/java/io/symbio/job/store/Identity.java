package io.symbio.job.store;

import io.symbio.internal.scheme.Schemes;
import io.symbio.job.scheme.TrialInputs;
import io.symbio.job.study.PointId;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * What a row's numbers depend on, apart from its point, its realization and a built-in scheme's name. Each row file
 * carries it in its footer.
 *
 * @param channelHash empty without a channel file
 * @param plugIns a hash of the code or designs of each of the user's own schemes, by name
 * @param schemeVersions read through {@link #schemeVersion}
 */
public record Identity(
        int modelVersion,
        long seed,
        String channelHash,
        Map<String, String> plugIns,
        Map<String, Integer> schemeVersions)
        implements Serializable {
    /** The version of every scheme in format 1, which stored none. */
    static final int FIRST_VERSION = 1;

    private static final String FORMAT = "symbio.format_version";
    private static final String MODEL = "symbio.model_version";
    private static final String SEED = "symbio.seed";
    private static final String CHANNELS = "symbio.channel_hash";
    private static final String PLUG_IN = "symbio.plug_in.";
    private static final String SCHEME_VERSION = "symbio.scheme_version.";

    /** The identity of rows that this release's schemes compute. */
    public Identity(int modelVersion, long seed, String channelHash, Map<String, String> plugIns) {
        this(modelVersion, seed, channelHash, plugIns, currentVersions());
    }

    /** Returns the hash of each source, and of each file that serves one point alone. */
    public static Map<String, String> hashesOf(TrialInputs inputs) {
        Map<String, String> hashes = inputs.hashes();
        inputs.sources()
                .forEach((subject, source) -> source.hashesByPoint()
                        .forEach((point, hash) -> hashes.put(subject + " at point " + PointId.of(point), hash)));
        return hashes;
    }

    private static Map<String, Integer> currentVersions() {
        Map<String, Integer> versions = new TreeMap<>();
        Schemes.BUILT_IN.forEach(
                name -> versions.put(name, Schemes.builtIn(name).orElseThrow().version()));
        return versions;
    }

    static Identity fromMetadata(Map<String, String> metadata, String where) {
        Manifest.requireReadable(formatOf(metadata), where);
        Map<String, String> plugIns = new TreeMap<>();
        Map<String, Integer> versions = new TreeMap<>();
        metadata.forEach((key, value) -> {
            if (key.startsWith(PLUG_IN)) {
                plugIns.put(key.substring(PLUG_IN.length()), value);
            } else if (key.startsWith(SCHEME_VERSION)) {
                versions.put(key.substring(SCHEME_VERSION.length()), Integer.valueOf(value));
            }
        });
        return new Identity(
                Integer.parseInt(require(metadata, MODEL)),
                Long.parseLong(require(metadata, SEED)),
                require(metadata, CHANNELS),
                plugIns,
                versions);
    }

    static int formatOf(Map<String, String> metadata) {
        return Integer.parseInt(require(metadata, FORMAT));
    }

    Identity withVersionsOf(Identity other) {
        return new Identity(modelVersion, seed, channelHash, plugIns, other.schemeVersions);
    }

    int schemeVersion(String scheme) {
        return schemeVersions.getOrDefault(scheme, FIRST_VERSION);
    }

    public Map<String, String> toMetadata() {
        Map<String, String> metadata = new TreeMap<>();
        metadata.put(FORMAT, Integer.toString(Manifest.FORMAT_VERSION));
        metadata.put(MODEL, Integer.toString(modelVersion));
        metadata.put(SEED, Long.toString(seed));
        metadata.put(CHANNELS, channelHash);
        plugIns.forEach((name, hash) -> metadata.put(PLUG_IN + name, hash));
        schemeVersions.forEach((name, version) -> metadata.put(SCHEME_VERSION + name, version.toString()));
        return metadata;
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
        plugIns.forEach((name, hash) -> {
            if (!stored.plugIns.getOrDefault(name, hash).equals(hash)) {
                conflicts.add("the code or designs of the scheme " + name + " changed since its rows were stored");
            }
        });
        return conflicts;
    }

    static String require(Map<String, String> metadata, String key) {
        return Objects.requireNonNull(metadata.get(key), "its footer lacks " + key);
    }

    private static String source(String hash) {
        return hash.isEmpty() ? "the fading model" : "a channel file with content hash " + hash;
    }
}
