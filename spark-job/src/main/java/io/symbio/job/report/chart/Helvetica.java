package io.symbio.job.report.chart;

/** The widths of text in Helvetica, which Arial and Liberation Sans share. They are those of Adobe's font metrics. */
final class Helvetica {
    /** From the space to the tilde, in thousandths of the font size. */
    private static final short[] ASCII = {
        278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556, 556, 556, 556,
        556, 556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667,
        556, 833, 722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556, 333, 556,
        556, 500, 556, 556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722,
        500, 500, 500, 334, 260, 334, 584
    };

    private static final int MINUS = 584;

    /** A full square: room enough for a letter of any script. */
    private static final int OTHER = 1000;

    private Helvetica() {}

    static double width(String text, double size) {
        int width = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            width += c >= ' ' && c <= '~' ? ASCII[c - ' '] : c == '−' ? MINUS : OTHER;
        }
        return width * size / 1000;
    }

    /** Returns the text, with its middle left out if it is wider than the room. Names tend to differ at their ends. */
    static String fit(String text, double size, double room) {
        if (width(text, size) <= room) {
            return text;
        }
        int[] letters = text.codePoints().toArray();
        String fitted = "…";
        for (int kept = 1; kept < letters.length; kept++) {
            int tail = (kept + 1) / 2;
            String longer =
                    new String(letters, 0, kept - tail) + "…" + new String(letters, letters.length - tail, tail);
            if (width(longer, size) > room) {
                break;
            }
            fitted = longer;
        }
        return fitted;
    }
}
