package org.smallarea.estimation.ebp;

import org.smallarea.estimation.grid.Bins;
import org.smallarea.estimation.grid.Histogram;
import org.smallarea.estimation.random.StreamKey;

/** The distribution that the units of one population of a block were drawn from, given the effects that they share. */
public interface Law {
    /** The bins in which the population is counted. */
    Bins bins();

    /** Adds the expected population of a range of a part's positions, with these weights. None of them is linked. */
    void addExpected(int part, int from, int to, double[] weights, Histogram histogram);

    /** A stream that belongs to a part in this population, and that no draw has used. */
    StreamKey stream(int part);
}
