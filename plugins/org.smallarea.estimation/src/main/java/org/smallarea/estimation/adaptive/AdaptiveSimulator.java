package org.smallarea.estimation.adaptive;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.smallarea.estimation.ebp.Block;
import org.smallarea.estimation.ebp.Law;
import org.smallarea.estimation.ebp.Simulator;
import org.smallarea.estimation.grid.Bins;
import org.smallarea.estimation.grid.ExpectedUnits;
import org.smallarea.estimation.grid.UnitTerms;

/** Draws the units of blocks, each simulation under its own draw of the parameters. For one thread. */
final class AdaptiveSimulator implements Simulator {
    private final CensusLaws laws;
    private final WayBack back;
    private final Bins bins;
    private final ExpectedUnits expected = new ExpectedUnits();
    private final double[] observed;
    private final Function<Block, BlockUnits> units;
    private double[] values = new double[0];

    AdaptiveSimulator(CensusLaws laws, WayBack back, Bins bins, double[] observed, Function<Block, BlockUnits> units) {
        this.laws = laws;
        this.back = back;
        this.bins = bins;
        this.observed = observed;
        this.units = units;
    }

    @Override
    public double[] drawTrue(Block block, int position) {
        throw new IllegalStateException("The adaptive fit has no refits.");
    }

    @Override
    public Conditional given(Block block, int position) {
        Map<Integer, IntFunction<PartLaw>> ofParts = new HashMap<>();
        return new Conditional() {
            /** Every indicator is simulated, and the draws never leave the scale's range. */
            @Override
            public double[] expectedSums(int part) {
                return new double[UnitTerms.COUNT];
            }

            @Override
            public double[] draw(int part, int simulation) {
                PartLaw law = lawOf(part, simulation);
                values = values.length < block.size() ? new double[block.size()] : values;
                BlockUnits own = units.apply(block);
                drawUnits(
                        own,
                        law,
                        block.starts[part],
                        block.starts[part + 1],
                        new Chance(laws.units(block.parts[part], simulation)));
                for (int k = 0; k < own.known[part].length; k++) {
                    values[own.known[part][k]] = observed[own.rows[part][k]];
                }
                return values;
            }

            @Override
            public Law law(int simulation) {
                return new AdaptiveLaw(
                        bins,
                        units.apply(block),
                        part -> lawOf(part, simulation),
                        part -> laws.units(block.parts[part], simulation),
                        expected);
            }

            private PartLaw lawOf(int part, int simulation) {
                return ofParts.computeIfAbsent(part, absent -> laws.of(block.parts[part]))
                        .apply(simulation);
            }
        };
    }

    private void drawUnits(BlockUnits own, PartLaw law, int from, int to, Chance chance) {
        double[] drawn = values;
        for (int i = from; i < to; i++) {
            drawn[i] = law.errors().draw(chance);
        }
        for (int i = from; i < to; i++) {
            drawn[i] = law.levelOf(own, i) + law.spreadOf(own, i) * drawn[i];
        }
        for (int i = from; law.noise() > 0 && i < to; i++) {
            drawn[i] += law.noise() * chance.normal();
        }
        for (int i = from; i < to; i++) {
            drawn[i] = back.apply(drawn[i]);
        }
        for (int i = from; !Double.isNaN(law.zero()) && i < to; i++) {
            drawn[i] = chance.uniform() * law.oneInZero(own, i) < 1 ? 0 : drawn[i];
        }
    }
}
