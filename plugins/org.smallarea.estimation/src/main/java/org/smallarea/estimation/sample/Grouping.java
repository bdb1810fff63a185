package org.smallarea.estimation.sample;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Which area and sub-area each unit belongs to. Both are numbered from 0 without gaps. In a model with one level of
 * effects, each area is its own only sub-area.
 *
 * @param areaOfSubarea the area in which each sub-area lies
 * @param twoLevels whether sub-areas have effects of their own
 */
public record Grouping(int[] subareaOfUnit, int[] areaOfSubarea, int areaCount, boolean twoLevels) {
    /** One level of effects. */
    public static Grouping ofAreas(int[] areaOfUnit) {
        int count = Arrays.stream(areaOfUnit).max().orElseThrow() + 1;
        return new Grouping(areaOfUnit, IntStream.range(0, count).toArray(), count, false);
    }

    /** Two levels of effects. */
    public static Grouping ofSubareas(int[] subareaOfUnit, int[] areaOfSubarea) {
        return new Grouping(
                subareaOfUnit, areaOfSubarea, Arrays.stream(areaOfSubarea).max().orElseThrow() + 1, true);
    }

    /** The number of sub-areas. */
    public int subareaCount() {
        return areaOfSubarea.length;
    }

    /** The area of a unit. */
    public int areaOf(int unit) {
        return areaOfSubarea[subareaOfUnit[unit]];
    }
}
