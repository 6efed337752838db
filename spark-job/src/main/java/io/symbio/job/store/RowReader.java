package io.symbio.job.store;

import io.symbio.job.store.PointRows.StoredBlock;
import io.symbio.job.store.parquet.Batch;
import io.symbio.job.store.parquet.TableReader;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads some columns of a scheme's rows in order of realization, however they are spread over files. One row group
 * holds many schemes and points, so the latest few stay decoded. Not thread-safe.
 */
public final class RowReader {
    /** About 60 MB for the summary's columns. */
    private static final long CACHED_ROWS = 400_000;

    /** Files whose parsed footers are kept. A footer takes about 100 kB for each row group. */
    private static final int CACHED_FOOTERS = 16;

    private record Group(String file, int index) {}

    private final Folder folder;
    private final List<String> columns;
    private final Map<String, long[]> groupStarts = new HashMap<>();
    private final Map<Group, Batch> cache = new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true);
    private final Map<String, TableReader> readers = new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true);
    private long cachedRows;

    public RowReader(Folder folder, List<String> columns) {
        this.folder = folder;
        this.columns = columns;
    }

    /** Returns realizations {@code from} to {@code to} − 1, all of which must be stored. */
    public Batch read(PointRows rows, String scheme, long from, long to) {
        Batch result = new Batch(Math.toIntExact(to - from));
        long next = from;
        for (StoredBlock placed : rows.placements()) {
            Block block = placed.block();
            int position = block.schemes().indexOf(scheme);
            int stride = block.schemes().size();
            long end = Math.min(to, block.to());
            while (position >= 0 && block.from() <= next && next < end) {
                long row = placed.firstRow() + (next - block.from()) * stride + position;
                Group group = groupOf(placed.file(), row);
                Batch decoded = decode(group);
                int first = (int) (row - startsOf(placed.file())[group.index()]);
                int count = (int) Math.min(end - next, (decoded.size() - first + stride - 1) / stride);
                result.copy((int) (next - from), decoded, first, stride, count);
                next += count;
            }
        }
        if (next < to) {
            throw new IllegalStateException(
                    "realization " + next + " of " + scheme + " at point " + rows.pointId() + " is not stored");
        }
        return result;
    }

    private Group groupOf(String file, long row) {
        int found = Arrays.binarySearch(startsOf(file), row);
        return new Group(file, found >= 0 ? found : -found - 2);
    }

    private long[] startsOf(String file) {
        return groupStarts.computeIfAbsent(file, name -> readerOf(name).groupStarts());
    }

    private Batch decode(Group group) {
        Batch batch = cache.get(group);
        if (batch == null) {
            for (Iterator<Batch> oldest = cache.values().iterator(); cachedRows > CACHED_ROWS; oldest.remove()) {
                cachedRows -= oldest.next().size();
            }
            TableReader reader = readerOf(group.file());
            batch = folder.access("read", path(group.file()), (fs, path) -> {
                try (reader) {
                    return reader.read(group.index(), columns);
                } catch (RuntimeException e) {
                    throw RowFile.damaged(e);
                }
            });
            cache.put(group, batch);
            cachedRows += batch.size();
        }
        return batch;
    }

    /** Returns a closed reader, which knows the file's footer. */
    private TableReader readerOf(String file) {
        TableReader reader = readers.computeIfAbsent(file, name -> Table.with(folder, path(name), opened -> opened));
        if (readers.size() > CACHED_FOOTERS) {
            readers.remove(readers.keySet().iterator().next());
        }
        return reader;
    }

    private static String path(String file) {
        return Folder.ROWS + "/" + file;
    }
}
