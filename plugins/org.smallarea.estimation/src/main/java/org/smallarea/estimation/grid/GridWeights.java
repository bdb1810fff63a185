package org.smallarea.estimation.grid;

import java.util.Arrays;
import org.smallarea.estimation.indicator.PovertyLine;

/**
 * Weights H with ∫ h(T⁻¹(t)) f(t) dt = Σₖ Hₖ f(tₖ) for each of the {@link UnitTerms} h, where f is any density that is
 * smooth on the grid of an {@link InverseTable}. The jumps and corners of h are dealt with here, once per model, and a
 * domain then needs only its density at the grid points.
 */
public final class GridWeights {
    final InverseTable table;
    final PovertyLine line;

    /** As {@code [term][point]}. Point 0 lies {@link Lagrange#BEFORE} steps before the table's origin. */
    final double[][] weights;

    private final double[] terms = new double[UnitTerms.COUNT];
    private final double[] moments = new double[UnitTerms.COUNT * Lagrange.POINTS];
    private int cell;

    /** The weights for a poverty line. */
    public GridWeights(InverseTable table, PovertyLine line) {
        this.table = table;
        this.line = line;
        weights = new double[UnitTerms.COUNT][table.cells + Lagrange.POINTS];
        Quadrature quadrature = new Quadrature(table, line.value(), this::addNode);
        for (cell = 0; cell < table.cells; cell++) {
            quadrature.cell(cell);
            for (int term = 0; term < UnitTerms.COUNT; term++) {
                if (moments[term * Lagrange.POINTS] != 0 || term == UnitTerms.VALUE) {
                    Lagrange.spread(moments, term * Lagrange.POINTS, weights[term], cell);
                }
            }
            Arrays.fill(moments, 0);
        }
    }

    private void addNode(double t, double weight, double value) {
        UnitTerms.addDrawn(value, weight, line, table.exact, terms);
        double fraction = table.position(t) - cell;
        for (int term = 0; term < terms.length; term++) {
            if (terms[term] != 0) {
                Lagrange.addMass(terms[term], fraction, moments, term * Lagrange.POINTS);
                terms[term] = 0;
            }
        }
    }
}
