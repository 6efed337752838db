package io.symbio.job.store;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Where one point's rows are stored, in order of their first realization. */
public record PointRows(String pointId, List<StoredBlock> placements) implements Serializable {
    /** A block, and where its rows begin. */
    public record StoredBlock(Block block, String file, long firstRow) implements Serializable {
        /** Older files come first. */
        public static final Comparator<StoredBlock> STORED_ORDER =
                Comparator.comparing(StoredBlock::file).thenComparing(StoredBlock::firstRow);
    }

    /** Puts points in the order of the files, so that reading one after another decodes each row group once. */
    public static final Comparator<PointRows> STORED_ORDER =
            Comparator.comparing(rows -> rows.placements.get(0), StoredBlock.STORED_ORDER);

    /** Keeps what holds realizations {@code from} to {@code to} − 1. */
    public PointRows within(long from, long to) {
        return new PointRows(
                pointId,
                placements.stream()
                        .filter(placed -> placed.block.from() < to && placed.block.to() > from)
                        .toList());
    }

    /** Returns what is lacking for each scheme to have the first so many realizations. */
    public List<Block> missing(List<String> schemes, long realizations) {
        // At each edge, the schemes whose stored rows begin or end there.
        TreeMap<Long, List<String>> edges = new TreeMap<>(Map.of(realizations, new ArrayList<>()));
        for (StoredBlock placed : placements) {
            for (long edge : new long[] {placed.block.from(), placed.block.to()}) {
                edges.computeIfAbsent(edge, key -> new ArrayList<>()).addAll(placed.block.schemes());
            }
        }
        List<Block> missing = new ArrayList<>();
        Set<String> stored = new HashSet<>();
        long from = 0;
        for (Map.Entry<Long, List<String>> edge :
                edges.headMap(realizations, true).entrySet()) {
            List<String> lacking =
                    schemes.stream().filter(name -> !stored.contains(name)).toList();
            if (edge.getKey() > from && !lacking.isEmpty()) {
                append(missing, new Block(pointId, lacking, from, edge.getKey()));
            }
            for (String scheme : edge.getValue()) {
                if (!stored.remove(scheme)) {
                    stored.add(scheme);
                }
            }
            from = edge.getKey();
        }
        return missing;
    }

    /** Returns how many realizations every one of the schemes has, counted from the first, and {@code most} at most. */
    public long complete(List<String> schemes, long most) {
        return missing(schemes, most).stream()
                .mapToLong(Block::from)
                .findFirst()
                .orElse(most);
    }

    boolean holds(String scheme, long realization) {
        return within(realization, realization + 1).placements.stream()
                .anyMatch(placed -> placed.block.schemes().contains(scheme));
    }

    /** Names two files that hold the same row, if there are any. */
    Optional<String> overlap() {
        Map<String, StoredBlock> latest = new HashMap<>();
        for (StoredBlock placed : placements) {
            for (String scheme : placed.block.schemes()) {
                StoredBlock before = latest.put(scheme, placed);
                if (before != null && before.block.to() > placed.block.from()) {
                    return Optional.of(before.file + " and " + placed.file + " both hold realization "
                            + placed.block.from() + " of " + scheme + " at point " + pointId);
                }
            }
        }
        return Optional.empty();
    }

    private static void append(List<Block> blocks, Block next) {
        int last = blocks.size() - 1;
        if (last >= 0
                && blocks.get(last).to() == next.from()
                && blocks.get(last).schemes().equals(next.schemes())) {
            blocks.set(last, next.slice(blocks.get(last).from(), next.to()));
        } else {
            blocks.add(next);
        }
    }
}
