package io.symbio.job.metric;

import static io.symbio.job.store.parquet.Column.Type.DOUBLE_LIST;
import static io.symbio.job.store.parquet.Column.Type.LONG_LIST;

import io.symbio.api.Design;
import io.symbio.api.Metrics;
import io.symbio.internal.parameter.Point;
import io.symbio.internal.problem.Certificate;
import io.symbio.internal.symbol.BitErrors;
import io.symbio.internal.system.Layout;
import io.symbio.internal.system.NamedArray;
import io.symbio.internal.trial.Outcome;
import io.symbio.job.statistics.BinomialInterval;
import io.symbio.job.store.parquet.Column;
import io.symbio.job.store.parquet.ColumnSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** The columns of {@code realizations/} that follow the point's. */
public final class RowCells {
    public static final String STATUS = "status";
    public static final String MESSAGE = "message";
    public static final String FEASIBILITY = "feasibility";
    public static final String BIT_ERRORS = "bit_errors";
    public static final String BITS = "bits";
    public static final String TAG_BITS = "tag_bits";
    public static final String PRIMARY_SYMBOL_ERRORS = "primary_symbol_errors";
    public static final String PRIMARY_SYMBOLS = "primary_symbols";

    public static final String TAG_SINR = "tag_sinr";
    public static final String USER_SINR = "user_sinr";
    public static final String TAG_REFLECTION = "tag_reflection";
    public static final String MEASURED_BER_LOW = "measured_ber_ci_low";
    public static final String MEASURED_BER_HIGH = "measured_ber_ci_high";

    /** The interval is kept so that its two columns share one computation. */
    public record ResultRow(
            long realization, Outcome outcome, @Nullable BinomialInterval measuredBer) {
        public static ResultRow of(Point point, long realization, Outcome outcome) {
            BitErrors counts = outcome.bitErrors();
            return new ResultRow(
                    realization,
                    outcome,
                    counts == null || counts.bits() == 0
                            ? null
                            : BinomialInterval.ofBitErrors(counts.errors(), counts.bits(), ErrorClustering.at(point)));
        }
    }

    /** A column, as it is written and as it is handed to a caller. */
    private record Field(ColumnSource<ResultRow> source, Function<ResultRow, @Nullable Object> value) {}

    /** The design's arrays, which are stored only on request. Its reflections always are, among the scores. */
    private static final List<Field> DESIGN = Layout.DESIGN.stream()
            .filter(array -> !array.equals(Layout.REFLECTION))
            .flatMap(array ->
                    IntStream.range(0, array.complex() ? 2 : 1).mapToObj(component -> chosen(array, component)))
            .toList();

    public static final List<String> BEAMFORMERS =
            DESIGN.stream().map(field -> field.source.column().name()).toList();

    /** The columns up to the first metric that was added later, in the places that they were released in. */
    private static final List<Field> FIRST = List.of(
            number("realization", Column.Type.LONG, row -> (double) row.realization()),
            text("scheme", row -> row.outcome().scheme()),
            metric(Metric.PRIMARY_SINR),
            metric(Metric.PRIMARY_RATE),
            list(TAG_SINR, DOUBLE_LIST, part(Outcome::metrics, Metrics::tagSinr)),
            metric(Metric.WORST_TAG_SINR),
            list("tag_ber", DOUBLE_LIST, part(Outcome::metrics, Metrics::tagBer)),
            metric(Metric.WORST_TAG_BER),
            metric(Metric.MEAN_TAG_BER),
            metric(Metric.UTILITY_VALUE),
            metric(Metric.TARGETS_MET),
            metric(Metric.ITERATIONS),
            metric(Metric.CONVERGED),
            text(STATUS, row -> row.outcome().status().label()),
            text(MESSAGE, row -> row.outcome().message()),
            metric(Metric.PRIMARY_SINR_BOUND),
            text(FEASIBILITY, part(Outcome::certificate, RowCells::feasibility)),
            list("tag_bit_errors", LONG_LIST, part(Outcome::bitErrors, RowCells::tagErrors)),
            counted(TAG_BITS, BitErrors::bitsPerTag),
            counted(BIT_ERRORS, BitErrors::errors),
            counted(BITS, BitErrors::bits),
            metric(Metric.MEASURED_BER),
            interval(MEASURED_BER_LOW, BinomialInterval::low),
            interval(MEASURED_BER_HIGH, BinomialInterval::high),
            metric(Metric.MEASURED_WORST_TAG_BER),
            counted(PRIMARY_SYMBOL_ERRORS, BitErrors::primaryErrors),
            counted(PRIMARY_SYMBOLS, BitErrors::primarySymbols),
            text(
                    "simulation_stop",
                    part(Outcome::bitErrors, counts -> counts.stop().label())),
            chosen(Layout.TRANSMIT, 0),
            chosen(Layout.TRANSMIT, 1),
            chosen(Layout.RECEIVERS, 0),
            chosen(Layout.RECEIVERS, 1),
            list(TAG_REFLECTION, DOUBLE_LIST, part(Outcome::metrics, Metrics::tagReflection)));

