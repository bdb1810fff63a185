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
        <entry key="layout" type="xstring" value="LONG"/>
        <entry key="confidenceLevel" type="xdouble" value="0.95"/>
        <entry key="cautionCv" type="xdouble" value="0.165"/>
        <entry key="unreliableCv" type="xdouble" value="0.333"/>
        <entry key="domain" type="xstring" value="district"/>
        <entry key="estimate" type="xstring" value="estimate"/>
        <entry key="variance" type="xstring" value="mse"/>
        <entry key="indicator" type="xstring" value=""/>
        <entry key="standardError" type="xstring" value=""/>
        <entry key="period" type="xstring" value=""/>
        <entry key="sampleSize" type="xstring" value=""/>
        <entry key="populationSize" type="xstring" value=""/>
        <entry key="model" type="xstring" value="ADAPTIVE"/>
        <config key="covariates">
            <entry key="array-size" type="xint" value="2"/>
            <entry key="0" type="xstring" value="employment_rate"/>
            <entry key="1" type="xstring" value="tertiary_share"/>
        </config>
        <config key="categorical">
            <entry key="array-size" type="xint" value="0"/>
        </config>
        <entry key="noIntercept" type="xboolean" value="false"/>
        <entry key="selection" type="xstring" value="NONE"/>
        <entry key="criterion" type="xstring" value="KICB2"/>
        <entry key="method" type="xstring" value="REML"/>
        <entry key="covariateErrors" type="xstring" value=""/>
        <entry key="robustTuning" type="xdouble" value="1.345"/>
        <entry key="robustLimit" type="xdouble" value="1.0"/>
        <entry key="transformation" type="xstring" value="NONE"/>
        <entry key="backTransformation" type="xstring" value="AUTOMATIC"/>
        <entry key="effectiveSampleSize" type="xstring" value=""/>
        <entry key="smoothing" type="xstring" value="GAPS"/>
        <entry key="effects" type="xstring" value="INDEPENDENT"/>
        <entry key="timeEffects" type="xstring" value="AR1"/>
        <entry key="basePeriod" type="xstring" value=""/>
        <entry key="periodOrder" type="xstring" value=""/>
        <entry key="boundaryKey" type="xstring" value=""/>
        <entry key="boundaryGeometry" type="xstring" value=""/>
        <entry key="bootstrap" type="xstring" value="AUTOMATIC"/>
        <entry key="replicates" type="xint" value="200"/>
        <entry key="saveReplicates" type="xboolean" value="false"/>
        <entry key="jackknife" type="xboolean" value="false"/>
        <entry key="plainBootstrap" type="xboolean" value="false"/>
        <entry key="bootstrapCriteria" type="xboolean" value="false"/>
        <entry key="seed" type="xlong" value="1"/>
        <entry key="threads" type="xint" value="0"/>
    </config>
    <config key="variables"/>
    <config key="nodeAnnotation">
        <entry key="text" type="xstring" value="Independent"/>
        <entry key="contentType" type="xstring" value="text/plain"/>
        <entry key="bgcolor" type="xint" value="16777215"/>
        <entry key="x-coordinate" type="xint" value="0"/>
        <entry key="y-coordinate" type="xint" value="0"/>
        <entry key="width" type="xint" value="0"/>
        <entry key="height" type="xint" value="0"/>
        <entry key="alignment" type="xstring" value="CENTER"/>
        <entry key="borderSize" type="xint" value="0"/>
        <entry key="borderColor" type="xint" value="0"/>
        <entry key="defFontSize" type="xint" value="-1"/>
        <entry key="annotation-version" type="xint" value="20230412"/>
        <config key="styles"/>
    </config>
    <entry key="customDescription" type="xstring" isnull="true" value=""/>
    <entry key="state" type="xstring" value="CONFIGURED"/>
    <entry key="factory" type="xstring" value="org.smallarea.knime.fayherriot.FayHerriotNodeFactory"/>
    <entry key="node-name" type="xstring" value="Fay-Herriot"/>
    <entry key="node-bundle-name" type="xstring" value="Small Area Estimation: KNIME nodes"/>
    <entry key="node-bundle-symbolic-name" type="xstring" value="org.smallarea.knime"/>
    <entry key="node-bundle-vendor" type="xstring" isnull="true" value=""/>
    <entry key="node-bundle-version" type="xstring" value="1.0.0"/>
    <entry key="node-feature-name" type="xstring" value="Small Area Estimation for KNIME"/>
    <entry key="node-feature-symbolic-name" type="xstring" value="org.smallarea.feature.feature.group"/>
    <entry key="node-feature-vendor" type="xstring" isnull="true" value=""/>
    <entry key="node-feature-version" type="xstring" value="1.0.0"/>
    <config key="factory_settings"/>
    <entry key="name" type="xstring" value="Fay-Herriot"/>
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
        <config key="port_4">
            <entry key="index" type="xint" value="4"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
        <config key="port_5">
            <entry key="index" type="xint" value="5"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
        <config key="port_6">
            <entry key="index" type="xint" value="6"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
    </config>
    <config key="filestores">
        <entry key="file_store_location" type="xstring" isnull="true" value=""/>
        <entry key="file_store_id" type="xstring" isnull="true" value=""/>
    </config>
</config>
