package org.smallarea.estimation.grid;

/**
 * Gauss-Legendre nodes for integrals of functions of the back-transformed value. Panels end at the corners of the
 * integrand, and are halved where the value bends sharply, as it does next to a pole. The nodes go to a visitor because
 * one pass serves many integrands at once.
 */
final class Quadrature {
    /** The four nodes on [0, 1]. */
    static final double[] NODES = {0.0694318442029737, 0.3300094782075719, 0.6699905217924281, 0.9305681557970263};

    private static final double[] WEIGHTS = {
        0.1739274225687269, 0.3260725774312731, 0.3260725774312731, 0.1739274225687269
    };

    private static final double TOLERANCE = 1e-7;
    private static final int MOST_HALVINGS = 30;

    private final InverseTable table;
    private final double[] corners;
    private final Visitor visitor;

    /** Receives a node t, its weight, and the back-transformed value there. */
    @FunctionalInterface
    interface Visitor {
        void node(double t, double weight, double value);
    }

    Quadrature(InverseTable table, double povertyLine, Visitor visitor) {
        this.table = table;
        this.corners = table.exact.corners(povertyLine);
        this.visitor = visitor;
    }

    /** Visits the nodes of a cell of the table. Those of a cubic need no check: they integrate it exactly. */
    void cell(int cell) {
        double from = table.origin + cell * table.step;
        double to = table.origin + (cell + 1) * table.step;
        boolean smooth = table.isCubic(cell);
        for (double corner : corners) {
            smooth &= corner <= from || corner >= to;
        }
        if (smooth) {
            visit(from, to);
        } else {
            panel(from, to);
        }
    }

    /** Visits the nodes of one panel. */
    void panel(double from, double to) {
        double start = from;
        for (double corner : corners) {
            if (corner > start && corner < to) {
                smoothPanel(start, corner);
                start = corner;
            }
        }
        smoothPanel(start, to);
    }

    private void smoothPanel(double from, double to) {
        double size = Math.abs(table.apply(from)) + Math.abs(table.apply(to));
        refine(from, to, integral(from, to), TOLERANCE * size * (to - from), 0);
    }

    private void refine(double from, double to, double whole, double tolerance, int halvings) {
        double middle = (from + to) / 2;
        double left = integral(from, middle);
        double right = integral(middle, to);
        if (Math.abs(left + right - whole) > tolerance && halvings < MOST_HALVINGS) {
            refine(from, middle, left, tolerance, halvings + 1);
            refine(middle, to, right, tolerance, halvings + 1);
        } else {
            visit(from, to);
        }
    }

    private void visit(double from, double to) {
        for (int q = 0; q < NODES.length; q++) {
            double t = from + NODES[q] * (to - from);
            visitor.node(t, WEIGHTS[q] * (to - from), table.apply(t));
        }
    }

    private double integral(double from, double to) {
        double sum = 0;
        for (int q = 0; q < NODES.length; q++) {
            sum += WEIGHTS[q] * table.apply(from + NODES[q] * (to - from));
        }
        return sum * (to - from);
    }
}
