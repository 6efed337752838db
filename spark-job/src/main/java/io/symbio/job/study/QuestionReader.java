package io.symbio.job.study;

import io.symbio.internal.parameter.Parameter;
import io.symbio.internal.parameter.ParameterException;
import io.symbio.internal.parameter.Point;
import io.symbio.job.metric.Appearance;
import io.symbio.job.metric.Observable;
import io.symbio.job.metric.ValueKind;
import io.symbio.job.question.Tail;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads one entry of {@code find} or {@code tails}. */
final class QuestionReader {
    private static final String FIND_EXAMPLE =
            "{parameter: tx_power_dbm, between: [-10, 30], metric: targets_met, reaches: 0.95}";
    private static final String TAIL_EXAMPLE = "{metric: worst_tag_sinr, below: [1, 3.16]} or {mean_of: worst_tag_ber}";

    private static final long FIND_CAP = 2_000_000;
    private static final long TAIL_CAP = 5_000_000;
    private static final long LEAST_CAP = 3_000;
    private static final long GREATEST_CAP = 1_000_000_000;
    private static final double RELATIVE_WIDTH = 0.4;

    /** Without {@code within}, the range is cut into so many parts. */
    private static final int PARTS = 100;

    private static final int MOST_LEVELS = 100;

    private final Document document;
    private final KeyValue entry;
    private final String name;
    private final String example;
    private final Node.Mapping parts;
    private final List<Sweep> sweeps;
    private final Set<String> ownMetrics;

    private QuestionReader(Document document, String key, KeyValue field, List<Sweep> sweeps, Set<String> ownMetrics) {
        this.document = document;
        this.sweeps = sweeps;
        this.ownMetrics = ownMetrics;
        entry = field.under(key);
        example = key.equals(Questions.FIND) ? FIND_EXAMPLE : TAIL_EXAMPLE;
        if (!(field.value() instanceof Node.Mapping mapping)) {
            throw entry.error("each question has a name of your choice, as in mine: " + example);
        }
        parts = mapping;
        name = new KeyValue(entry.place(), key, new Node.Scalar(entry.place(), field.key()))
                .printable(Limits.NAME_LENGTH);
    }

    /** Needs none of the study's files. {@link Answerability} checks the rest, before a run. */
    static Questions read(Document document, List<Sweep> sweeps, Set<String> ownMetrics) {
        return new Questions(
                entries(document, Questions.FIND)
                        .map(field -> new QuestionReader(document, Questions.FIND, field, sweeps, ownMetrics).find())
                        .toList(),
                entries(document, Questions.TAILS)
                        .map(field -> new QuestionReader(document, Questions.TAILS, field, sweeps, ownMetrics).tail())
                        .toList());
    }

    private static Stream<KeyValue> entries(Document document, String key) {
        return document.fieldsOf(key).values().stream().filter(field -> !field.isNull());
    }

    private FindQuestion find() {
        parts.allowOnly(List.of("parameter", "between", "metric", "reaches", "within", "max_evaluations"));
        Parameter<?> parameter = parameter(required("parameter"));
        KeyValue between = required("between");
        if (between.items().size() != 2) {
            throw between.error("must be the two ends of a range, such as [0, 20]");
        }
        double[] ends = between.items().stream()
                .mapToDouble(QuestionReader::number)
                .sorted()
                .toArray();
        if (ends[0] == ends[1]) {
            throw between.error("the two ends must differ");
        }
        Observable metric = metric(required("metric"));
        boolean whole = parameter.kind() == Parameter.Kind.COUNT;
        double within = optional("within")
                .map(field -> whole ? Numbers.count(field, 0, Integer.MAX_VALUE) : positive(field))
                .orElse(whole ? 0 : (ends[1] - ends[0]) / PARTS);
        double level = level(required("reaches"), metric, true, true);
        FindQuestion question =
                new FindQuestion(name, parameter, ends[0], ends[1], metric.column(), level, within, cap(FIND_CAP));
        try {
            question.distinctCourses(sweeps)
                    .forEach(course -> Objects.requireNonNull(course.at().apply(question.to())));
        } catch (ParameterException e) {
            boolean needsPoint = whole && document.fieldsOf(OwnParameters.KEY).containsKey(parameter.name());
            throw between.error(e.parameter() + " " + e.reason()
                    + (needsPoint ? "; for any number, declare it with a point, as 1.0" : ""));
        }
        return question;
    }

