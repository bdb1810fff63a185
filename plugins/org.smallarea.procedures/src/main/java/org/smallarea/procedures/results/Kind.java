package org.smallarea.procedures.results;

import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.settings.Choice;
import org.smallarea.procedures.text.Words;

/**
 * What an indicator means: its name in the column {@code kind} of an estimates table, the values it can take, its unit,
 * and how the figures of areas make up that of their region.
 */
public enum Kind implements Choice {
    /** An average over units. */
    MEAN(Unit.OF_TARGET, Adding.MEAN),
    /** A sum over units. */
    TOTAL(Unit.OF_TARGET, Adding.SUM),
    /** The share of the units that meet a condition, such as the poverty rate. */
    SHARE(Unit.FRACTION, Adding.MEAN),
    /** The share of one category. Those of all categories sum to 1. */
    CATEGORY_SHARE(Unit.FRACTION, Adding.MEAN),
    /** A share of some of the units, such as the unemployment rate. Their number is not the population's. */
    SUBGROUP_SHARE(Unit.FRACTION, Adding.NONE),
    /** An average shortfall from the poverty line, as a fraction of it. */
    GAP(Unit.FRACTION, Adding.MEAN),
    /** A quantile, or the smallest or largest value. */
    QUANTILE(Unit.OF_TARGET, Adding.NONE),
    /** A measure of inequality. */
    INEQUALITY(Unit.NONE, Adding.NONE),
    /** One figure of an area divided by another. */
    RATIO(Unit.NONE, Adding.NONE),
    /** Anything else that does not add up. */
    OTHER(Unit.NONE, Adding.NONE);

    /** The last column of an estimates table. */
    public static final String COLUMN = "kind";

    /** What the figures are measured in. */
    public enum Unit {
        /** That of the target variable, such as money. */
        OF_TARGET,
        /** A fraction between 0 and 1, which may be shown in percent. */
        FRACTION,
        /** A pure number, or not known. */
        NONE
    }

    /** How a region's figure follows from those of its areas. */
    public enum Adding {
        /** As their mean, weighted by population. */
        MEAN,
        SUM,
        /** It does not. */
        NONE
    }

    private final Unit unit;
    private final Adding adding;
    private final String id = name().toLowerCase(Locale.ROOT);

    Kind(Unit unit, Adding adding) {
        this.unit = unit;
        this.adding = adding;
    }

    /**
     * The kind of an indicator in a table that comes as an input.
     *
     * @param cell of the column {@code kind}; null if it is empty or the table lacks it
     */
    public static Kind of(String indicator, @Nullable String cell, Consumer<String> warnings) {
        if (cell == null || cell.isEmpty()) {
            return byName(indicator);
        }
        for (Kind kind : values()) {
            if (kind.id.equalsIgnoreCase(cell)) {
                return kind;
            }
        }
        warnings.accept("The column " + Words.quote(COLUMN) + " has a value that is none of "
                + Stream.of(values()).map(Kind::id).collect(Collectors.joining(", "))
                + ", so the indicator's name decides what it means. Correct the value, or remove the column.");
        return byName(indicator);
    }

    /** The kind of one of our own indicators. Any other name is taken for a mean: this is the only guess from a name. */
    public static Kind byName(String indicator) {
        String name = Words.fold(indicator);
        return switch (name) {
            case "total" -> TOTAL;
            case "head_count" -> SHARE;
            case "poverty_gap", "poverty_severity" -> GAP;
            case "median", "quantile" -> QUANTILE;
            case "gini", "theil", "quintile_share", "quintile_mean_ratio" -> INEQUALITY;
            case "ratio" -> RATIO;
            default -> name.startsWith("share_") ? CATEGORY_SHARE : name.startsWith("quantile_") ? QUANTILE : MEAN;
        };
    }

    @Override
    public String id() {
        return id;
    }

    /** What the figures are measured in. */
    public Unit unit() {
        return unit;
    }

    /** How a region's figure follows from those of its areas. */
    public Adding adding() {
        return adding;
    }

    /** Whether it lies between 0 and 1. */
    public boolean isFraction() {
        return unit == Unit.FRACTION;
    }

    /** Whether it is a share of the units, of any sort. */
    public boolean isShare() {
        return this == SHARE || this == CATEGORY_SHARE || this == SUBGROUP_SHARE;
    }

    /** The smallest value that it can take. */
    public double least() {
        return isFraction() || this == INEQUALITY ? 0 : Double.NEGATIVE_INFINITY;
    }

    /** The largest value that it can take. */
    public double most() {
        return isFraction() ? 1 : Double.POSITIVE_INFINITY;
    }
}
