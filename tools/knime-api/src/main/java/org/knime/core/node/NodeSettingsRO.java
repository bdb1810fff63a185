package org.knime.core.node;

import org.knime.core.node.config.ConfigRO;

public interface NodeSettingsRO extends ConfigRO {
    boolean getBoolean(String key, boolean fallback);

    double getDouble(String key, double fallback);

    int getInt(String key, int fallback);

    String getString(String key, String fallback);

    NodeSettingsRO getNodeSettings(String key) throws InvalidSettingsException;
}
