package org.smallarea.knime.rates;

import java.util.List;
import org.smallarea.knime.node.NodeInfo;
import org.smallarea.knime.node.ProcedureNodeFactory;
import org.smallarea.procedures.rates.RatesProcedure;

/** The Rates and Shares node. */
public final class RatesNodeFactory extends ProcedureNodeFactory {
    private static final NodeInfo INFO = new NodeInfo(
            new RatesProcedure(),
            RatesParameters.class,
            NodeType.Learner,
            """
            Use this node when your survey asks a yes or no, such as being unemployed or insured, and a census shares
            other columns with it. The node learns from the survey how the answer depends on those columns, and predicts
            the rate of every district, also of those that the survey missed. A target with a few values, such as
            employed, unemployed and inactive, gives shares that sum to 1, and on request counts and a ratio such as the
            unemployment rate.

            Connect the survey and the census, which may be a table of cells with counts. Choose the target, the domain
            and the covariates, and the survey's weights and clusters if it has them. Execute the node, and open its view
            to see what can be published.
            """,
            List.of(
                    "small area",
                    "rate",
                    "share",
                    "proportion",
                    "prevalence",
                    "unemployment",
                    "labour force",
                    "health",
                    "binary",
                    "yes or no",
                    "categories",
                    "multinomial",
                    "logistic",
                    "logit",
                    "GLMM",
                    "mixed model",
                    "multilevel",
                    "MRP",
                    "census",
                    "survey",
                    "lme4"));

    /** For KNIME. */
    public RatesNodeFactory() {
        super(INFO);
    }
}
