package org.smallarea.knime.fayherriot;

import java.util.List;
import org.smallarea.knime.node.NodeInfo;
import org.smallarea.knime.node.ProcedureNodeFactory;
import org.smallarea.procedures.fayherriot.FayHerriotProcedure;

/** The Fay-Herriot node. */
public final class FayHerriotNodeFactory extends ProcedureNodeFactory {
    private static final NodeInfo INFO = new NodeInfo(
            new FayHerriotProcedure(),
            FayHerriotParameters.class,
            NodeType.Learner,
            """
            Use this node when you have a direct estimate and its variance for each area, and figures from a census or
            register that describe the areas. Each area gets a weighted mean of its own estimate and a regression's:
            the less precise its own, the more the regression counts. An area without a sample gets the regression's.

            Connect the estimates of Direct Estimation, or any table with a row per area. Choose the covariates,
            execute the node, and open its view to see what can be published. Each indicator of the table gets a model of
            its own, and the adaptive model picks the scale that suits it.
            """,
            List.of(
                    "small area",
                    "FH",
                    "area-level model",
                    "EBLUP",
                    "mixed model",
                    "random effects",
                    "shrinkage",
                    "borrow strength",
                    "spatial",
                    "spatio-temporal",
                    "Rao-Yu",
                    "poverty",
                    "MSE",
                    "emdi"));

    /** For KNIME. */
    public FayHerriotNodeFactory() {
        super(INFO);
    }
}
