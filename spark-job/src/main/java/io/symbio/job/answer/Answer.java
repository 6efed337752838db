package io.symbio.job.answer;

/**
 * A row of {@code found.parquet} or {@code tails.parquet}, after its point and scheme. NaN stands for null.
 *
 * @param level of a tail's probability
 * @param status a threshold's {@code status}, or a tail's {@code stop_reason}
 * @param message what the user should know of it; mostly empty
 */
public record Answer(
        double level,
        double value,
        double low,
        double high,
        boolean reliable,
        String status,
        long evaluations,
        String message) {

    public static final Answer NONE = new Answer(Double.NaN, Double.NaN, Double.NaN, Double.NaN, false, "", 0, "");

    Answer because(String otherStatus, String otherMessage) {
        return new Answer(level, value, low, high, reliable, otherStatus, evaluations, otherMessage);
    }

    Answer withoutValue() {
        return new Answer(level, Double.NaN, Double.NaN, Double.NaN, false, status, evaluations, message);
    }
}
