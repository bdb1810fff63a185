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
        <entry key="model" type="xstring" value="ADAPTIVE"/>
        <entry key="cluster" type="xstring" value="cluster"/>
        <entry key="target" type="xstring" value="income"/>
        <entry key="domain" type="xstring" value="district"/>
        <entry key="weight" type="xstring" value=""/>
        <entry key="householdSize" type="xstring" value=""/>
        <entry key="subArea" type="xstring" value=""/>
        <entry key="period" type="xstring" value=""/>
        <entry key="unitKey" type="xstring" value=""/>
        <entry key="censusDomain" type="xstring" value=""/>
        <config key="censusCovariates">
            <entry key="array-size" type="xint" value="0"/>
        </config>
        <entry key="populationSize" type="xstring" value=""/>
        <entry key="dropIncomplete" type="xboolean" value="false"/>
        <config key="covariates">
            <entry key="array-size" type="xint" value="7"/>
            <entry key="0" type="xstring" value="household_size"/>
            <entry key="1" type="xstring" value="settlement"/>
            <entry key="2" type="xstring" value="age"/>
            <entry key="3" type="xstring" value="education"/>
            <entry key="4" type="xstring" value="employed"/>
            <entry key="5" type="xstring" value="rooms"/>
            <entry key="6" type="xstring" value="car"/>
        </config>
        <config key="categorical">
            <entry key="array-size" type="xint" value="0"/>
        </config>
        <entry key="transformation" type="xstring" value="BOX_COX"/>
        <entry key="formula" type="xstring" value=""/>
        <entry key="upperBound" type="xdouble" value="1.0"/>
        <entry key="lambda" type="xdouble" value="0.0"/>
        <entry key="lambda_is_present" type="xboolean" value="false"/>
        <entry key="lambdaMin" type="xdouble" value="0.0"/>
        <entry key="lambdaMin_is_present" type="xboolean" value="false"/>
        <entry key="lambdaMax" type="xdouble" value="0.0"/>
        <entry key="lambdaMax_is_present" type="xboolean" value="false"/>
        <entry key="method" type="xstring" value="REML"/>
        <entry key="capFactor" type="xdouble" value="0.0"/>
        <entry key="capFactor_is_present" type="xboolean" value="false"/>
        <config key="indicators">
            <entry key="array-size" type="xint" value="3"/>
            <entry key="0" type="xstring" value="mean"/>
            <entry key="1" type="xstring" value="head_count"/>
            <entry key="2" type="xstring" value="gini"/>
        </config>
        <entry key="povertyLine" type="xdouble" value="0.0"/>
        <entry key="povertyLine_is_present" type="xboolean" value="false"/>
        <entry key="povertyLineColumn" type="xstring" value=""/>
        <entry key="medianShare" type="xdouble" value="0.6"/>
        <entry key="simulatedMedian" type="xboolean" value="false"/>
        <entry key="poorAtLine" type="xboolean" value="false"/>
        <entry key="quantileDefinition" type="xstring" value="R2"/>
        <entry key="customIndicators" type="xstring" value=""/>
        <config key="levels">
            <entry key="array-size" type="xint" value="0"/>
        </config>
        <entry key="national" type="xboolean" value="false"/>
        <entry key="nationalName" type="xstring" value="All"/>
        <entry key="bootstrap" type="xstring" value="PARAMETRIC"/>
        <entry key="replicates" type="xint" value="200"/>
        <entry key="saveReplicates" type="xboolean" value="false"/>
        <entry key="simulations" type="xint" value="50"/>
        <entry key="plainSimulation" type="xboolean" value="false"/>
        <entry key="seed" type="xlong" value="1"/>
        <entry key="threads" type="xint" value="0"/>
    </config>
    <config key="variables"/>
    <config key="nodeAnnotation">
        <entry key="text" type="xstring" value="Every district,%%00010with its precision"/>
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
    <entry key="factory" type="xstring" value="org.smallarea.knime.ebp.EbpNodeFactory"/>
    <entry key="node-name" type="xstring" value="Empirical Best Prediction"/>
    <entry key="node-bundle-name" type="xstring" value="Small Area Estimation: KNIME nodes"/>
    <entry key="node-bundle-symbolic-name" type="xstring" value="org.smallarea.knime"/>
    <entry key="node-bundle-vendor" type="xstring" isnull="true" value=""/>
    <entry key="node-bundle-version" type="xstring" value="1.0.0"/>
    <entry key="node-feature-name" type="xstring" value="Small Area Estimation for KNIME"/>
    <entry key="node-feature-symbolic-name" type="xstring" value="org.smallarea.feature.feature.group"/>
    <entry key="node-feature-vendor" type="xstring" isnull="true" value=""/>
    <entry key="node-feature-version" type="xstring" value="1.0.0"/>
    <config key="factory_settings"/>
    <entry key="name" type="xstring" value="Empirical Best Prediction"/>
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
    </config>
    <config key="filestores">
        <entry key="file_store_location" type="xstring" isnull="true" value=""/>
        <entry key="file_store_id" type="xstring" isnull="true" value=""/>
    </config>
</config>
