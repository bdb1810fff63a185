package org.knime.core.node.config;

import javax.swing.tree.TreeNode;

public interface ConfigRO extends TreeNode {}
