package io.symbio.job.report.chart;

import static org.assertj.core.api.Assertions.assertThat;

import io.symbio.job.report.chart.Drawing.Shape;
import io.symbio.job.report.chart.Drawing.Text;
import java.util.ArrayList;
import java.util.List;

/** Reads a drawing back, for tests. */
final class Layouts {
    private record Box(String text, double left, double top, double right, double bottom) {
        boolean overlaps(Box other) {
            return left + 0.01 < other.right && other.left + 0.01 < right && top < other.bottom && other.top < bottom;
        }
    }

    record Spot(double x, double y) {}

    private Layouts() {}

    static List<Text> texts(Drawing drawing) {
        return drawing.elements().stream()
                .filter(Text.class::isInstance)
                .map(Text.class::cast)
                .toList();
    }

    static List<String> labels(Drawing drawing) {
        return texts(drawing).stream().map(Text::text).toList();
    }

    static Text find(Drawing drawing, String label) {
        return texts(drawing).stream()
                .filter(text -> text.text().equals(label))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the SVG path of the first shape in this ink, or the empty string. */
    static String path(Drawing drawing, Ink ink) {
        StringBuilder path = new StringBuilder();
        drawing.elements().stream()
                .filter(element -> element instanceof Shape shape && shape.ink().equals(ink))
                .findFirst()
                .ifPresent(shape -> ((Shape) shape).outline().appendSvg(path));
        return path.toString();
    }

    static List<Spot> spots(Drawing drawing, Ink ink) {
        StringBuilder operators = new StringBuilder();
        drawing.elements().stream()
                .filter(element -> element instanceof Shape shape && shape.ink().equals(ink))
                .findFirst()
                .ifPresent(shape -> ((Shape) shape).outline().appendPdf(operators));
        String[] numbers = operators.toString().split("[a-z\\s]+", -1);
        List<Spot> spots = new ArrayList<>();
        for (int i = 0; i + 1 < numbers.length; i += 2) {
            spots.add(new Spot(Double.parseDouble(numbers[i]), Double.parseDouble(numbers[i + 1])));
        }
        return spots;
    }

    /** Asserts that every label lies inside the drawing and clear of the others. */
    static void assertLegible(Drawing drawing) {
        List<Box> boxes = texts(drawing).stream().map(Layouts::box).toList();
        for (int i = 0; i < boxes.size(); i++) {
            Box box = boxes.get(i);
            assertThat(box.left >= 0 && box.top >= 0 && box.right <= drawing.width() && box.bottom <= drawing.height())
                    .as("%s is inside", box)
                    .isTrue();
            assertThat(boxes.subList(0, i)).as("labels under %s", box).noneMatch(box::overlaps);
        }
    }

    private static Box box(Text text) {
        double width = Typeface.width(text.text(), text.size());
        double before = text.anchor().share * width;
        double ascent = 0.75 * text.size();
        double descent = 0.22 * text.size();
        return text.upright()
                ? new Box(
                        text.text(),
                        text.x() - ascent,
                        text.y() + before - width,
                        text.x() + descent,
                        text.y() + before)
                : new Box(
                        text.text(),
                        text.x() - before,
                        text.y() - ascent,
                        text.x() - before + width,
                        text.y() + descent);
    }
}
