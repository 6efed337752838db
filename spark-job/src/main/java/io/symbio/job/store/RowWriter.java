package io.symbio.job.store;

import io.symbio.internal.parameter.Point;
import io.symbio.internal.trial.Outcome;
import io.symbio.job.metric.RowCells;
import io.symbio.job.scheme.Remarks;
import io.symbio.job.store.parquet.ColumnSource;
import io.symbio.job.store.parquet.TableWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Writes a task's blocks into a draft, which no reader sees until the driver commits it. */
public final class RowWriter {
    private final PointColumns pointColumns;
    private final TableWriter<RowCells.ResultRow> table;
    private final List<Block> blocks = new ArrayList<>();
    private final Timings timings = new Timings();

    /** That of the block being written. */
    private Point point = Point.of(Map.of());

    private RowWriter(PointColumns pointColumns, TableWriter<RowCells.ResultRow> table) {
        this.pointColumns = pointColumns;
        this.table = table;
    }

    /**
     * Writes a draft of the row file with this number. Each attempt has a draft of its own.
     *
     * @param source adds the rows, and returns its remarks
     */
    public static Draft draft(
            Folder folder,
            String drafts,
            long number,
            Identity identity,
            RowSchema schema,
            Function<RowWriter, Remarks> source) {
        Claim.requireVisible(folder, drafts);
        String name = drafts + "/" + RowFile.newName(number);
        PointColumns pointColumns = new PointColumns(schema.keys());
        List<ColumnSource<RowCells.ResultRow>> fields = new ArrayList<>(RowCells.FIELDS);
        fields.removeIf(field -> !schema.fields().contains(field.column()));
        schema.metrics()
                .forEach(metric -> fields.add(
                        ColumnSource.number(metric, row -> row.outcome().own().getOrDefault(metric, Double.NaN))));
        List<Draft> written = new ArrayList<>();
        // The draft has its name only once it is whole, so that a later run can tell a finished one.
        folder.replace(name, out -> {
            RowWriter writer = new RowWriter(pointColumns, pointColumns.startTable(out, fields));
            written.add(new Draft(name, writer.blocks, writer.timings, source.apply(writer)));
            writer.table.finish(RowFile.footer(identity, schema, writer.blocks, writer.timings));
        });
        return written.get(0);
    }

    /** Begins a block. Its realizations must follow in order: all of them, or those before {@link #endAt}. */
    public void start(Block block, Point point) {
        this.point = point;
        table.keys(pointColumns.keys(block.pointId(), point));
        blocks.add(block);
    }

    /** Ends the block before a realization. */
    public void endAt(long realization) {
        Block whole = blocks.remove(blocks.size() - 1);
        blocks.add(whole.slice(whole.from(), realization));
    }

    /** Adds a realization: an outcome for each of the block's schemes, in order. */
    public void add(List<Outcome> outcomes, long realization) {
        String pointId = blocks.get(blocks.size() - 1).pointId();
        try {
            for (Outcome outcome : outcomes) {
                table.add(RowCells.ResultRow.of(point, realization, outcome));
                timings.add(pointId, outcome.scheme(), outcome.seconds());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
