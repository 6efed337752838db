package io.symbio.job.store;

import static io.symbio.job.store.Json.number;
import static io.symbio.job.store.Json.text;

import io.symbio.job.error.BadInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * {@code manifest.json}: the folder's format, and the state of its latest run.
 *
 * @param schemeVersions read through {@link #schemeVersion}
 * @param error why the run failed; otherwise empty
 * @param partial whether a time limit ended the run before the study was done
 * @param warnings what a reader of the results should know, in whole sentences
 * @param channelHash as in {@link Identity}
 * @param findings by subject, also for those that the latest study no longer has
 * @param sparkVersion empty if the run needed no Spark
 * @param started an ISO 8601 instant
 * @param finished likewise; empty while the run lasts
 */
public record Manifest(
        int formatVersion,
        String productVersion,
        int modelVersion,
        Map<String, Integer> schemeVersions,
        State state,
        String error,
        boolean partial,
        List<String> warnings,
        long seed,
        String channelHash,
        Map<String, Findings> findings,
        RowCounts rows,
        String sparkVersion,
        String javaVersion,
        String started,
        String finished) {

    /** The newest format that this release reads, and the one that it writes. */
    public static final int FORMAT_VERSION = 3;

    private static final String PRODUCT = "symbio";

    /** A run that was killed stays {@code RUNNING}. */
    public enum State {
        RUNNING,
        COMPLETE,
        FAILED;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * Where the folder's rows came from.
     *
     * @param computed by this run
     * @param reused by this run, from earlier ones
     * @param other stored, but not part of this run's study
     */
    public record RowCounts(long computed, long reused, long other) {}

    /** Returns the version of a built-in scheme that a complete folder's rows and tables come from. */
    public int schemeVersion(String scheme) {
        return schemeVersions.getOrDefault(scheme, Identity.FIRST_VERSION);
    }

    /** Returns the subjects that have been found not to repeat themselves. */
    public List<String> unrepeatable() {
        return findings.entrySet().stream()
                .filter(found -> found.getValue().isUnrepeatable())
                .map(Map.Entry::getKey)
                .toList();
    }

    /**
     * Returns nothing if the folder has no manifest that Symbio wrote.
     *
     * @throws BadInputException if its format is newer than this release
     */
    public static Optional<Manifest> read(Folder folder) {
        Map<?, ?> json = folder.read(Folder.MANIFEST).map(Json::parse).orElse(Map.of());
        if (!PRODUCT.equals(json.get("product")) || !(json.get("format_version") instanceof Number format)) {
            return Optional.empty();
        }
        requireReadable(format.longValue(), folder.toString());
        String state = text(json, "state");
        return Optional.of(new Manifest(
                format.intValue(),
                text(json, "product_version"),
                (int) number(json, "model_version"),
                Json.each(Json.object(json, "scheme_versions"), (all, name) -> (int) number(all, name)),
                state.equals("complete") ? State.COMPLETE : state.equals("failed") ? State.FAILED : State.RUNNING,
                text(json, "error"),
                Boolean.TRUE.equals(json.get("partial")),
                Json.texts(json, "warnings"),
                number(json, "seed"),
                text(json, "channel_hash"),
                Json.each(
                        Json.object(json, "findings"), (all, subject) -> Findings.fromJson(Json.object(all, subject))),
                new RowCounts(number(json, "rows_computed"), number(json, "rows_reused"), number(json, "rows_other")),
                text(json, "spark_version"),
                text(json, "java_version"),
                text(json, "started"),
                text(json, "finished")));
    }

    static void requireReadable(long formatVersion, String where) {
        if (formatVersion > FORMAT_VERSION) {
            throw new BadInputException(where + " has result format version " + formatVersion
                    + ", and this Symbio reads up to version " + FORMAT_VERSION + ". Use a newer Symbio.");
        }
    }

    public void write(Folder folder) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("product", PRODUCT);
        json.put("format_version", formatVersion);
        json.put("product_version", productVersion);
        json.put("model_version", modelVersion);
        json.put("scheme_versions", new TreeMap<>(schemeVersions));
        json.put("state", state.label());
        json.put("error", error);
        json.put("partial", partial);
        json.put("warnings", warnings);
        json.put("seed", seed);
        json.put("channel_hash", channelHash);
        Map<String, Object> bySubject = new TreeMap<>();
        findings.forEach((subject, found) -> bySubject.put(subject, found.toJson()));
        json.put("findings", bySubject);
        json.put("rows_computed", rows.computed());
        json.put("rows_reused", rows.reused());
        json.put("rows_other", rows.other());
        json.put("spark_version", sparkVersion);
        json.put("java_version", javaVersion);
        json.put("started", started);
        json.put("finished", finished);
        folder.replace(Folder.MANIFEST, out -> out.write(Json.format(json)));
    }
}
