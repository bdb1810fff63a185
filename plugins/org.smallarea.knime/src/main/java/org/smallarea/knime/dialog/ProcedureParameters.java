package org.smallarea.knime.dialog;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.export.WorkbookFormat;
import org.smallarea.procedures.export.Workbooks;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.settings.ValueType;
import org.smallarea.procedures.text.Words;

/**
 * The dialog of a procedure: one field per option, named by the option's key. A field declares only how it is shown.
 * Its title, help, default and check are the option's, so it must have no initialiser. {@link Fields} lists the types
 * that a field may have. Annotate each subclass with {@code @LoadDefaultsForAbsentFields}, so that workflows still open
 * after an option is added.
 */
public abstract class ProcedureParameters implements NodeParameters {
    /** Stands for the title and description of a widget, which are taken from its option when the dialog opens. */
    protected static final String OPTION = "";

    /** An option that nodes have and procedures do not. It stands in for the command's {@code --out}. */
    public static final Option<String> REPORT_FOLDER = Option.of(
            "reportFolder",
            ValueType.TEXT,
            "Save the report in folder",
            "Also writes report.html, and any drawings or workbooks, to this folder, replacing earlier ones. Give a full"
                    + " path, or one inside the workflow such as knime://knime.workflow/data/report. Leave it empty"
                    + " to write nothing.");

    @Widget(title = OPTION, description = OPTION)
    @Layout(Sections.Output.class)
    String reportFolder = "";

    @Widget(title = OPTION, description = OPTION)
    @ValueSwitchWidget
    @Layout(Sections.Output.class)
    WorkbookFormat workbook = WorkbookFormat.NONE;

    /** Sets every field to the default of its option, which is also what a saved workflow without the field gets. */
    protected ProcedureParameters(Settings<?> defaults) {
        Fields.write(this, defaults, defaults.options());
    }

    /** Every option of a node whose procedure has these settings. */
    public static List<Option<?>> options(Settings<?> settings) {
        List<Option<?>> options = new ArrayList<>(settings.options());
        options.add(REPORT_FOLDER);
        options.add(Workbooks.FORMAT);
        return options;
    }

    /** Where the user wants the report as a file. */
    public final Optional<String> reportFolder() {
        return Optional.ofNullable(reportFolder).map(String::strip).filter(folder -> !folder.isEmpty());
    }

    /** The workbook to save beside the report. Refuses one that has no folder to go to. */
    public final WorkbookFormat workbook() {
        if (workbook != WorkbookFormat.NONE && reportFolder().isEmpty()) {
            throw new InputException("A workbook needs a folder. Fill in " + Words.quote(REPORT_FOLDER.title())
                    + ", or set " + Words.quote(Workbooks.FORMAT.title()) + " to none.");
        }
        return workbook;
    }

    /** The column at a port that has the first of these names, in any case; empty text if there is none. */
    protected static String recognise(NodeParametersInput input, int port, String... names) {
        List<String> columns = input.getInTableSpec(port).stream()
                .flatMap(DataTableSpec::stream)
                .map(DataColumnSpec::getName)
                .toList();
        for (String name : names) {
            for (String column : columns) {
                if (column.equalsIgnoreCase(name)) {
                    return column;
                }
            }
        }
        return "";
    }
}