    private TailQuestion tail() {
        parts.allowOnly(List.of("metric", "below", "above", "mean_of", "relative_width", "max_evaluations"));
        List<Tail.TailSide> sides = Stream.of(Tail.TailSide.values())
                .filter(side -> optional(TailQuestion.key(side)).isPresent())
                .toList();
        if (sides.size() != 1
                || (sides.contains(Tail.TailSide.MEAN_OF) && optional("metric").isPresent())) {
            throw entry.error(
                    "needs 'metric' with either 'below' or 'above', or else 'mean_of'; write it as " + example);
        }
        Tail.TailSide side = sides.get(0);
        KeyValue field = required(TailQuestion.key(side));
        double width = optional("relative_width").map(QuestionReader::positive).orElse(RELATIVE_WIDTH);
        if (side == Tail.TailSide.MEAN_OF) {
            Observable metric = metric(field);
            if (metric.kind() == ValueKind.LEVEL) {
                throw field.error(
                        metric.column() + " is a logarithm, which has no heavy tail; the summary gives its mean");
            }
            return new TailQuestion(name, metric.column(), Tail.MEAN, width, cap(TAIL_CAP));
        }
        Observable metric = metric(required("metric"));
        Numbers.refuseDecimalCommas(field.items());
        Numbers.refuseThousandsCommas(field.items());
        List<Double> levels = field.items().stream()
                .map(item -> level(item, metric, side == Tail.TailSide.BELOW, side == Tail.TailSide.ABOVE))
                .distinct()
                .sorted()
                .toList();
        if (levels.size() > MOST_LEVELS) {
            throw field.error("has " + levels.size() + " levels, but may have " + MOST_LEVELS);
        }
        return new TailQuestion(name, metric.column(), new Tail(side, levels), width, cap(TAIL_CAP));
    }

    private Parameter<?> parameter(KeyValue field) {
        String key = field.text("a parameter's name");
        Parameter<?> parameter = sweeps.get(0).settings().stream()
                .<Parameter<?>>map(Axis::parameter)
                .filter(one -> one.name().equals(key))
                .findFirst()
                .or(() -> Point.find(key))
                .orElseThrow(() -> field.error("unknown parameter "
                        + field.value().describe()
                        + Spelling.suggestion(key, document.parameterNames()).orElse("")));
        if (parameter.kind() != Parameter.Kind.NUMBER && parameter.kind() != Parameter.Kind.COUNT) {
            throw field.error(key + " is not a single number, so it cannot be searched; sweep it instead");
        }
        return parameter;
    }

    /** A question runs each scheme alone, so that exact among the others would not help it to a proof. */
    private Observable metric(KeyValue field) {
        Observable metric = StoppingReader.metric(field, List.of("exact"), ownMetrics, sweeps);
        if (metric.declaration().needsProof()) {
            throw field.error(metric.column() + " rests on exact's proofs, but a question needs a score of a design");
        }
        return metric;
    }

    /** Reads a level, and refuses one that the metric can never be below or above, where it has to. */
    private static double level(KeyValue field, Observable metric, boolean below, boolean above) {
        double level = number(field);
        Appearance look = metric.declaration().appearance();
        if (below && level <= metric.kind().min()) {
            throw field.error(metric.column() + " is never below " + Parameter.format(level)
                    + (look != null && look.notation() == Appearance.Notation.DECIBELS
                            ? "; a level is a ratio and not in dB, so write 0.1 for −10 dB"
                            : ""));
        }
        if (above && level >= metric.kind().max()) {
            throw field.error(metric.column() + " is never above " + Parameter.format(level) + "; write 95% as 0.95");
        }
        return level;
    }

    private long cap(long usual) {
        return optional("max_evaluations")
                .map(field -> Numbers.count(field, LEAST_CAP, GREATEST_CAP))
                .orElse(usual);
    }

    private static double number(KeyValue field) {
        double number = Double.parseDouble(Numbers.decimal(field).toString());
        if (!Double.isFinite(number)) {
            throw field.mustBe("a finite number");
        }
        return number;
    }

    private static double positive(KeyValue field) {
        if (number(field) <= 0) {
            throw field.mustBe("above 0");
        }
        return number(field);
    }

    private Optional<KeyValue> optional(String key) {
        return Optional.ofNullable(parts.fields().get(key))
                .filter(field -> !field.isNull())
                .map(field -> field.under(entry.key()));
    }

    private KeyValue required(String key) {
        return optional(key).orElseThrow(() -> entry.error("lacks '" + key + "'; write it as " + example));
    }
}
