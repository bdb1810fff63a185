package org.smallarea.knime.benchmarking;

import java.util.List;
import org.smallarea.knime.node.NodeInfo;
import org.smallarea.knime.node.ProcedureNodeFactory;
import org.smallarea.procedures.benchmarking.BenchmarkingProcedure;

/** The Benchmarking node. */
public final class BenchmarkingNodeFactory extends ProcedureNodeFactory {
    private static final NodeInfo INFO = new NodeInfo(
            new BenchmarkingProcedure(),
            BenchmarkingParameters.class,
            NodeType.Manipulator,
            """
            Use this node when the estimates of the areas must add up to a figure that is already published, for the
            nation or for each region. Type the target, set it by a flow variable, or connect a table of targets such as
            Direct Estimation gives for regions. For regions, also connect a table that names each area's region, and
            choose that column under Groups. The larger regions of Empirical Best Prediction need no such table, and
            their rows are kept. Groups may cross, as regions and sexes do.

            To measure the precision after benchmarking, tick "Output the replicates" in the estimator and connect them;
            without them it is approximated. The view shows each aggregate before and after.
            """,
            List.of("raking", "calibration", "consistency", "add up", "coherence", "national total"));

    /** For KNIME. */
    public BenchmarkingNodeFactory() {
        super(INFO);
    }
}
