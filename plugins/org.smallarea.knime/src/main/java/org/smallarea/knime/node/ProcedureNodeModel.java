package org.smallarea.knime.node;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.KNIMEException;
import org.knime.core.node.NodeModel;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.message.MessageBuilder;
import org.knime.core.node.port.PortType;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.node.workflow.SingleNodeContainer;
import org.knime.core.webui.node.dialog.defaultdialog.NodeParametersUtil;
import org.smallarea.knime.dialog.Fields;
import org.smallarea.knime.dialog.Overrides;
import org.smallarea.knime.dialog.ProcedureParameters;
import org.smallarea.knime.table.KnimeSink;
import org.smallarea.knime.table.KnimeSource;
import org.smallarea.knime.table.KnimeTables;
import org.smallarea.procedures.ChecksFailedException;
import org.smallarea.procedures.InputException;
import org.smallarea.procedures.ProcedureResult;
import org.smallarea.procedures.export.Workbooks;
import org.smallarea.procedures.run.Port;
import org.smallarea.procedures.run.Procedure;
import org.smallarea.procedures.run.Streaming;
import org.smallarea.procedures.settings.Option;
import org.smallarea.procedures.settings.Settings;
import org.smallarea.procedures.table.ColumnSpec;
import org.smallarea.procedures.table.Table;

/** Runs any procedure as a node: its ports, settings, flow variables, warnings and report. */
public final class ProcedureNodeModel extends NodeModel {
    private static final String NO_REPORT = "<!doctype html><p>Execute the node to see its report.</p>";

    private final NodeInfo info;

    /** The procedure's outputs, or the first of them in a node that was saved with the results of an earlier release. */
    private final List<Port> ports;

    /** Null until settings are loaded or the inputs are known. */
    private @Nullable ProcedureParameters parameters;

    /** Until settings are loaded, columns are recognised anew whenever the inputs change, as when a second is wired. */
    private boolean loaded;

    /** Kept apart from the parameters, or saving them would tick the numbers that variables set. */
    private Map<String, Double> unticked = Map.of();

    private volatile String report = NO_REPORT;

    ProcedureNodeModel(NodeInfo info, int outputs) {
        super(
                info.procedure().inputs().stream()
                        .map(port -> port.optional() ? BufferedDataTable.TYPE_OPTIONAL : BufferedDataTable.TYPE)
                        .toArray(PortType[]::new),
                info.procedure().outputs().stream()
                        .limit(outputs)
                        .map(port -> BufferedDataTable.TYPE)
                        .toArray(PortType[]::new));
        this.info = info;
        ports = info.procedure().outputs().subList(0, outputs);
    }

    String report() {
        return report;
    }

    @Override
    protected DataTableSpec[] configure(DataTableSpec[] specs) throws InvalidSettingsException {
        if (!loaded) {
            parameters = asNewNode(info.procedure(), NodeParametersUtil.createSettings(info.dialog(), specs));
        }
        try {
            // A workbook without a folder is refused now, not after a long run.
            parameters().workbook();
            Map<String, List<ColumnSpec>> columns =
                    outputColumns(info.procedure(), byPort(specs, KnimeTables::columns));
            DataTableSpec[] outputs = new DataTableSpec[ports.size()];
            for (int index = 0; index < outputs.length; index++) {
                List<ColumnSpec> known = columns.get(ports.get(index).name());
                if (known != null) {
                    outputs[index] = appendsAt(index) ? KnimeTables.appended(specs[0], known) : KnimeTables.spec(known);
                }
            }
            return outputs;
        } catch (InputException e) {
            throw new InvalidSettingsException(e.getMessage(), e);
        }
    }

    @Override
    protected BufferedDataTable[] execute(BufferedDataTable[] tables, ExecutionContext context)
            throws CanceledExecutionException, KNIMEException {
        try (KnimeSink sink = new KnimeSink(context)) {
            // Before the run, so that a long one is not lost to a mistyped path.
            Optional<ReportFolder> folder = parameters().reportFolder().map(ReportFolder::create);
            ProcedureResult result = runOrSaveReport(tables, sink, folder, context);
            context.setProgress(KnimeProgress.SHARE, "Writing the results");
            BufferedDataTable[] outputs = outputs(result, tables, context);
            sink.table().ifPresent(table -> outputs[0] = table);
            report = result.report();
            if (folder.isPresent()) {
                context.setProgress(1, "Saving the files");
                folder.get()
                        .save(
                                report,
                                Workbooks.withFiles(result, parameters().workbook(), new KnimeProgress(context)),
                                context);
            }
            result.statistics().forEach(this::pushFlowVariableDouble);
            result.labels().forEach(this::pushFlowVariableString);
            warn(result.warnings());
            return outputs;
        } catch (CancellationException e) {
            throw new CanceledExecutionException();
        } catch (InputException e) {
            throw new KNIMEException(e.getMessage(), e);
        }
    }

    /** A node that fails has no view, so the report of a failed check goes to the node's folder, or else to a new one. */
    private ProcedureResult runOrSaveReport(
            BufferedDataTable[] tables, KnimeSink sink, Optional<ReportFolder> folder, ExecutionContext context)
            throws CanceledExecutionException {
        try {
            return run(info.procedure(), tables, sink, context);
        } catch (ChecksFailedException e) {
            ReportFolder target = folder.orElseGet(ReportFolder::temporary);
            target.save(
                    e.result().report(),
                    Workbooks.withFiles(e.result(), parameters().workbook(), new KnimeProgress(context)),
                    context);
            throw new InputException(
                    e.getMessage() + " It is saved as " + target.path().resolve(ReportFolder.REPORT), e);
        }
    }

    @Override
    protected void reset() {
        report = NO_REPORT;
    }

