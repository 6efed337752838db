package io.symbio.job.report.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.symbio.job.report.chart.Layouts.Spot;
import io.symbio.job.report.chart.ValueAxis.ScaleType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChartsTest {
    /** Lengths are written to a hundredth of a point. */
    private static final double ROUNDING = 0.02;

    private static final Style BLUE = new Style(0x0072b2, Marker.SQUARE, List.of());
    private static final ValueAxis RATE = new ValueAxis("Rate (bit/s/Hz)", ScaleType.LINEAR);
    private static final ValueAxis BER = new ValueAxis("BER", ScaleType.LOGARITHMIC);

    @Test
    void curveAndBandLieAtTheirLabelledValues() {
        List<Datum> values = List.of(new Datum(2, 1, 3), new Datum(4, 3, 5), new Datum(5, 4, 6));
        Drawing drawing = LineChart.draw("x", List.of(10.0, 20.0, 30.0), RATE, List.of(new Curve("a", BLUE, values)));

        List<Spot> curve = Layouts.spots(drawing, BLUE.line());
        assertThat(curve.get(1).x()).isCloseTo(Layouts.find(drawing, "20").x(), within(ROUNDING));
        assertThat(curve.get(1).y()).isCloseTo(level(drawing, "4"), within(ROUNDING));
        List<Spot> band = Layouts.spots(drawing, Ink.fill(Ink.Mode.BAND, BLUE.color()));
        assertThat(band.get(0).y()).isCloseTo(level(drawing, "1"), within(ROUNDING));
        assertThat(band.get(3).y()).isCloseTo(level(drawing, "6"), within(ROUNDING));
    }

    @Test
    void zeroOnALogarithmicAxisIsAnArrowAtTheBottom() {
        Drawing drawing = line(BER, 0.1, 1e-3, 0);

        List<Spot> curve = Layouts.spots(drawing, BLUE.line());
        assertThat(curve.get(2).y()).isEqualTo(curve.get(1).y());
        assertThat(Layouts.path(drawing, BLUE.sign()).chars().filter(c -> c == 'Z'))
                .as("squares")
                .hasSize(2);
        assertThat(Layouts.labels(drawing)).contains("Lower or zero", "−1", "−3");
        assertThat(Layouts.labels(line(BER, 0.1, 1e-3))).doesNotContain("Lower or zero");
    }

    @Test
    void noErrorsAreDrawnAtTheUpperLimit() {
        List<Datum> values = List.of(Datum.exactly(1e-3), new Datum(0, 0, 1e-3), Datum.exactly(1e-6));
        Drawing drawing = LineChart.draw("x", xs(3), BER, List.of(new Curve("a", BLUE, values)));

        List<Spot> curve = Layouts.spots(drawing, BLUE.line());
        assertThat(curve.get(1).y()).isEqualTo(curve.get(0).y());
    }

    @Test
    void everyChartMarksAnUnreliableValueAndNoOther() {
        Datum doubtful = new Datum(4, 3, 5, false).times(1);
        List<Curve> curves = List.of(new Curve("a", BLUE, List.of(Datum.exactly(2), doubtful)));
        HeatMap.Side columns = new HeatMap.Side("x", List.of("100", "101"));
        HeatMap.Side rows = new HeatMap.Side("y", List.of("s"));
        Drawing line = LineChart.draw("x", xs(2), RATE, curves);
        Drawing dots = DotChart.draw("x", columns.labels(), RATE, curves);
        Drawing map = new HeatMap(columns, rows, RATE, curves).draw(curves.get(0));

        Spot marked = Layouts.spots(line, BLUE.line()).get(1);
        assertThat(Layouts.spots(line, Marks.ink(BLUE.color())))
                .hasSize(6)
                .allMatch(end -> Math.hypot(end.x() - marked.x(), end.y() - marked.y()) < 8);
        assertThat(Layouts.spots(dots, Marks.ink(BLUE.color())))
                .hasSize(6)
                .allMatch(end -> Math.abs(end.y() - level(dots, "101")) < 8);
        assertThat(Layouts.spots(map, Marks.ink(Ink.BLACK)))
                .hasSize(6)
                .allMatch(end -> end.x() > Layouts.find(map, "101").x());
        for (Drawing drawing : List.of(line, dots, map)) {
            assertThat(Layouts.labels(drawing)).contains("Unreliable");
            Layouts.assertLegible(drawing);
        }
        assertThat(Layouts.labels(line(RATE, 2, 4))).doesNotContain("Unreliable");
        assertThat(doubtful.inDecibels().reliable()).isFalse();
    }

    @Test
    void aValueThatMissesTheTargetsGetsADagger() {
        Datum missing = new Datum(4, 3, 5, true, true).inDecibels();
        Drawing line =
                LineChart.draw("x", xs(2), RATE, List.of(new Curve("a", BLUE, List.of(Datum.exactly(2), missing))));

        Spot marked = Layouts.spots(line, BLUE.line()).get(1);
        assertThat(Layouts.spots(line, Marks.ink(BLUE.color())))
                .hasSize(4)
                .allMatch(end -> Math.hypot(end.x() - marked.x(), end.y() - marked.y()) < 8);
        assertThat(Layouts.labels(line)).contains("Misses targets").doesNotContain("Unreliable");
    }

    @Test
    void aTinyBerDoesNotFlattenTheOthers() {
        assertThat(Layouts.labels(line(BER, 0.2, 1e-80))).contains("−9").doesNotContain("−10", "−80");
    }

    @Test
    void aMissingValueBreaksTheCurve() {
        assertThat(Layouts.path(line(RATE, 1, 2, Double.NaN, 4, 5), BLUE.line()))
                .matches("(M[^A-Z]+L[^A-Z]+){2}");
    }

    @Test
    void aLongCurveIsThinnedButKeepsItsSpike() {
        double[] values = new double[10_000];
        values[6_543] = 1;
        Drawing drawing = line(RATE, values);

        List<Spot> curve = Layouts.spots(drawing, BLUE.line());
        assertThat(curve).hasSizeLessThan(510);
        assertThat(curve.stream().mapToDouble(Spot::y).min().orElseThrow())
                .isCloseTo(level(drawing, "1.0"), within(ROUNDING));
    }

    @Test
    void spacingSuitsTheValues() {
        assertEven(List.of(0.0, 5.0, 10.0, 15.0));
        assertEven(List.of(8.0, 16.0, 32.0, 64.0, 128.0));
        assertEven(List.of(0.0, 1e-4, 1e-3, 1e-2, 1e-1));
        List<Double> linear = Abscissa.of(List.of(0.0, 10.0, 30.0), 200).positions();
        assertThat(linear.get(2) - linear.get(1)).isCloseTo(2 * (linear.get(1) - linear.get(0)), within(1e-12));
    }

    @Test
    void heatMapCellsLieInTheirRowAndColumn() {
        Curve series = series("a", 1.25, 2.25, 3.25, 4.25, Double.NaN, 6.25);
        HeatMap.Side columns = new HeatMap.Side("x", List.of("p", "q", "r"));
        HeatMap.Side rows = new HeatMap.Side("y", List.of("s", "t"));
        Drawing drawing = new HeatMap(columns, rows, RATE, List.of(series)).draw(series);

        Drawing.Text greatest = Layouts.find(drawing, "6.25");
        assertThat(greatest.x()).isCloseTo(Layouts.find(drawing, "r").x(), within(ROUNDING));
        assertThat(greatest.y()).isCloseTo(Layouts.find(drawing, "t").y(), within(1.0));
        List<Spot> brightest = Layouts.spots(drawing, Ink.fill(Ink.Mode.TILE, Viridis.at(63.5 / 64)));
        assertThat(brightest).hasSize(4);
        assertThat(greatest.x())
                .isBetween(brightest.get(0).x(), brightest.get(2).x());
        assertThat(greatest.y())
                .isBetween(brightest.get(0).y(), brightest.get(2).y());
        assertThat(Layouts.spots(drawing, Ink.fill(Ink.Mode.TILE, 0xd9d9d9))).hasSize(4);
    }

    @Test
    void aLogarithmicMapWritesAnExponentOnlyForSmallValues() {
        Curve series = series("a", 0.234, 0.0416, 0.0031, 7e-8);
        HeatMap.Side side = new HeatMap.Side("x", List.of("p", "q"));

        Drawing drawing = new HeatMap(side, side, BER, List.of(series)).draw(series);

        assertThat(Layouts.labels(drawing)).contains("0.23", "0.042", "3.1e−3", "7.0e−8");
    }

    @Test
    void anyValuesGiveALegibleChart() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            ValueAxis axis = new ValueAxis(
                    "Worst tag SINR (dB)", List.of(ScaleType.values()).get(trial % 3));
            int columns = 2 + random.nextInt(trial % 2 == 0 ? 6 : 200);
            int rows = 2 + random.nextInt(trial % 5 == 0 ? 30 : 4);

            Layouts.assertLegible(
                    LineChart.draw(name(random), ascending(random, columns), axis, randomSeries(random, columns)));
            Layouts.assertLegible(DotChart.draw(name(random), names(random, rows), axis, randomSeries(random, rows)));
            List<Curve> grids = randomSeries(random, columns * rows);
            HeatMap.Side across = new HeatMap.Side(name(random), names(random, columns));
            HeatMap.Side up = new HeatMap.Side(name(random), names(random, rows));
            Drawing map = new HeatMap(across, up, axis, grids).draw(grids.get(0));
            Layouts.assertLegible(map);
            assertThat(Svg.of(map, "")).doesNotContain("NaN");
        }
    }

    private static void assertEven(List<Double> values) {
        List<Double> positions = Abscissa.of(values, 200).positions();
        for (int i = 2; i < positions.size(); i++) {
            assertThat(positions.get(i) - positions.get(i - 1))
                    .isCloseTo(positions.get(1) - positions.get(0), within(1e-12));
        }
    }

    private static double level(Drawing drawing, String label) {
        return Layouts.find(drawing, label).y() - Frame.HALF_DIGIT;
    }

    private static Drawing line(ValueAxis axis, double... values) {
        return LineChart.draw("x", xs(values.length), axis, List.of(series("a", values)));
    }

    private static List<Double> xs(int count) {
        return IntStream.range(0, count).mapToObj(i -> 100.0 + i).toList();
    }

    private static Curve series(String name, double... values) {
        return new Curve(
                name, BLUE, Arrays.stream(values).mapToObj(Datum::exactly).toList());
    }

    private static List<Double> ascending(Random random, int count) {
        double start = random.nextBoolean() ? 0 : Math.pow(10, random.nextInt(12) - 6);
        double step = Math.pow(10, random.nextInt(12) - 6);
        boolean geometric = random.nextBoolean() && count < 20;
        return IntStream.range(0, count)
                .mapToObj(i -> start + step * (geometric ? Math.pow(3, i) : i))
                .toList();
    }

    private static List<Curve> randomSeries(Random random, int length) {
        double[] odd = {0, Double.NaN, Double.NEGATIVE_INFINITY, Double.MIN_VALUE};
        double size = Math.pow(10, random.nextInt(40) - 25) * (random.nextInt(4) == 0 ? -1 : 1);
        double spread = random.nextInt(4) == 0 ? 0 : Math.pow(10, -random.nextInt(17));
        List<Curve> series = new ArrayList<>();
        for (int s = random.nextInt(7); s >= 0; s--) {
            List<Datum> values = new ArrayList<>();
            for (int i = 0; i < length; i++) {
                double value =
                        random.nextInt(9) == 0 ? odd[random.nextInt(4)] : size * (1 + spread * random.nextDouble());
                double half = random.nextInt(9) == 0 ? Double.POSITIVE_INFINITY : Math.abs(size) * spread;
                values.add(new Datum(value, value - half, value + half));
            }
            series.add(new Curve(name(random), BLUE, values));
        }
        return series;
    }

    private static List<String> names(Random random, int count) {
        return IntStream.range(0, count).mapToObj(i -> name(random)).toList();
    }

    private static String name(Random random) {
        return "Wi 字😀".repeat(random.nextInt(4) == 0 ? 20 : random.nextInt(2)) + random.nextInt(100);
    }
}
