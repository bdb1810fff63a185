package org.smallarea.knime.node;

import org.apache.xmlbeans.XmlException;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.NodeDescription53Proxy;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.config.ConfigRO;
import org.knime.core.webui.node.dialog.NodeDialog;
import org.knime.core.webui.node.dialog.NodeDialogFactory;
import org.knime.core.webui.node.dialog.NodeDialogManager;
import org.knime.core.webui.node.view.NodeView;
import org.knime.core.webui.node.view.NodeViewFactory;

/** A node that runs a procedure. Saved workflows name the subclass, so it must never be renamed or moved. */
public abstract class ProcedureNodeFactory extends NodeFactory<ProcedureNodeModel>
        implements NodeDialogFactory, NodeViewFactory<ProcedureNodeModel> {
    private final NodeInfo info;

    private int outputs;

    /** A factory for the node described. */
    protected ProcedureNodeFactory(NodeInfo info) {
        // Lazy, or KNIME's constructor would ask for the description before the field is set.
        super(true);
        this.info = info;
        outputs = info.procedure().outputs().size();
        init();
    }

    /**
     * KNIME resets an executed node that lacks the table of an output, and all that follows it. So a node that an
     * earlier release saved with its results keeps the outputs that it had, until it is opened without results. KNIME
     * makes a factory for each node that it loads.
     */
    @Override
    public final void loadAdditionalFactorySettings(ConfigRO config) throws InvalidSettingsException {
        if (config.getParent() instanceof NodeSettingsRO saved && "EXECUTED".equals(saved.getString("state", ""))) {
            outputs = Math.min(outputs, saved.getNodeSettings("ports").getChildCount());
        }
    }

    @Override
    protected final NodeDescription createNodeDescription() throws XmlException {
        return new NodeDescription53Proxy(Descriptions.of(info));
    }

    @Override
    public final ProcedureNodeModel createNodeModel() {
        return new ProcedureNodeModel(info, outputs);
    }

    @Override
    public final NodeDialog createNodeDialog() {
        return new ProcedureDialog(info);
    }

    @Override
    protected final boolean hasDialog() {
        return true;
    }

    @Override
    protected final NodeDialogPane createNodeDialogPane() {
        return NodeDialogManager.createLegacyFlowVariableNodeDialog(createNodeDialog());
    }

    @Override
    public final NodeView createNodeView(ProcedureNodeModel model) {
        return new ReportView(model);
    }

    @Override
    protected final int getNrNodeViews() {
        return 0;
    }

    @Override
    public final org.knime.core.node.NodeView<ProcedureNodeModel> createNodeView(int index, ProcedureNodeModel model) {
        throw new IndexOutOfBoundsException("The node has no Swing view");
    }
}
