package io.symbio.job.store;

import io.symbio.job.scheme.TrialInputs;
import io.symbio.job.store.parquet.Column;
import io.symbio.job.store.parquet.ColumnSource;
import io.symbio.job.store.parquet.TableWriter;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** A task of an {@link Upgrade}. It copies one row file's rows into drafts, and leaves the file itself alone. */
public final class Rewrite implements Serializable {
    private static final long serialVersionUID = 1;

    /** The first format whose rows were all judged with the evaluator's present tolerance. */
    private static final int TOLERANT_FORMAT = 3;

    private final Path dir;
    private final String drafts;
    private final RowFile file;
    private final List<Part> planned;
    private final Identity identity;
    private final RowSchema schema;

    /** Why rows move to {@code superseded/}. */
    enum Cause {
        CORRECTED,
        REVISED,
        LACKS_METRIC,
        OLD_TOLERANCE
    }

    /** Adjacent rows of the file, and the schemes whose rows among them move. */
    record Part(Block block, Map<String, Cause> leaving) implements Serializable {}

    /**
     * What a task wrote.
     *
     * @param superseded for each scheme that has rows to move, a draft or the whole file, by the name that it is to have
     * @param kept the file's other rows with the new columns; null if there are none
     */
    public record Drafts(
            List<Part> parts,
            Map<String, String> superseded,
            @Nullable String kept) implements Serializable {}

    /** @param identity that of the rows that stay */
    Rewrite(Path dir, String drafts, RowFile file, List<Part> planned, Identity identity, RowSchema schema) {
        this.dir = dir;
        this.drafts = drafts;
        this.file = file;
        this.planned = planned;
        this.identity = identity;
        this.schema = schema;
    }

    RowFile file() {
        return file;
    }

    /** Names the scheme and its version, and counts what the user has changed or added before the rows were made. */
    String supersededFolder(String scheme) {
        Identity stored = file.origin().identity();
        int changes = stored.revision(scheme)
                + stored.revision(TrialInputs.CHANNELS)
                + stored.metrics().stream()
                        .mapToInt(metric -> 1 + stored.revision(metric))
                        .sum();
        // A name such as lab/mine.py:design is no path, and Parquet's readers skip one that starts with a dot.
        return Folder.SUPERSEDED + "/" + scheme.replaceAll("^[._/]+", "").replaceAll("[^\\w.-]", "_") + "-v"
                + stored.schemeVersion(scheme) + (changes == 0 ? "" : "." + changes);
    }

    public Drafts run(Configuration conf) {
        Folder folder = Folder.at(dir, conf);
        Claim.requireVisible(folder, drafts);
        RowFile.Origin origin = file.origin();
        List<Part> parts = origin.format() < TOLERANT_FORMAT
                ? folder.access("read", Folder.ROWS + "/" + file.name(), (fs, path) -> withBorderlineRows(folder))
                : planned;
        Map<String, String> superseded = new TreeMap<>();
        for (String scheme : origin.schemes()) {
            BiPredicate<Part, String> leaves = (part, name) -> name.equals(scheme) && part.leaving.containsKey(name);
            List<Block> leaving = select(parts, leaves);
            if (leaving.equals(file.blocks())) {
                superseded.put(supersededFolder(scheme) + "/" + file.name(), Folder.ROWS + "/" + file.name());
            } else if (!leaving.isEmpty()) {
                // Not named as a row file, so that no later run takes it for rows to recover.
                String draft = drafts + "/" + Folder.uniqueName() + ".superseded";
                copy(folder, draft, parts, leaves, origin.identity(), origin.schema(), Map.of());
                superseded.put(supersededFolder(scheme) + "/" + file.nameOfPart(leaving), draft);
            }
        }
        BiPredicate<Part, String> stays = (part, name) -> !part.leaving.containsKey(name);
        if (select(parts, stays).isEmpty()) {
            return new Drafts(parts, superseded, null);
        }
        Map<String, Function<OldRow, @Nullable Object>> derived = new HashMap<>(OldRowValues.BY_COLUMN);
        if (origin.format() > 1) {
            origin.schema().fields().forEach(stored -> derived.remove(stored.name()));
        }
        schema.metrics().stream()
                .filter(name -> !identity.metrics().contains(TrialInputs.metric(name)))
                .forEach(outdated -> derived.put(outdated, row -> null));
        String kept = drafts + "/" + RowFile.newName(RowFile.numberOf(file.name()));
        copy(folder, kept, parts, stays, identity, schema, derived);
        return new Drafts(parts, superseded, kept);
    }

    /** Also moves a scheme's rows of a part where one of them might now be judged otherwise. */
    private List<Part> withBorderlineRows(Folder folder) throws IOException {
        OldRows rows = new OldRows(folder, file);
        List<Part> parts = new ArrayList<>();
        for (Part part : planned) {
            Map<String, Cause> leaving = new TreeMap<>(part.leaving);
            rows.startBlock(List.of());
            rows.forEach(part.block, (scheme, row) -> {
                if (!leaving.containsKey(scheme) && Borderline.holds(row)) {
                    leaving.put(scheme, Cause.OLD_TOLERANCE);
                }
            });
            parts.add(new Part(part.block, leaving));
        }
        return parts;
    }

    private static List<Block> select(List<Part> parts, BiPredicate<Part, String> wanted) {
        return parts.stream()
                .map(part -> part.block.only(scheme -> wanted.test(part, scheme)))
                .filter(block -> block.rows() > 0)
                .toList();
    }

    /** Writes some of the rows. A column holds what {@code derived} gives, or else the stored value, or else null. */
    private void copy(
            Folder folder,
            String draft,
            List<Part> parts,
            BiPredicate<Part, String> wanted,
            Identity stamp,
            RowSchema columns,
            Map<String, Function<OldRow, @Nullable Object>> derived) {
        List<ColumnSource<OldRow>> fields = columns.fields().stream()
                .map(column -> source(
                        column,
                        derived.getOrDefault(column.name(), row -> row.group().cell(column, row.index()))))
                .toList();
        folder.replace(draft, out -> {
            TableWriter<OldRow> table = new TableWriter<>(out, columns.keys(), fields);
            OldRows rows = new OldRows(folder, file);
            for (Part part : parts) {
                table.keys(rows.startBlock(columns.keys()));
                rows.forEach(part.block, (scheme, row) -> {
                    if (wanted.test(part, scheme)) {
                        table.add(row);
                    }
                });
            }
            List<Block> copied = select(parts, wanted);
            table.finish(RowFile.footer(stamp, columns, copied, file.timings().of(copied)));
        });
    }

    private static ColumnSource<OldRow> source(Column column, Function<OldRow, @Nullable Object> value) {
        return switch (column.type()) {
            case TEXT -> ColumnSource.text(column.name(), row -> (String) value.apply(row));
            case LONG_LIST, DOUBLE_LIST ->
                ColumnSource.list(column.name(), column.type(), row -> (double[]) value.apply(row));
            case BOOLEAN, INT, LONG, DOUBLE ->
                ColumnSource.number(
                        column.name(),
                        column.type(),
                        row -> Objects.requireNonNullElse((Double) value.apply(row), Double.NaN));
        };
    }
}
