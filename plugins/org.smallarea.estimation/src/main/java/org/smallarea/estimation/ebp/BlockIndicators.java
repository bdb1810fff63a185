package org.smallarea.estimation.ebp;

import org.smallarea.estimation.grid.UnitTerms;
import org.smallarea.estimation.indicator.Population;
import org.smallarea.estimation.indicator.PovertyLine;

/** Computes the indicators of a block from the single values of one population. For one thread. */
final class BlockIndicators {
    private final Plan plan;
    private final int[] pooled;
    private final Population population;
    private double[] values = new double[0];
    private double[] weights = new double[0];
    private double[] lines = new double[0];

    BlockIndicators(Plan plan) {
        this.plan = plan;
        this.pooled = plan.pooled();
        this.population = new Population(plan.quantileRule());
    }

    /** The median of the whole block. */
    double median(Block block, double[] drawn) {
        return population
                .load(drawn, block.sizes(), null, Double.NaN, 0, block.size())
                .median();
    }

    /** The sums of the unit terms of a part's draws. */
    double[] sums(Block block, int part, double[] drawn, double line) {
        PovertyLine common = new PovertyLine(line, plan.line().inclusive());
        double[] unitWeights = block.drawnWeights();
        double[] unitLines = block.lines;
        double[] sums = new double[Slots.SUMS];
        for (int i = block.starts[part]; i < block.starts[part + 1]; i++) {
            PovertyLine own = unitLines == null ? common : new PovertyLine(unitLines[i], common.inclusive());
            UnitTerms.add(drawn[i], unitWeights == null ? 1 : unitWeights[i], own, sums, 0);
        }
        return sums;
    }

    /** Writes the pooled indicators of one region into {@code outcomes}, each at {@code at} plus its number. */
    void pool(Block block, Block.Pool pool, double[] drawn, double line, double[] outcomes, int at) {
        int[] parts = pool.parts();
        double[] sizes = block.sizes();
        int from = block.starts[parts[0]];
        if (parts[parts.length - 1] - parts[0] == parts.length - 1) {
            population.load(drawn, sizes, block.lines, line, from, block.starts[parts[0] + parts.length] - from);
        } else {
            int count = 0;
            for (int part : parts) {
                count += block.size(part);
            }
            values = gather(block, parts, drawn, values, count);
            weights = sizes == null ? weights : gather(block, parts, sizes, weights, count);
            lines = block.lines == null ? lines : gather(block, parts, block.lines, lines, count);
            population.load(values, sizes == null ? null : weights, block.lines == null ? null : lines, line, 0, count);
        }
        for (int indicator : pooled) {
            outcomes[at + indicator] = plan.evaluate(indicator, population);
        }
    }

    private static double[] gather(Block block, int[] parts, double[] source, double[] spare, int count) {
        double[] target = spare.length < count ? new double[count] : spare;
        int filled = 0;
        for (int part : parts) {
            System.arraycopy(source, block.starts[part], target, filled, block.size(part));
            filled += block.size(part);
        }
        return target;
    }
}
