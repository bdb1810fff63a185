package org.smallarea.estimation.indicator;

import java.util.List;

/** The indicators of a target whose values are the categories 0, 1, 2 and so on. All follow from the categories' counts. */
public record Shares(int categories, List<Figure> figures) {
    /**
     * The units in some categories, as a share of those in others.
     *
     * @param among empty for a count
     */
    public record Figure(List<Integer> of, List<Integer> among) {}

    /** An indicator, from counts that start at {@code at}. A share of no units is NaN. */
    public double evaluate(int indicator, double[] counts, int at) {
        Figure figure = figures.get(indicator);
        double units = sum(figure.of, counts, at);
        return figure.among.isEmpty() ? units : Math.min(1, units / sum(figure.among, counts, at));
    }

    private static double sum(List<Integer> categories, double[] counts, int at) {
        double sum = 0;
        for (int category : categories) {
            sum += counts[at + category];
        }
        return sum;
    }
}
