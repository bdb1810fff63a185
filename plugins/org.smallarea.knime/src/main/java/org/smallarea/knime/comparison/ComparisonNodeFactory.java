package org.smallarea.knime.comparison;

import java.util.List;
import org.smallarea.knime.node.NodeInfo;
import org.smallarea.knime.node.ProcedureNodeFactory;
import org.smallarea.procedures.comparison.ComparisonProcedure;

/** The Comparison node. */
public final class ComparisonNodeFactory extends ProcedureNodeFactory {
    private static final NodeInfo INFO = new NodeInfo(
            new ComparisonProcedure(),
            ComparisonParameters.class,
            NodeType.Manipulator,
            """
            Use this node before money goes to "the poorest twenty districts". It ranks the areas of any estimates table,
            gives each rank an interval, and gives each area its chance of being on such a list and of lying above a
            threshold or the national figure. Connect a model's replicates too, since its errors go together.

            Connect an earlier estimates table to see which changes are clear, and what else has moved. Map can draw any
            of the new columns: choose it there under "Column to draw".
            """,
            List.of(
                    "rank",
                    "ranking",
                    "league table",
                    "poorest",
                    "top",
                    "threshold",
                    "exceedance",
                    "change",
                    "trend",
                    "revision"));

    /** For KNIME. */
    public ComparisonNodeFactory() {
        super(INFO);
    }
}
