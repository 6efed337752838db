package io.symbio.job.answer;

import io.symbio.job.answer.StepTask.StepOrder;
import io.symbio.job.answer.StepTask.StepResult;
import io.symbio.job.store.Folder;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * The result of every finished {@link SearchStep}, in one file. A search is a function of its steps' results, so making it
 * again from these resumes it, or takes it further.
 */
final class StepStore {
    /** Rises whenever the file's layout changes, or what a step gives. */
    private static final int VERSION = 5;

    private static final long LEAST_PAUSE_NANOS = 1_000_000_000;

    /** Saving waits this many times as long as it last took. */
    private static final int PAUSE_FACTOR = 20;

    /** The steps of one scheme and metric, by key. The stamp stands for all else that they depend on. */
    private record Account(String stamp, Map<String, byte[]> results) {}

    private final Folder folder;
    private final Map<String, Account> accounts = new TreeMap<>();
    private boolean changed;
    private long nextSave = System.nanoTime();

    StepStore(Folder folder, Consumer<String> notes) {
        this.folder = folder;
        try {
            byte[] bytes = folder.read(Folder.QUESTIONS).orElse(null);
            if (bytes != null) {
                read(bytes);
            } else {
                // The file also shows that the tables beside it are Symbio's, so it is written even if empty.
                changed = true;
            }
        } catch (IOException e) {
            accounts.clear();
            notes.accept(folder.describe(Folder.QUESTIONS) + " is damaged, so the questions start again.");
        }
    }

    /** Comes before any use of a scheme and a metric. It drops their results if those had another stamp. */
    void open(String scheme, String metric, String stamp) {
        accounts.compute(
                metric + " of " + scheme,
                (key, old) -> old != null && old.stamp.equals(stamp) ? old : new Account(stamp, new HashMap<>()));
    }

    Optional<byte[]> get(StepOrder order) {
        return Optional.ofNullable(resultsFor(order).get(order.step().key()));
    }

    /** Keeps a step's first result, if it has a value. */
    void add(StepOrder order, StepResult result) {
        if (result.noValue().isEmpty()) {
            changed |= resultsFor(order).putIfAbsent(order.step().key(), result.bytes()) == null;
        }
    }

    /** Drops all results of a step's scheme and metric, and returns whether there were any. */
    boolean drop(StepOrder order) {
        boolean any = !resultsFor(order).isEmpty();
        resultsFor(order).clear();
        changed |= any;
        return any;
    }

    private Map<String, byte[]> resultsFor(StepOrder order) {
        return Objects.requireNonNull(accounts.get(order.metric().column() + " of " + order.scheme())).results;
    }

    void saveIfDue() {
        if (System.nanoTime() - nextSave >= 0) {
            save();
        }
    }

    void save() {
        if (!changed) {
            return;
        }
        long start = System.nanoTime();
        folder.replace(Folder.QUESTIONS, file -> {
            GZIPOutputStream zipped = new GZIPOutputStream(file);
            DataOutputStream out = new DataOutputStream(new BufferedOutputStream(zipped));
            write(out);
            out.flush();
            zipped.finish();
        });
        changed = false;
        long end = System.nanoTime();
        nextSave = end + Math.max(LEAST_PAUSE_NANOS, PAUSE_FACTOR * (end - start));
    }

    private void write(DataOutputStream out) throws IOException {
        out.writeInt(VERSION);
        out.writeInt(accounts.size());
        for (var account : accounts.entrySet()) {
            out.writeUTF(account.getKey());
            out.writeUTF(account.getValue().stamp);
            out.writeInt(account.getValue().results.size());
            for (var result : account.getValue().results.entrySet()) {
                out.writeUTF(result.getKey());
                out.writeInt(result.getValue().length);
                out.write(result.getValue());
            }
        }
    }

    private void read(byte[] bytes) throws IOException {
        // Unpacking all of it tests its checksum, before any of it is believed.
        byte[] whole = new GZIPInputStream(new ByteArrayInputStream(bytes)).readAllBytes();
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(whole));
        if (in.readInt() != VERSION) {
            return;
        }
        for (int left = in.readInt(); left > 0; left--) {
            String name = in.readUTF();
            Account account = new Account(in.readUTF(), new HashMap<>());
            for (int results = in.readInt(); results > 0; results--) {
                account.results.put(in.readUTF(), in.readNBytes(in.readInt()));
            }
            accounts.put(name, account);
        }
    }
}
