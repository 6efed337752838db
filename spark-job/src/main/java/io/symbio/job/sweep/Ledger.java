package io.symbio.job.sweep;

import io.symbio.internal.trial.OwnScores;
import io.symbio.job.metric.OwnColumn;
import io.symbio.job.scheme.Remarks;
import io.symbio.job.scheme.TrialInputs;
import io.symbio.job.store.Findings;
import io.symbio.job.store.Identity;
import io.symbio.job.study.Study;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.lang3.StringUtils;

/** Keeps the {@link Findings} of a folder's subjects during a run, and tells the user of each new one. */
final class Ledger {
    /** Code that fails may say something else each time. */
    private static final int MOST_WARNINGS_A_SUBJECT = 3;

    private final Identity unrevised;
    private final Set<String> subjects;
    private final Runner.Listener listener;
    private final Map<String, Findings> findings = new TreeMap<>();
    private final Set<String> shown = new HashSet<>();

    Ledger(TrialInputs inputs, Runner.Listener listener) {
        unrevised = Identity.of(inputs, Map.of());
        subjects = inputs.sources().keySet();
        this.listener = listener;
    }

    /** Takes over what earlier runs found. The row files know the revisions even where the manifest is lost. */
    synchronized void inherit(Map<String, Findings> ofManifest, Map<String, Integer> revisionsOfRows) {
        findings.putAll(ofManifest);
        revisionsOfRows.forEach((subject, revision) -> {
            if (revision > of(subject).revision()) {
                findings.put(subject, Findings.ofRevision(revision));
            }
        });
    }

    synchronized Findings of(String subject) {
        return findings.getOrDefault(subject, Findings.ofRevision(0));
    }

    synchronized Map<String, Findings> all() {
        return new TreeMap<>(findings);
    }

    /** Returns the identity of rows that are computed from now on. */
    synchronized Identity identity() {
        return unrevised.revised(findings);
    }

    /** Returns a study's own metrics, as the summary is to take them. */
    List<OwnColumn> columns(Study study) {
        return study.inputs().metrics().keySet().stream()
                .map(name -> new OwnColumn(name, of(TrialInputs.metric(name)).isShare()))
                .toList();
    }

    /** Outdates all that is stored of a subject, and with it what was found of others in those rows. */
    synchronized void revise(String subject) {
        findings.replaceAll((other, found) -> subject.equals(TrialInputs.CHANNELS)
                ? Findings.ofRevision(found.revision())
                : found.without(warning -> warning.contains(OwnScores.failureIn(subject))));
        findings.put(subject, Findings.ofRevision(of(subject).revision() + 1));
    }

    void changed(String subject, String evidence) {
        revise(subject);
        listener.note(named(subject) + " has changed since its rows were stored: " + evidence + ".");
    }

    /** Records that a subject gave the same again, unless it has failed to before. */
    synchronized void repeats(String subject) {
        findings.put(subject, of(subject).repeating(!of(subject).isUnrepeatable()));
    }

    synchronized void varies(String subject, String evidence) {
        findings.put(
                subject,
                of(subject)
                        .repeating(false)
                        .with(
                                named(subject) + " does not repeat itself: " + evidence
                                        + ". It may draw random numbers other than the problem's, or mix the realizations of a batch, so its numbers"
                                        + " can differ on other cores. Its stored rows are reused until its source changes, or you pass --redo."));
        showWarnings();
    }

    /** Records what a task has seen of the user's code. Only the first line of a warning is kept. */
    synchronized void add(Remarks remarks) {
        remarks.shares().forEach(subject -> findings.put(subject, of(subject).asShare()));
        remarks.warnings()
                .forEach((subject, texts) -> texts.forEach(text -> warn(subject, named(subject) + " " + text)));
    }

    /** Returns the warnings of the study's subjects. */
    synchronized List<String> warnings() {
        return subjects.stream()
                .flatMap(subject -> of(subject).warnings().stream())
                .toList();
    }

    /** Shows those that this run has not shown yet. */
    synchronized void showWarnings() {
        warnings().stream().filter(shown::add).forEach(listener::warn);
    }

    private void warn(String subject, String text) {
        String line = text.lines().findFirst().orElse("");
        List<String> earlier = of(subject).warnings();
        if (!earlier.contains(line) && earlier.size() < MOST_WARNINGS_A_SUBJECT) {
            findings.put(subject, of(subject).with(line));
            shown.add(line);
            // What follows the first line is a traceback, and one is enough.
            listener.warn(text.length() > line.length() && shown.add(subject) ? text : line);
        }
    }

    private static String named(String subject) {
        return TrialInputs.isScheme(subject) ? subject : StringUtils.capitalize(subject);
    }
}
