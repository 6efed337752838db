package io.symbio.job.store;

import io.symbio.internal.trial.Outcome;
import io.symbio.job.error.BadInputException;
import io.symbio.job.metric.RowCells;
import io.symbio.job.scheme.TrialInputs;
import io.symbio.job.store.parquet.Batch;
import io.symbio.job.study.Study;
import io.symbio.job.study.StudyReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The results of a finished run. Each part is read when it is first asked for. Not thread-safe. */
public final class Results {
    private static final int ROWS_AT_ONCE = 1 << 13;

    private final Folder folder;
    private final Configuration conf;
    private final Manifest manifest;
    private final Map<String, Table> tables = new HashMap<>();
    private final Map<List<String>, RowReader> readers = new HashMap<>();
    private @Nullable Study study;
    private @Nullable RowStore store;

    private Results(
            Folder folder, Configuration conf, Manifest manifest, @Nullable Study study, @Nullable RowStore store) {
        this.folder = folder;
        this.conf = conf;
        this.manifest = manifest;
        this.study = study;
        this.store = store;
    }

    /**
     * Opens a result folder.
     *
     * @throws BadInputException if it holds no results, results of a newer format, or an unfinished run
     */
    public static Results open(Path dir, Configuration conf) {
        Folder folder = Folder.at(dir, conf);
        Manifest manifest = Manifest.read(folder)
                .orElseThrow(() -> new BadInputException(
                        folder.exists("")
                                ? folder + " is not a result folder: it has no " + Folder.MANIFEST + " of Symbio's"
                                : folder + " does not exist"));
        if (manifest.state() != Manifest.State.COMPLETE) {
            String state = manifest.state() == Manifest.State.FAILED
                    ? "failed (" + manifest.error() + ")"
                    : "is still going, or was stopped";
            throw new BadInputException("the latest run in " + folder + " " + state + ". To finish it, run "
                    + folder.describe(Folder.STUDY) + " into that folder again.");
        }
        return new Results(folder, conf, manifest, null, null);
    }

    /** Returns the results of a run that has just written them. */
    public static Results of(Folder folder, Configuration conf, Manifest manifest, Study study, RowStore store) {
        return new Results(folder, conf, manifest, study, store);
    }

    public Path dir() {
        return folder.root();
    }

    public Manifest manifest() {
        return manifest;
    }

    public Study study() {
        if (study == null) {
            study = StudyReader.readStored(new Path(dir(), Folder.STUDY), conf);
        }
        return study;
    }

    public Table summary() {
        return table(Folder.SUMMARY);
    }

    public Table paired() {
        return table(Folder.PAIRED);
    }

    public Table convergence() {
        return table(Folder.CONVERGENCE);
    }

    /** Empty for the results of a release that kept no times. */
    public Optional<Table> timing() {
        return folder.exists(Folder.TIMING) ? Optional.of(table(Folder.TIMING)) : Optional.empty();
    }

    /** Returns up to {@code limit} of the study's failed rows, shared out among the points and schemes that have any. */
    public List<Failure> failures(int limit) {
        List<Table.Row> affected = summary().rows().stream()
                .filter(row -> row.count("failed") > 0)
                .limit(limit)
                .toList();
        List<Failure> failures = new ArrayList<>();
        for (int i = 0; i < affected.size(); i++) {
            Table.Row row = affected.get(i);
            long share = Math.min(row.count("failed"), (limit - failures.size()) / (affected.size() - i));
            collect(rowsOf(row.text(PointColumns.POINT_ID)), row, failures.size() + share, failures);
        }
        return failures;
    }

    /** Returns some columns of a scheme's first rows at a point: {@code most} of them, or as many as are still stored. */
    public Batch firstRows(String pointId, String scheme, List<String> columns, long most) {
        PointRows rows = rowsOf(pointId);
        return reader(columns).read(rows, scheme, 0, rows.complete(List.of(scheme), most));
    }

    /** Returns where a point's rows are. Row files may have been moved away since the run, to save space. */
    public PointRows rowsOf(String pointId) {
        return store().rowsOf(pointId);
    }

    /** Returns the subjects whose source or files are not those that made the stored rows. */
    public Set<String> changedSources(TrialInputs inputs) {
        return store().changedSources(inputs, manifest.findings());
    }

    /** Writes a small file, such as {@code figures/rate.svg}, so that a reader never sees a part of it. */
    public void write(String name, byte[] bytes) {
        folder.replace(name, out -> out.write(bytes));
    }

    public Optional<byte[]> read(String name) {
        return folder.read(name);
    }

    /** Deletes a file, if there is one. */
    public void delete(String name) {
        folder.delete(name);
    }

    private RowStore store() {
        if (store == null) {
            store = RowStore.open(folder, note -> {});
        }
        return store;
    }

    private RowReader reader(List<String> columns) {
        return readers.computeIfAbsent(columns, key -> new RowReader(folder, key));
    }

    /** Opens one of the folder's tables by its file's name. */
    public Table table(String name) {
        return tables.computeIfAbsent(name, key -> Table.open(folder, key));
    }

    private void collect(PointRows rows, Table.Row summary, long until, List<Failure> into) {
        String scheme = summary.text("scheme");
        long stored = rows.complete(List.of(scheme), summary.count("realizations"));
        RowReader reader = reader(List.of(RowCells.STATUS, RowCells.MESSAGE));
        for (long from = 0; from < stored && into.size() < until; from += ROWS_AT_ONCE) {
            Batch batch = reader.read(rows, scheme, from, Math.min(from + ROWS_AT_ONCE, stored));
            for (int i = 0; i < batch.size() && into.size() < until; i++) {
                String status = batch.text(RowCells.STATUS, i);
                if (!status.equals(Outcome.Status.OK.label())) {
                    into.add(new Failure(rows.pointId(), from + i, scheme, status, batch.text(RowCells.MESSAGE, i)));
                }
            }
        }
    }
}
