<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.knime.workbench.repository.categories">
    <category path="/community" level-id="smallarea" name="Small Area Estimation" icon="category.png"
              description="Estimates for areas and groups in which a survey has few or no observations"/>
  </extension>
  <extension point="org.knime.workbench.repository.nodes">
    <!-- In the order of the work. -->
    <node category-path="/community/smallarea" factory-class="org.smallarea.knime.exampledata.ExampleDataNodeFactory"/>
    <node category-path="/community/smallarea" factory-class="org.smallarea.knime.reader.ReaderNodeFactory"
          after="org.smallarea.knime.exampledata.ExampleDataNodeFactory"/>
    <node category-path="/community/smallarea" factory-class="org.smallarea.knime.direct.DirectNodeFactory"
          after="org.smallarea.knime.reader.ReaderNodeFactory"/>
    <node category-path="/community/smallarea" factory-class="org.smallarea.knime.quantile.QuantileNodeFactory"
          after="org.smallarea.knime.direct.DirectNodeFactory"/>
    <node category-path="/community/smallarea" factory-class="org.smallarea.knime.transformation.TransformNodeFactory"
          after="org.smallarea.knime.quantile.QuantileNodeFactory"/>
    <node category-path="/community/smallarea" factory-class="org.smallarea.knime.ebp.EbpNodeFactory"
          after="org.smallarea.knime.transformation.TransformNodeFactory"/>
    <node category-path="/community/smallarea" factory-class="org.smallarea.knime.rates.RatesNodeFactory"
          after="org.smallarea.knime.ebp.EbpNodeFactory"/>
    <node category-path="/community/smallarea" factory-class="org.smallarea.knime.fayherriot.FayHerriotNodeFactory"
          after="org.smallarea.knime.rates.RatesNodeFactory"/>
    <node category-path="/community/smallarea" factory-class="org.smallarea.knime.benchmarking.BenchmarkingNodeFactory"
          after="org.smallarea.knime.fayherriot.FayHerriotNodeFactory"/>
    <node category-path="/community/smallarea" factory-class="org.smallarea.knime.diagnostics.DiagnosticsNodeFactory"
          after="org.smallarea.knime.benchmarking.BenchmarkingNodeFactory"/>
    <node category-path="/community/smallarea" factory-class="org.smallarea.knime.comparison.ComparisonNodeFactory"
          after="org.smallarea.knime.diagnostics.DiagnosticsNodeFactory"/>
    <node category-path="/community/smallarea" factory-class="org.smallarea.knime.map.MapNodeFactory"
          after="org.smallarea.knime.comparison.ComparisonNodeFactory"/>
  </extension>
</plugin>