    private static final List<Field> DECLARED = eachOnce(List.of(
            FIRST,
            Stream.of(Metric.values()).map(RowCells::metric).toList(),
            List.of(
                    list(USER_SINR, DOUBLE_LIST, part(Outcome::metrics, Metrics::userSinr)),
                    list("tag_incident_dbm", DOUBLE_LIST, part(Outcome::metrics, Metrics::tagIncidentDbm))),
            DESIGN));

    public static final List<ColumnSource<ResultRow>> FIELDS =
            DECLARED.stream().map(Field::source).toList();

    private RowCells() {}

    /**
     * Returns what a row holds, but for its beamformers. A cell is a {@code Double}, with NaN for null and 1 or 0 for a
     * boolean; or else a {@code String}, a {@code double[]} or null.
     */
    public static Map<Column, @Nullable Object> cells(Point point, long realization, Outcome outcome) {
        ResultRow row = ResultRow.of(point, realization, outcome);
        Map<Column, @Nullable Object> cells = new LinkedHashMap<>();
        for (Field field : DECLARED) {
            if (!BEAMFORMERS.contains(field.source.column().name())) {
                cells.put(field.source.column(), field.value.apply(row));
            }
        }
        return cells;
    }

    private static Field number(String name, Column.Type type, ToDoubleFunction<ResultRow> value) {
        return new Field(ColumnSource.number(name, type, value), value::applyAsDouble);
    }

    private static Field text(String name, Function<ResultRow, @Nullable String> value) {
        return new Field(ColumnSource.text(name, value), value::apply);
    }

    private static Field list(String name, Column.Type type, Function<ResultRow, double @Nullable []> value) {
        return new Field(ColumnSource.list(name, type, value), value::apply);
    }

    private static List<Field> eachOnce(List<List<Field>> groups) {
        Map<String, Field> byName = new LinkedHashMap<>();
        groups.stream()
                .flatMap(List::stream)
                .forEach(field -> byName.putIfAbsent(field.source.column().name(), field));
        return List.copyOf(byName.values());
    }

    private static Field metric(Metric metric) {
        Column.Type type = switch (metric.kind()) {
            case FLAG -> Column.Type.BOOLEAN;
            case COUNT, TAG_COUNT -> Column.Type.INT;
            case TOTAL -> Column.Type.LONG;
            case REAL, LEVEL, AMOUNT, PROBABILITY, FRACTION -> Column.Type.DOUBLE;
        };
        return number(metric.column(), type, row -> metric.of(row.outcome()));
    }

    private static Field counted(String name, ToLongFunction<BitErrors> count) {
        return number(name, Column.Type.LONG, row -> {
            BitErrors counts = row.outcome().bitErrors();
            return counts == null ? Double.NaN : (double) count.applyAsLong(counts);
        });
    }

    private static Field interval(String name, ToDoubleFunction<BinomialInterval> end) {
        return number(
                name,
                Column.Type.DOUBLE,
                row -> row.measuredBer() == null ? Double.NaN : end.applyAsDouble(row.measuredBer()));
    }

    /** Lays a matrix's columns end to end, taking the real parts (0) or the imaginary ones (1). */
    private static Field chosen(NamedArray array, int component) {
        String name = array.name() + (!array.complex() ? "" : component == 0 ? "_re" : "_im");
        return list(name, DOUBLE_LIST, row -> {
            Design design = row.outcome().design();
            ZMatrixRMaj matrix = design == null ? null : Layout.arrays(design).get(array.name());
            if (matrix == null) {
                return null;
            }
            double[] values = new double[matrix.numRows * matrix.numCols];
            for (int i = 0; i < values.length; i++) {
                values[i] = matrix.data[matrix.getIndex(i % matrix.numRows, i / matrix.numRows) + component];
            }
            return values;
        });
    }

    private static <P, V> Function<ResultRow, @Nullable V> part(
            Function<Outcome, @Nullable P> part, Function<P, V> value) {
        return row -> {
            P present = part.apply(row.outcome());
            return present == null ? null : value.apply(present);
        };
    }

    private static String feasibility(Certificate certificate) {
        return certificate.feasibility().label();
    }

    private static double[] tagErrors(BitErrors counts) {
        return counts.tagErrors().stream().mapToDouble(Long::doubleValue).toArray();
    }
}
