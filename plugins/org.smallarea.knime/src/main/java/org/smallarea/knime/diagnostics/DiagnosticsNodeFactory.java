package org.smallarea.knime.diagnostics;

import java.util.List;
import org.smallarea.knime.node.NodeInfo;
import org.smallarea.knime.node.ProcedureNodeFactory;
import org.smallarea.procedures.diagnostics.DiagnosticsProcedure;

/** The Diagnostics node. */
public final class DiagnosticsNodeFactory extends ProcedureNodeFactory {
    private static final NodeInfo INFO = new NodeInfo(
            new DiagnosticsProcedure(),
            DiagnosticsParameters.class,
            NodeType.Visualizer,
            """
            Connect the estimates of a model, and whatever evidence you have: the direct estimates, a second model,
            the model's residuals and replicates, true values, or the model's own checks. Each input adds its checks.
            The view says whether the estimates can be published, and what to try if not. The last output passes the
            estimates on, with a lower quality and a note wherever a check warns or fails.

            The flow variable "verdict" is pass, warn or fail. Let a Breakpoint or a switch read it, or turn on
            "Stop if a check fails", to halt a workflow before it publishes.
            """,
            List.of(
                    "validation",
                    "model check",
                    "residuals",
                    "normality",
                    "outliers",
                    "Brown test",
                    "goodness of fit",
                    "QAPE",
                    "coverage",
                    "quality"));

    /** For KNIME. */
    public DiagnosticsNodeFactory() {
        super(INFO);
    }
}
