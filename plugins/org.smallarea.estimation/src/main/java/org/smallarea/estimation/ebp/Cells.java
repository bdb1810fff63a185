package org.smallarea.estimation.ebp;

/**
 * Lets a few draws stand for the many units of a cell. A position of the block that holds k units draws one, which gets
 * the weight of √k of them. The rest of the weight is given to the distribution that it was drawn from. Any sum over
 * the units then has the mean and the variance that it has when all k are drawn, and any two sums their covariance.
 *
 * @param drawnWeights the weight of the draw at each position
 * @param restWeights the rest of its weight
 * @param restCounts the units there that are not drawn
 */
record Cells(double[] drawnWeights, double[] restWeights, double[] restCounts) {
    /** A part draws at least this many units, so that its sums are close to normal, as those of all its units are. */
    static final int DRAWS = 512;

    Cells(int positions) {
        this(new double[positions], new double[positions], new double[positions]);
    }

    /** The positions that a cell takes, if a part of so many units is to have at least {@code draws} of them. */
    static int positions(double count, long units, long draws) {
        return (int) (units <= draws ? count : Math.max(1, Math.ceil(count * draws / units)));
    }

    /** Divides the weight of a position. */
    void divide(int position, double count, double weight) {
        drawnWeights[position] = weight / Math.sqrt(count);
        restWeights[position] = weight - drawnWeights[position];
        restCounts[position] = count - 1;
    }
}
