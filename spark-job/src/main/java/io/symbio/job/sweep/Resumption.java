package io.symbio.job.sweep;

import io.symbio.job.error.BadInputException;
import io.symbio.job.scheme.TrialInputs;
import io.symbio.job.store.Claim;
import io.symbio.job.store.IoPool;
import io.symbio.job.store.Manifest;
import io.symbio.job.store.NeededRows;
import io.symbio.job.store.Rewrite;
import io.symbio.job.store.RowSchema;
import io.symbio.job.store.RowStore;
import io.symbio.job.store.Upgrade;
import io.symbio.job.study.Spelling;
import io.symbio.job.study.Study;
import io.symbio.job.summary.Workers;
import io.symbio.job.text.Words;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Decides which of a folder's rows a study may reuse, and sets the others aside. */
final class Resumption {
    private final Study study;
    private final NeededRows needed;
    private final Claim claim;
    private final RowStore store;
    private final RowSchema schema;
    private final Ledger ledger;
    private final SparkWorkers spark;
    private final Runner.Listener listener;

    /**
     * Takes over the rows and findings that earlier runs have left.
     *
     * @throws BadInputException if they conflict with the study
     */
    Resumption(
            Study study, NeededRows needed, Claim claim, Ledger ledger, SparkWorkers spark, Runner.Listener listener) {
        this.study = study;
        this.needed = needed;
        this.claim = claim;
        this.ledger = ledger;
        this.spark = spark;
        this.listener = listener;
        store = RowStore.open(claim.folder(), listener::note);
        long recovered = store.recover(claim);
        if (recovered > 0) {
            listener.note("Recovered " + Words.count(recovered, "row") + " that the last run had finished.");
        }
        ledger.inherit(Manifest.read(claim.folder()).map(Manifest::findings).orElse(Map.of()), store.revisions());
        schema = store.admit(ledger.identity(), RowSchema.of(study.points(), study.saveBeamformers(), study.metrics()));
    }

    /** Returns the subjects that the names of {@code --redo} stand for. */
    static Set<String> subjectsOf(List<String> names, TrialInputs inputs) {
        Map<String, String> known = new LinkedHashMap<>();
        inputs.schemes().keySet().forEach(name -> known.put(name, name));
        inputs.metrics().keySet().forEach(name -> known.putIfAbsent(name, TrialInputs.metric(name)));
        if (inputs.channels().isOwn()) {
            known.putIfAbsent("channels", TrialInputs.CHANNELS);
        }
        Set<String> subjects = new LinkedHashSet<>();
        for (String name : names) {
            if (!known.containsKey(name)) {
                throw new BadInputException("--redo: the study has no scheme or metric '" + name + "'"
                        + Spelling.hint(name, List.copyOf(known.keySet())));
            }
            subjects.add(known.get(name));
        }
        return subjects;
    }

    RowStore store() {
        return store;
    }

    RowSchema schema() {
        return schema;
    }

    /** Revises the subjects to redo, and those whose source has changed. */
    void revise(Set<String> redone) {
        redone.forEach(ledger::revise);
        store.changedSources(study.inputs(), ledger.all())
                .forEach(subject -> ledger.changed(subject, "its code or files differ"));
    }

    /** Plans what the stored rows need, and makes sure that the run can go on from there. It changes nothing. */
    Upgrade plan() {
        Upgrade upgrade = new Upgrade(store, claim, ledger.identity(), schema, needed);
        if (!upgrade.lackingMetrics().isEmpty()) {
            Rehearsal.require(study, upgrade.lackingMetrics(), spark);
        }
        long first = study.realizations();
        boolean lacksRows = needed.points().keySet().stream()
                .anyMatch(id -> store.rowsOf(id).complete(study.schemes(), first) < first);
        if (lacksRows || !upgrade.rewrites().isEmpty()) {
            spark.startFor(claim);
        }
        return upgrade;
    }

    /** The manifest must have the new revisions by now, so that a run that is killed on the way is carried on. */
    void carryOut(Upgrade upgrade) {
        if (upgrade.olderFiles() > 0) {
            listener.note("Bringing " + Words.count(upgrade.olderFiles(), "row file") + " up to date.");
        }
        List<Rewrite> rewrites = upgrade.rewrites();
        List<Workers.Task<Rewrite.Drafts>> tasks = rewrites.stream()
                .<Workers.Task<Rewrite.Drafts>>map(rewrite -> rewrite::run)
                .toList();
        try (IoPool commits = new IoPool(claim.folder())) {
            spark.atHand()
                    .run(tasks, (drafts, index) -> commits.submit(() -> upgrade.commit(rewrites.get(index), drafts)));
        }
        upgrade.finish().forEach(listener::note);
    }
}
