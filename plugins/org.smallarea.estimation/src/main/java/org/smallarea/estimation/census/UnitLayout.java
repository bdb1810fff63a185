package org.smallarea.estimation.census;

/**
 * What the numbers of a census row are: the numeric covariates, the codes of the categorical ones, and then, each only
 * if it is there, the household size, the unit's own poverty line, its link to the survey, and the count of the units
 * that the row stands for.
 */
public record UnitLayout(
        int numeric, int categorical, boolean hasSize, boolean hasLine, boolean hasLink, boolean hasCount) {
    /** The link of a unit that the survey does not know. */
    public static final int NO_LINK = -1;

    /** The position of the household size. */
    public int size() {
        return numeric + categorical;
    }

    /** The position of the poverty line. */
    public int line() {
        return size() + (hasSize ? 1 : 0);
    }

    /** The position of the link. */
    public int link() {
        return line() + (hasLine ? 1 : 0);
    }

    /** The position of the count. */
    public int count() {
        return link() + (hasLink ? 1 : 0);
    }

    /** The numbers in a row. A model without covariates still needs one, by which its units are counted. */
    public int width() {
        return Math.max(1, count() + (hasCount ? 1 : 0));
    }
}
