package org.smallarea.estimation.classic;

import org.smallarea.estimation.grid.Bins;
import org.smallarea.estimation.grid.GridWeights;
import org.smallarea.estimation.grid.InverseTable;
import org.smallarea.estimation.grid.UnitTerms;
import org.smallarea.estimation.indicator.PovertyLine;

/** What the engine needs to transform back under one model: for exact sums, for single draws, and for counted ones. */
record ModelTables(GridWeights weights, InverseTable inverse, Bins bins) {
    static InverseTable inverse(FittedModel model) {
        return new InverseTable(
                model.back(),
                model.lowestFitted(),
                model.highestFitted(),
                Math.sqrt(model.fit().unitVariance()),
                Math.sqrt(model.fit().totalVariance()));
    }

    static ModelTables of(FittedModel model, PovertyLine line) {
        InverseTable inverse = inverse(model);
        return new ModelTables(new GridWeights(inverse, line), inverse, new Bins(inverse));
    }

    /** About how much memory they take: a cell has its weights, a cubic and four bins. */
    long bytes() {
        return (long) Double.BYTES * (UnitTerms.COUNT + 12) * inverse.cells();
    }
}
