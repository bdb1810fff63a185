package org.smallarea.procedures.results;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.smallarea.procedures.findings.Rows;

/** One row of an estimates table while it is being filled. A number that is never set is a missing cell. */
public final class Estimate {
    final String domain;
    final String indicator;
    final String method;

    @Nullable
    String period;

    @Nullable
    Kind kind;

    double value = Double.NaN;
    double mse = Double.NaN;
    double lower = Double.NaN;
    double upper = Double.NaN;
    double least = Double.NEGATIVE_INFINITY;
    double most = Double.POSITIVE_INFINITY;
    double sampleSize = Double.NaN;
    double populationSize = Double.NaN;
    Quality best = Quality.RELIABLE;
    boolean precisionWanted = true;

    @Nullable
    String note;

    @Nullable
    String remark;

    final Map<String, Object> extras = new HashMap<>(0);

    Estimate(String domain, String indicator, String method) {
        this.domain = domain;
        this.indicator = indicator;
        this.method = method;
    }

    Rows.Place place() {
        return new Rows.Place(
                String.valueOf(extras.getOrDefault("level", "domain")), domain, period == null ? "" : period);
    }

    /** The period, in a table that has one. */
    public Estimate period(@Nullable String key) {
        period = key;
        return this;
    }

    /** What the indicator means. It is needed for any name that {@link Kind#byName} does not know. */
    public Estimate kind(Kind meaning) {
        kind = meaning;
        return this;
    }

    /** The estimate. If it is not finite, say why in a {@link #note}. */
    public Estimate value(double estimate) {
        value = estimate;
        return this;
    }

    /** The mean squared error. Without one the estimate is unreliable: say why in a {@link #note}. */
    public Estimate mse(double meanSquaredError) {
        mse = meanSquaredError;
        return this;
    }

    /** The user chose not to estimate the precision, so the quality is unknown and left empty. */
    public Estimate withoutPrecision() {
        precisionWanted = false;
        return note("Precision was not estimated.");
    }

    /** The interval, in place of estimate ± z √MSE. */
    public Estimate interval(double from, double to) {
        lower = from;
        upper = to;
        return this;
    }

    /** The values that the indicator can take. The interval is cut to them. */
    public Estimate range(double from, double to) {
        least = from;
        most = to;
        return this;
    }

    /** The number of sampled units; 0 for a domain without sample. */
    public Estimate sampleSize(double units) {
        sampleSize = units;
        return this;
    }

    /** The known or estimated size of the population. */
    public Estimate populationSize(double units) {
        populationSize = units;
        return this;
    }

    /** Keeps the quality from being better than this, however small the CV. */
    public Estimate atBest(Quality quality) {
        best = quality.compareTo(best) > 0 ? quality : best;
        return this;
    }

    /** Adds a sentence on why a cell is empty or needs care. */
    public Estimate note(String sentence) {
        if (note == null) {
            note = sentence;
        } else if (!note.contains(sentence)) {
            note = note + " " + sentence;
        }
        return this;
    }

    /** Ends the note with a sentence that says how the row was made, and is no reason to doubt it. */
    public Estimate remark(String sentence) {
        remark = sentence;
        return this;
    }

    /** Fills one of the estimator's own columns with a number or a text. */
    public Estimate extra(String column, Object cell) {
        extras.put(column, cell);
        return this;
    }
}
