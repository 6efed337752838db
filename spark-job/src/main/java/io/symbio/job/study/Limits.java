package io.symbio.job.study;

/** How large a study may be. Each parameter declares its own range. */
public final class Limits {
    /** Points, added up over the sweeps. The driver holds a summary row for each point and scheme. */
    public static final int POINTS = 100_000;

    /** Each sweep is a section of the report. */
    public static final int SWEEPS = 1_000;

    /** Each is a column of every table. */
    public static final int OWN_PARAMETERS = 1_000;

    /** Realizations of one point. */
    public static final long REALIZATIONS = 1_000_000_000_000L;

    /** Room for a list of {@link #POINTS} numbers at full precision. */
    public static final int FILE_BYTES = 4 << 20;

    /** Values that aliases may repeat in all, since a few lines of aliases can stand for billions. */
    public static final int ALIASED_VALUES = 1_000_000;

    /** Nested lists and mappings. A study needs five. */
    public static final int DEPTH = 16;

    /** Characters in a sweep's name, which goes into file names. */
    public static final int NAME_LENGTH = 100;

    private Limits() {}
}
