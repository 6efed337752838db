package io.symbio.job.summary;

import io.symbio.job.metric.DerivedMetric;
import io.symbio.job.metric.Observable;
import io.symbio.job.metric.OwnColumn;
import io.symbio.job.metric.Proofs;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * What to work out for each point.
 *
 * @param inFull whether quantiles and paired differences are wanted; without them, one scan is enough
 */
record SummaryRequest(List<Observable> observables, boolean inFull) implements Serializable {
    /** Asks for all that the tables hold. */
    static SummaryRequest everything(List<OwnColumn> own) {
        return new SummaryRequest(
                Stream.concat(Observable.all().stream(), own.stream()).toList(), true);
    }

    /** Asks for one mean and its interval. That of a measured BER needs the bits too. */
    static SummaryRequest meanOf(Observable observable) {
        return new SummaryRequest(
                Stream.of(observable, DerivedMetric.BITS, DerivedMetric.TAG_BITS)
                        .distinct()
                        .toList(),
                false);
    }

    /** Returns those that can have a value in this sample. */
    List<Observable> observablesOf(Sample sample) {
        boolean proved = Proofs.schemeAmong(sample.schemes()).isPresent();
        return observables.stream()
                .filter(one -> one.declaration().scope().includes(sample.point()))
                .filter(one -> proved || !one.declaration().needsProof())
                .toList();
    }

    List<Observable> paired() {
        return observables.stream()
                .filter(one -> inFull && one.declaration().isPaired())
                .toList();
    }
}
