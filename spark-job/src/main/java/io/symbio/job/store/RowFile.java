package io.symbio.job.store;

import io.symbio.job.error.BadInputException;
import io.symbio.job.store.parquet.TableReader;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What the footer of a file in {@code realizations/} says of it. Its rows are those of its blocks, in order. */
record RowFile(String name, Identity identity, List<String> columns, List<Block> blocks) {
    static final String BLOCKS = "symbio.blocks";

    private static final Pattern NAME = Pattern.compile("rows-\\d{7,18}-[0-9a-f]{16}\\.parquet");

    /** The number puts the files in the order of their rows; the rest keeps any two runs' names apart. */
    static String newName(long number) {
        return String.format(Locale.ROOT, "rows-%07d-%s.parquet", number, Folder.uniqueName());
    }

    static boolean hasRowFileName(String name) {
        return NAME.matcher(name).matches();
    }

    static long numberOf(String name) {
        return Long.parseLong(name.substring(name.indexOf('-') + 1, name.lastIndexOf('-')));
    }

    static RowFile read(Folder folder, String name) {
        String file = Folder.ROWS + "/" + name;
        return folder.access("read", file, (fs, path) -> {
            try (TableReader reader = new TableReader(fs, path)) {
                Identity identity = Identity.fromMetadata(reader.metadata(), folder.describe(file));
                List<Block> blocks = Identity.require(reader.metadata(), BLOCKS)
                        .lines()
                        .map(Block::fromLine)
                        .toList();
                long[] starts = reader.groupStarts();
                if (starts[starts.length - 1]
                        != blocks.stream().mapToLong(Block::rows).sum()) {
                    throw new IllegalStateException("it does not hold the rows that its footer lists");
                }
                return new RowFile(name, identity, reader.columns(), blocks);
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
