package org.smallarea.estimation.ebp;

import org.smallarea.estimation.random.StreamKey;

/**
 * The smallest group of census units that results are given for: a domain, or a sub-area of one, in one period. Results
 * for larger regions pool parts. Names key the random streams; where the survey has the area, they are the survey's.
 *
 * @param group its number in the census store
 * @param area its area in the survey; −1 if that has no sample
 * @param subarea its sub-area in the survey; −1 if that has no sample, or if parts are not sub-areas
 * @param subareaName empty if parts are not sub-areas
 * @param period empty if there are no periods
 * @param cell its group in a breakdown, such as by sex; empty without one. The cells of a place share all its effects.
 */
public record Part(int group, int area, int subarea, String areaName, String subareaName, String period, String cell) {
    /** This part's own stream among those of a purpose. */
    public StreamKey within(StreamKey purpose) {
        return cell.isEmpty() ? ofPlace(purpose) : ofPlace(purpose).and(cell);
    }

    /** The stream that all cells of this part's domain or sub-area share. */
    public StreamKey ofPlace(StreamKey purpose) {
        return purpose.and(areaName).and(subareaName).and(period);
    }
}
