package org.smallarea.knime.map;

import java.util.List;
import org.smallarea.knime.node.NodeInfo;
import org.smallarea.knime.node.ProcedureNodeFactory;
import org.smallarea.procedures.map.MapProcedure;

/** The Map node. */
public final class MapNodeFactory extends ProcedureNodeFactory {
    private static final NodeInfo INFO = new NodeInfo(
            new MapProcedure(),
            MapParameters.class,
            NodeType.Visualizer,
            """
            Connect the estimates and the outlines of their areas. The Survey and Boundary Reader reads Shapefiles and GeoJSON;
            a table with a column of well-known text (WKT) works too. Where the two have different keys, connect
            a table that pairs them. The view draws each
            indicator and its coefficient of variation, and hatches what is unreliable. Direct estimates are drawn
            beside the model's, on the same scale.

            To get the drawing as map.svg, fill in "Save the report in folder" among the advanced settings.
            """,
            List.of("choropleth", "poverty map", "GeoJSON", "WKT", "SVG", "geography", "boundaries"));

    /** For KNIME. */
    public MapNodeFactory() {
        super(INFO);
    }
}
