package org.smallarea.estimation.grid;

/** Interpolation of degree five within a cell of an even grid, from the six grid points around it. */
final class Lagrange {
    static final int POINTS = 6;

    /** The first of the six points lies this many before the cell's start. */
    static final int BEFORE = 2;

    /** The weight of point j at the fraction f of the cell is the sum over m of {@code BASIS[j][m]} f^m. */
    private static final double[][] BASIS = basis();

    private Lagrange() {}

    /**
     * Spreads masses inside a cell onto the grid, so that every polynomial of degree five keeps its sum over them.
     *
     * @param moments from {@code at} on, the sums of mass · f^m for m = 0 to 5
     * @param first the position in {@code grid} of the first of the six points
     */
    static void spread(double[] moments, int at, double[] grid, int first) {
        for (int j = 0; j < POINTS; j++) {
            double[] basis = BASIS[j];
            double sum = 0;
            for (int m = 0; m < POINTS; m++) {
                sum += basis[m] * moments[at + m];
            }
            grid[first + j] += sum;
        }
    }

    /** Adds a mass at the fraction f of a cell to that cell's moments. */
    static void addMass(double mass, double fraction, double[] moments, int at) {
        double square = fraction * fraction;
        double first = mass * fraction;
        double second = mass * square;
        double third = first * square;
        moments[at] += mass;
        moments[at + 1] += first;
        moments[at + 2] += second;
        moments[at + 3] += third;
        moments[at + 4] += second * square;
        moments[at + 5] += third * square;
    }

    private static double[][] basis() {
        double[][] basis = new double[POINTS][POINTS];
        for (int j = 0; j < POINTS; j++) {
            double[] polynomial = basis[j];
            polynomial[0] = 1;
            for (int k = 0; k < POINTS; k++) {
                // Multiplies by (f − xₖ)/(xⱼ − xₖ).
                for (int m = POINTS - 1; k != j && m >= 0; m--) {
                    polynomial[m] = ((m > 0 ? polynomial[m - 1] : 0) - (k - BEFORE) * polynomial[m]) / (j - k);
                }
            }
        }
        return basis;
    }
}
