package org.smallarea.estimation.classic;

import org.smallarea.estimation.ebp.Block;
import org.smallarea.estimation.grid.Expectation;
import org.smallarea.estimation.grid.GridWeights;
import org.smallarea.estimation.grid.UnitTerms;
import org.smallarea.estimation.indicator.PovertyLine;
import org.smallarea.estimation.nestederror.NestedErrorFit;
import org.smallarea.estimation.parallel.Monitor;

/** The expected sums of the unit terms of a block's parts, given the sample. For one thread. */
final class ExactSums {
    private final Expectation expectation = new Expectation();
    private final PovertyLine commonLine;
    private final boolean hidesInner;

    ExactSums(PovertyLine commonLine, boolean hidesInner) {
        this.commonLine = commonLine;
        this.hidesInner = hidesInner;
    }

    /**
     * The sums of one part.
     *
     * @param fitted x′β of the block under {@code fit}
     * @param observed the values of the survey's rows
     */
    double[] of(
            Block block,
            int part,
            NestedErrorFit fit,
            GridWeights grid,
            double[] fitted,
            double[] observed,
            Monitor monitor) {
        double[] sums = new double[UnitTerms.COUNT];
        int area = block.parts[part].area();
        int end = block.firstLinked(part);
        for (int from = block.starts[part], to = from; from < end; from = to) {
            to = block.endOfLine(from, end);
            monitor.checkCancelled();
            int subarea = hidesInner ? -1 : block.parts[part].subarea();
            expectation.add(units(block, fit, fitted, from, to, area, subarea), grid, line(block, from), sums);
        }
        for (int i = end; i < block.starts[part + 1]; i++) {
            int row = block.observedRow(part, i);
            if (row >= 0) {
                UnitTerms.add(observed[row], block.weights == null ? 1 : block.weights[i], line(block, i), sums, 0);
            } else {
                expectation.add(
                        units(block, fit, fitted, i, i + 1, area, block.profile(part, i)), grid, line(block, i), sums);
            }
        }
        return sums;
    }

    private PovertyLine line(Block block, int unit) {
        return block.lines == null ? commonLine : new PovertyLine(block.lines[unit], commonLine.inclusive());
    }

    private static Expectation.Units units(
            Block block, NestedErrorFit fit, double[] fitted, int from, int to, int area, int subarea) {
        double deviation = Math.sqrt(fit.unitVariance() + fit.effectVariance(area, subarea));
        return new Expectation.Units(fitted, block.weights, from, to, fit.effect(area, subarea), deviation);
    }
}
