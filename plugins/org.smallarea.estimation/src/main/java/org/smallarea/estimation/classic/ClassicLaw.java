package org.smallarea.estimation.classic;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.smallarea.estimation.ebp.Law;
import org.smallarea.estimation.grid.Bins;
import org.smallarea.estimation.grid.Errors;
import org.smallarea.estimation.grid.ExpectedUnits;
import org.smallarea.estimation.grid.Histogram;
import org.smallarea.estimation.random.StreamKey;

/**
 * One population of the nested error model, before its units are drawn.
 *
 * @param fitted x′β of the block
 * @param effects what each part adds to that
 * @param wild null if the errors are the normal {@code errors}
 * @param streams the stream that each part's units are drawn from
 * @param mixture the thread's room to work in
 */
record ClassicLaw(
        ModelTables tables,
        double[] fitted,
        IntToDoubleFunction effects,
        Errors errors,
        @Nullable WildErrors wild,
        IntFunction<StreamKey> streams,
        ExpectedUnits mixture)
        implements Law {
    @Override
    public Bins bins() {
        return tables.bins();
    }

    @Override
    public void addExpected(int part, int from, int to, double[] weights, Histogram histogram) {
        double effect = effects.applyAsDouble(part);
        if (wild == null) {
            mixture.start(bins(), errors).add(fitted, weights, from, to, effect);
            mixture.moveTo(histogram);
            return;
        }
        double weight = 0;
        for (int i = from; i < to; i++) {
            weight += weights[i];
            if (weight > 0 && (i + 1 == to || fitted[i + 1] != fitted[i])) {
                wild.addExpected(fitted[i] + effect, weight, tables.inverse(), histogram);
                weight = 0;
            }
        }
    }

    @Override
    public StreamKey stream(int part) {
        return streams.apply(part).and("extremes");
    }
}
