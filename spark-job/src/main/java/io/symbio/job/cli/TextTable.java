package io.symbio.job.cli;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rows of equally many cells, in aligned columns. */
final class TextTable {
    private static final String GAP = "  ";

    private final List<List<String>> rows = new ArrayList<>();
    private final BitSet alignedRight = new BitSet();
    private int widest = Integer.MAX_VALUE;

    /** A cell longer than this overflows, and does not widen its column. */
    TextTable widest(int width) {
        widest = width;
        return this;
    }

    void alignRight(int column) {
        alignedRight.set(column);
    }

    void add(List<String> cells) {
        rows.add(cells);
    }

    /** Adds a column on the right of a table that is built by columns. */
    void addColumn(boolean isAlignedRight, List<String> heading, List<String> cells) {
        List<String> all = Stream.concat(heading.stream(), cells.stream()).toList();
        while (rows.size() < all.size()) {
            rows.add(new ArrayList<>());
        }
        alignedRight.set(rows.get(0).size(), isAlignedRight);
        for (int row = 0; row < all.size(); row++) {
            rows.get(row).add(all.get(row));
        }
    }

    String render() {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int column = 0; column < widths.length; column++) {
                int width = row.get(column).length();
                widths[column] = Math.max(widths[column], width > widest ? 0 : width);
            }
        }
        return rows.stream().map(row -> line(row, widths)).collect(Collectors.joining("\n"));
    }

    private String line(List<String> row, int[] widths) {
        StringBuilder line = new StringBuilder();
        for (int column = 0; column < widths.length; column++) {
            String cell = row.get(column);
            String padding = " ".repeat(Math.max(0, widths[column] - cell.length()));
            line.append(alignedRight.get(column) ? padding + cell : cell + padding)
                    .append(GAP);
        }
        return line.toString().stripTrailing();
    }
}
