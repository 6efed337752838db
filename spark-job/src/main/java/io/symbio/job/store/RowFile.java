package io.symbio.job.store;

import io.symbio.job.error.BadInputException;
import io.symbio.job.store.parquet.TableReader;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.hadoop.fs.FileStatus;

/** What a row file's footer says of it. Its rows are those of its blocks, in order. */
record RowFile(String name, Origin origin, List<Block> blocks, Timings timings) implements Serializable {
    private static final String BLOCKS = "symbio.blocks";
    private static final String SECONDS = "symbio.seconds";
    private static final Pattern NAME = Pattern.compile("rows-\\d{7,18}-[0-9a-f]{16}\\.parquet");

    /** All that a footer says but which realizations the file holds. Thousands of files share a few of these. */
    record Origin(int format, Identity identity, RowSchema schema, Set<String> schemes) implements Serializable {
        /** Returns whether files of the two may stand in one folder. */
        boolean agreesWith(Origin other) {
            return identity.conflictsWith(other.identity).isEmpty()
                    && schema.conflictsWith(other.schema).isEmpty()
                    && other.schema.conflictsWith(schema).isEmpty()
                    && schemes.stream()
                            .filter(other.schemes::contains)
                            .allMatch(name -> identity.schemeVersion(name) == other.identity.schemeVersion(name));
        }
    }

    /** The number puts the files in the order of their rows; the rest keeps any two attempts' names apart. */
    static String newName(long number) {
        return String.format(Locale.ROOT, "rows-%07d-%s.parquet", number, Folder.uniqueName());
    }

    /** Names a copy of some of its rows, the same each time. */
    String nameOfPart(List<Block> part) {
        return String.format(
                Locale.ROOT, "rows-%07d-%.16s.parquet", numberOf(name), DigestUtils.sha256Hex(name + part));
    }

    static boolean hasRowFileName(String name) {
        return NAME.matcher(name).matches();
    }

    static long numberOf(String name) {
        return Long.parseLong(name.substring(name.indexOf('-') + 1, name.lastIndexOf('-')));
    }

    static Map<String, String> footer(Identity identity, RowSchema schema, List<Block> blocks, Timings timings) {
        Map<String, String> metadata = new TreeMap<>(identity.toMetadata());
        metadata.put(BLOCKS, blocks.stream().map(Block::toLine).collect(Collectors.joining("\n")));
        metadata.putAll(schema.toMetadata());
        metadata.put(SECONDS, timings.toText());
        return metadata;
    }

    /** Reads a file of a sub-folder's listing. */
    static RowFile read(Folder folder, String subFolder, FileStatus listed) {
        String name = listed.getPath().getName();
        String file = subFolder + "/" + name;
        return folder.access("read", file, (fs, path) -> {
            try (TableReader reader = new TableReader(fs, listed)) {
                Map<String, String> metadata = reader.metadata();
                Identity identity = Identity.fromMetadata(metadata, folder.describe(file));
                List<Block> blocks = Identity.require(metadata, BLOCKS)
                        .lines()
                        .map(Block::fromLine)
                        .toList();
                long[] starts = reader.groupStarts();
                if (starts[starts.length - 1]
                        != blocks.stream().mapToLong(Block::rows).sum()) {
                    throw new IllegalStateException("it does not hold the rows that its footer lists");
                }
                Set<String> schemes = new TreeSet<>();
                blocks.forEach(block -> schemes.addAll(block.schemes()));
                RowSchema schema = RowSchema.ofFile(reader.schema(), metadata);
                Origin origin = new Origin(Identity.formatOf(metadata), identity, schema, schemes);
                return new RowFile(name, origin, blocks, Timings.fromText(metadata.getOrDefault(SECONDS, "")));
            } catch (BadInputException e) {
                throw e;
            } catch (RuntimeException e) {
                throw damaged(e);
            }
        });
    }

    /** Parquet reports a file that is not what it should be by unchecked exceptions. */
    static IOException damaged(RuntimeException e) {
        IOException damaged = new IOException("the file is damaged or was rewritten (" + Folder.reason(e)
                + "). Delete it, and the next run computes its rows again.");
        damaged.addSuppressed(e);
        return damaged;
    }
}