    @Override
    protected void saveSettingsTo(NodeSettingsWO settings) {
        NodeParametersUtil.saveSettings(info.dialog(), parameters(), settings);
    }

    @Override
    protected void validateSettings(NodeSettingsRO settings) throws InvalidSettingsException {
        try {
            // KNIME links the variables of new settings only after this, so configure is left to look at them.
            read(info.procedure(), NodeParametersUtil.loadSettings(settings, info.dialog()), Overrides.NONE);
        } catch (InputException e) {
            throw new InvalidSettingsException(e.getMessage(), e);
        }
    }

    @Override
    protected void loadValidatedSettingsFrom(NodeSettingsRO settings) throws InvalidSettingsException {
        parameters = NodeParametersUtil.loadSettings(settings, info.dialog());
        unticked = untickedValues(settings);
        loaded = true;
    }

    @Override
    protected void saveInternals(File folder, ExecutionMonitor monitor) throws IOException {
        Files.writeString(folder.toPath().resolve(ReportFolder.REPORT), report);
    }

    @Override
    protected void loadInternals(File folder, ExecutionMonitor monitor) throws IOException {
        report = Files.readString(folder.toPath().resolve(ReportFolder.REPORT));
    }

    private ProcedureParameters parameters() {
        return parameters != null
                ? parameters
                : asNewNode(info.procedure(), NodeParametersUtil.createSettings(info.dialog()));
    }

    /** Not in the dialog's constructor, from which KNIME also takes the fields that a saved workflow lacks. */
    private static <S extends Settings<S>> ProcedureParameters asNewNode(
            Procedure<S> procedure, ProcedureParameters dialog) {
        Fields.startAsNewNode(dialog, procedure.defaults());
        return dialog;
    }

    private <S extends Settings<S>> S settings(Procedure<S> procedure) {
        return read(procedure, parameters(), new Overrides(controlled(), unticked));
    }

    private static <S extends Settings<S>> S read(
            Procedure<S> procedure, ProcedureParameters dialog, Overrides overrides) {
        return Fields.read(dialog, procedure.defaults(), overrides);
    }

    private <S extends Settings<S>> Map<String, List<ColumnSpec>> outputColumns(
            Procedure<S> procedure, Map<String, List<ColumnSpec>> inputs) {
        S settings = settings(procedure);
        settings.check();
        return procedure.outputColumns(settings, inputs);
    }

    private <S extends Settings<S>> ProcedureResult run(
            Procedure<S> procedure, BufferedDataTable[] tables, KnimeSink sink, ExecutionContext context) {
        if (procedure instanceof Streaming<S> streaming) {
            return streaming.stream(settings(procedure), new KnimeProgress(context), sink::start);
        }
        return procedure.run(byPort(tables, KnimeSource::new), settings(procedure), new KnimeProgress(context));
    }

    /** What is connected, by the name of its port. KNIME gives null for an optional port that is not. */
    private <K, V> Map<String, V> byPort(K[] inputs, Function<K, V> convert) {
        Map<String, V> connected = new HashMap<>();
        for (int index = 0; index < inputs.length; index++) {
            if (inputs[index] != null) {
                connected.put(info.procedure().inputs().get(index).name(), convert.apply(inputs[index]));
            }
        }
        return connected;
    }

    private BufferedDataTable[] outputs(ProcedureResult result, BufferedDataTable[] inputs, ExecutionContext context)
            throws CanceledExecutionException {
        Map<String, List<ColumnSpec>> columns =
                outputColumns(info.procedure(), byPort(inputs, table -> KnimeTables.columns(table.getDataTableSpec())));
        BufferedDataTable[] outputs = new BufferedDataTable[ports.size()];
        long rows = result.tables().values().stream().mapToLong(Table::rowCount).sum();
        for (int index = 0; index < outputs.length; index++) {
            String port = ports.get(index).name();
            Table table = result.tables().get(port);
            if (table == null) {
                outputs[index] = KnimeTables.empty(columns.getOrDefault(port, List.of()), context);
            } else {
                ExecutionContext part = context.createSubExecutionContext(
                        (1 - KnimeProgress.SHARE) * table.rowCount() / Math.max(1, rows));
                outputs[index] =
                        appendsAt(index) ? KnimeTables.append(inputs[0], table, part) : KnimeTables.write(table, part);
            }
        }
        return outputs;
    }

    private boolean appendsAt(int output) {
        return output == 0 && info.appends();
    }

    private Map<String, Double> untickedValues(NodeSettingsRO settings) {
        Map<String, Double> values = new HashMap<>();
        for (Option<?> option : info.procedure().defaults().options()) {
            String key = option.key();
            if (!settings.getBoolean(key + Overrides.TICK, true)) {
                values.put(key, settings.getDouble(key, settings.getInt(key, 0)));
            }
        }
        return values;
    }

    /** The keys of the settings that flow variables set. */
    private static Set<String> controlled() {
        NodeContext context = NodeContext.getContext();
        try {
            return context != null && context.getNodeContainer() instanceof SingleNodeContainer node
                    ? node.getVariableControlledModelSettings()
                    : Set.of();
        } catch (InvalidSettingsException e) {
            throw new InputException("The node's flow variables cannot be read. Set them again in the dialog.", e);
        }
    }

    /** KNIME shows one message per node, and of its issues only the first. */
    private void warn(List<String> warnings) {
        if (warnings.isEmpty()) {
            return;
        }
        MessageBuilder message = createMessageBuilder();
        if (warnings.size() == 1) {
            message.withSummary(warnings.get(0));
        } else {
            message.withSummary(warnings.size() + " warnings, all shown in the view. " + warnings.get(0))
                    .addTextIssue(String.join("\n\n", warnings.subList(1, warnings.size())));
        }
        message.build().ifPresent(this::setWarning);
    }
}
