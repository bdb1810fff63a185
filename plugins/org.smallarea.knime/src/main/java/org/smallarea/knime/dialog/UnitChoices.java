package org.smallarea.knime.dialog;

import java.util.List;
import org.knime.core.data.DataColumnSpec;
import org.knime.node.parameters.NodeParametersInput;

/** The columns that a model of units offers from its ports: the survey, the census and the area covariates. */
public final class UnitChoices {
    private UnitChoices() {}

    /** The columns of the survey and of the area covariates. */
    public static final class Candidates extends ColumnChoices.Any {
        /** For KNIME. */
        public Candidates() {}

        @Override
        protected List<DataColumnSpec> columns(NodeParametersInput input) {
            return at(input, 0, 2);
        }
    }

    /** The columns of the area covariates. */
    public static final class AreaColumns extends ColumnChoices.Any {
        /** For KNIME. */
        public AreaColumns() {}

        @Override
        protected List<DataColumnSpec> columns(NodeParametersInput input) {
            return at(input, 2);
        }
    }

    /** The census's columns. */
    public static final class CensusColumns extends ColumnChoices.Any {
        /** For KNIME. */
        public CensusColumns() {}

        @Override
        protected List<DataColumnSpec> columns(NodeParametersInput input) {
            return at(input, 1);
        }
    }

    /** The census's columns, or none. */
    public static final class CensusColumnOrNone extends ColumnChoices.AnyOrNone {
        /** For KNIME. */
        public CensusColumnOrNone() {}

        @Override
        protected List<DataColumnSpec> columns(NodeParametersInput input) {
            return at(input, 1);
        }
    }

    /** The census's columns of numbers, or none. */
    public static final class CensusNumbers extends ColumnChoices.NumericOrNone {
        /** For KNIME. */
        public CensusNumbers() {}

        @Override
        protected List<DataColumnSpec> columns(NodeParametersInput input) {
            return at(input, 1);
        }
    }
}
