package org.smallarea.procedures.survey;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.smallarea.estimation.survey.WeightMatrix;
import org.smallarea.procedures.input.Input;
import org.smallarea.procedures.table.RowCursor;

/** Moves each row's replicate weights into a matrix. They may be negative, as those of successive differences are. */
final class ReplicateReader implements Consumer<RowCursor> {
    private final Input input;
    private final int[] columns;
    private final WeightMatrix matrix;
    private final double[] weights;
    private final BitSet incomplete = new BitSet();
    private final BitSet gaps = new BitSet();
    private final SurveyColumns names;
    private int rows;

    ReplicateReader(Input input, SurveyColumns names, WeightMatrix matrix) {
        this.names = names;
        this.input = input;
        this.columns =
                names.replicateWeights.stream().mapToInt(input.header()::index).toArray();
        this.matrix = matrix;
        this.weights = new double[columns.length];
    }

    @Override
    public void accept(RowCursor row) {
        for (int r = 0; r < columns.length; r++) {
            weights[r] = row.number(columns[r]);
            if (!Double.isFinite(weights[r])) {
                if (names.isCaught(names.replicateWeights.get(r)) && row.text(columns[r]) != null) {
                    throw input.refusal(row, columns[r], "is no weight. " + StrayColumns.wayOut());
                }
                weights[r] = input.number(row, columns[r]);
                incomplete.set(rows);
                gaps.set(r);
            }
        }
        matrix.add(weights);
        rows++;
    }

    /** The columns in which a cell is missing. */
    List<String> withGaps() {
        return gaps.stream().mapToObj(names.replicateWeights::get).toList();
    }

    boolean isIncomplete(int row) {
        return incomplete.get(row);
    }
}
