package org.smallarea.knime.reader;

import java.util.List;
import org.smallarea.knime.node.Locations;
import org.smallarea.knime.node.NodeInfo;
import org.smallarea.knime.node.ProcedureNodeFactory;
import org.smallarea.procedures.reader.ReaderProcedure;

/** The Survey and Boundary Reader node. */
public final class ReaderNodeFactory extends ProcedureNodeFactory {
    private static final NodeInfo INFO = new NodeInfo(
            new ReaderProcedure(Locations::ofFile),
            ReaderParameters.class,
            NodeType.Source,
            """
            Use this node for a survey or census from Stata or SPSS, and for boundaries as a Shapefile or GeoJSON.
            The file may lie in a zip archive.

            A column with value labels becomes text, and what the file declares as missing becomes a missing cell.
            To get the numbers of such a column, as for a target of 0 and 1, list it under "Columns that keep their
            codes". Outlines come in the column geometry, which Map and Fay-Herriot take as it is.
            """,
            List.of("Stata", "dta", "SPSS", "sav", "Shapefile", "shp", "GeoJSON", "import", "boundaries"));

    /** For KNIME. */
    public ReaderNodeFactory() {
        super(INFO);
    }
}
