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
        <entry key="target" type="xstring" value="income"/>
        <config key="domain">
            <entry key="array-size" type="xint" value="1"/>
            <entry key="0" type="xstring" value="district"/>
        </config>
        <entry key="national" type="xboolean" value="false"/>
        <entry key="nationalName" type="xstring" value="All"/>
        <entry key="period" type="xstring" value=""/>
        <entry key="weight" type="xstring" value="weight"/>
        <entry key="householdSize" type="xstring" value=""/>
        <config key="strata">
            <entry key="array-size" type="xint" value="1"/>
            <entry key="0" type="xstring" value="stratum"/>
        </config>
        <config key="cluster">
            <entry key="array-size" type="xint" value="1"/>
            <entry key="0" type="xstring" value="cluster"/>
        </config>
        <config key="fpc">
            <entry key="array-size" type="xint" value="0"/>
        </config>
        <entry key="singleCluster" type="xstring" value="REFUSE"/>
        <entry key="imputation" type="xstring" value=""/>
        <config key="imputedTargets">
            <entry key="array-size" type="xint" value="0"/>
        </config>
        <entry key="varianceMethod" type="xstring" value="TAYLOR"/>
        <entry key="quantileVariance" type="xstring" value="WOODRUFF"/>
        <entry key="replicates" type="xint" value="200"/>
        <entry key="randomGroups" type="xint" value="10"/>
        <entry key="replicateWeights" type="xstring" value=""/>
        <entry key="replicateType" type="xstring" value="BOOTSTRAP"/>
        <entry key="replicateScales" type="xstring" value=""/>
        <entry key="replicateMultipliers" type="xboolean" value="false"/>
        <entry key="fayFactor" type="xdouble" value="0.0"/>
        <config key="calibration">
            <entry key="array-size" type="xint" value="0"/>
        </config>
        <config key="calibrationCodes">
            <entry key="array-size" type="xint" value="0"/>
        </config>
        <entry key="calibrationTotals" type="xstring" value=""/>
        <entry key="centring" type="xstring" value="REPLICATE_MEAN"/>
        <entry key="degreesOfFreedom" type="xint" value="0"/>
        <entry key="degreesOfFreedom_is_present" type="xboolean" value="false"/>
        <entry key="minimumUnits" type="xint" value="0"/>
        <entry key="minimumClusters" type="xint" value="0"/>
        <entry key="seed" type="xlong" value="1"/>
        <entry key="threads" type="xint" value="0"/>
        <config key="indicators">
            <entry key="array-size" type="xint" value="2"/>
            <entry key="0" type="xstring" value="mean"/>
            <entry key="1" type="xstring" value="head_count"/>
        </config>
        <entry key="povertyLine" type="xdouble" value="0.0"/>
        <entry key="povertyLine_is_present" type="xboolean" value="false"/>
        <entry key="medianShare" type="xdouble" value="0.6"/>
        <entry key="poorAtLine" type="xboolean" value="false"/>
        <entry key="shares" type="xboolean" value="false"/>
        <entry key="denominator" type="xstring" value=""/>
    </config>
    <config key="variables"/>
    <entry key="customDescription" type="xstring" isnull="true" value=""/>
    <entry key="state" type="xstring" value="CONFIGURED"/>
    <entry key="factory" type="xstring" value="org.smallarea.knime.direct.DirectNodeFactory"/>
    <entry key="node-name" type="xstring" value="Direct Estimation"/>
    <entry key="node-bundle-name" type="xstring" value="Small Area Estimation: KNIME nodes"/>
    <entry key="node-bundle-symbolic-name" type="xstring" value="org.smallarea.knime"/>
    <entry key="node-bundle-vendor" type="xstring" isnull="true" value=""/>
    <entry key="node-bundle-version" type="xstring" value="1.0.0"/>
    <entry key="node-feature-name" type="xstring" value="Small Area Estimation for KNIME"/>
    <entry key="node-feature-symbolic-name" type="xstring" value="org.smallarea.feature.feature.group"/>
    <entry key="node-feature-vendor" type="xstring" isnull="true" value=""/>
    <entry key="node-feature-version" type="xstring" value="1.0.0"/>
    <config key="factory_settings"/>
    <entry key="name" type="xstring" value="Direct Estimation"/>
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
    </config>
    <config key="filestores">
        <entry key="file_store_location" type="xstring" isnull="true" value=""/>
        <entry key="file_store_id" type="xstring" isnull="true" value=""/>
    </config>
</config>
