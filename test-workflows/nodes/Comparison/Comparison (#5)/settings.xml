<?xml version="1.0" encoding="UTF-8"?>
<config xmlns="http://www.knime.org/2008/09/XMLConfig" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.knime.org/2008/09/XMLConfig http://www.knime.org/XMLConfig_2008_09.xsd" key="settings.xml">
    <entry key="node_file" type="xstring" value="settings.xml"/>
    <config key="flow_stack"/>
    <config key="internal_node_subsettings">
        <entry key="memory_policy" type="xstring" value="CacheSmallInMemory"/>
    </config>
    <config key="model">
        <entry key="reportFolder" type="xstring" value=""/>
        <entry key="workbook" type="xstring" value="NONE"/>
        <entry key="indicator" type="xstring" value=""/>
        <entry key="level" type="xstring" value="domain"/>
        <entry key="listSize" type="xint" value="10"/>
        <entry key="listSize_is_present" type="xboolean" value="true"/>
        <entry key="threshold" type="xdouble" value="0.2"/>
        <entry key="threshold_is_present" type="xboolean" value="true"/>
        <entry key="confidenceLevel" type="xdouble" value="0.95"/>
    </config>
    <config key="variables"/>
    <entry key="customDescription" type="xstring" isnull="true" value=""/>
    <entry key="state" type="xstring" value="CONFIGURED"/>
    <entry key="factory" type="xstring" value="org.smallarea.knime.comparison.ComparisonNodeFactory"/>
    <entry key="node-name" type="xstring" value="Comparison"/>
    <entry key="node-bundle-name" type="xstring" value="Small Area Estimation: KNIME nodes"/>
    <entry key="node-bundle-symbolic-name" type="xstring" value="org.smallarea.knime"/>
    <entry key="node-bundle-vendor" type="xstring" isnull="true" value=""/>
    <entry key="node-bundle-version" type="xstring" value="1.0.0"/>
    <entry key="node-feature-name" type="xstring" value="Small Area Estimation for KNIME"/>
    <entry key="node-feature-symbolic-name" type="xstring" value="org.smallarea.feature.feature.group"/>
    <entry key="node-feature-vendor" type="xstring" isnull="true" value=""/>
    <entry key="node-feature-version" type="xstring" value="1.0.0"/>
    <config key="factory_settings"/>
    <entry key="name" type="xstring" value="Comparison"/>
    <entry key="hasContent" type="xboolean" value="false"/>
    <entry key="isInactive" type="xboolean" value="false"/>
    <config key="ports">
        <config key="port_1">
            <entry key="index" type="xint" value="1"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
        <config key="port_2">
            <entry key="index" type="xint" value="2"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
        <config key="port_3">
            <entry key="index" type="xint" value="3"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
    </config>
    <config key="filestores">
        <entry key="file_store_location" type="xstring" isnull="true" value=""/>
        <entry key="file_store_id" type="xstring" isnull="true" value=""/>
    </config>
</config>
