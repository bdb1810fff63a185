package org.smallarea.procedures.targetscale;

/** Many equal values at an end of a target's range, which no transformation can spread out. */
public final class Heap {
    private static final double SHARE = 0.05;
    private static final int SMALLEST = 5;

    private Heap() {}

    /** Whether so many equal values among the rows are a heap. */
    public static boolean is(long equal, long rows) {
        return equal >= Math.max(SMALLEST, SHARE * rows);
    }
}
