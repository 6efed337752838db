package io.symbio.job.report.chart;

/** Van der Walt and Smith's viridis colour map, which brightens evenly and so survives colour blindness and grey print. */
final class Viridis {
    private static final int[] STOPS = {
        0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725
    };

    private Viridis() {}

    /** Returns the colour at a position from 0 to 1, as 0xRRGGBB. */
    static int at(double position) {
        double scaled = position * (STOPS.length - 1);
        int stop = Math.min((int) scaled, STOPS.length - 2);
        int color = 0;
        for (int shift = 16; shift >= 0; shift -= 8) {
            int from = (STOPS[stop] >> shift) & 0xff;
            int to = (STOPS[stop + 1] >> shift) & 0xff;
            color |= (int) Math.round(from + (scaled - stop) * (to - from)) << shift;
        }
        return color;
    }
}
