package io.symbio.job.metric;

import org.jspecify.annotations.Nullable;

/**
 * What a quantity is, and how it is summarized and shown.
 *
 * @param unit empty for a pure number
 * @param help its line in the manual
 * @param scope the points at which it has values
 * @param needsProof whether it has values only with a scheme that gives bounds, as {@code exact} does
 * @param isPaired whether {@code paired.parquet} compares each two schemes by it
 * @param optimizedIn the points at which a design can better it by missing the targets, since it is what they optimize
 * @param appearance null if neither the console nor the report shows it, or if it depends on the point
 */
public record Declaration(
        ValueKind kind,
        String unit,
        String help,
        Scope scope,
        boolean needsProof,
        boolean isPaired,
        Scope optimizedIn,
        @Nullable Appearance appearance) {

    static Declaration of(ValueKind kind, String unit, String help) {
        return new Declaration(kind, unit, help, Scope.EVERYWHERE, false, false, Scope.NOWHERE, null);
    }

    Declaration only(Scope points) {
        return new Declaration(kind, unit, help, points, needsProof, isPaired, optimizedIn, appearance);
    }

    Declaration proved() {
        return new Declaration(kind, unit, help, scope, true, isPaired, optimizedIn, appearance);
    }

    Declaration paired() {
        return new Declaration(kind, unit, help, scope, needsProof, true, optimizedIn, appearance);
    }

    Declaration optimized(Scope points) {
        return new Declaration(kind, unit, help, scope, needsProof, isPaired, points, appearance);
    }

    Declaration shown(Appearance look) {
        return new Declaration(kind, unit, help, scope, needsProof, isPaired, optimizedIn, look);
    }
}
