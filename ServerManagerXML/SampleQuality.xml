<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SampleQuality" class="vtkSampleQuality"
      label="Sample Quality">
      <Documentation short_help="Measures a packing's coverage, overlaps, density and spectrum.">
        Gives the measures of Feng, Hotz, Hamann and Joy as five outputs: a one-row summary, the
        blurred density, the directional density by angle, the power spectrum, and its radial
        average.
      </Documentation>

      <Include name="PointInput" array="MajorAxis" help="Samples with the point vectors MajorAxis and MinorAxis, as from Anisotropic Ellipse Sampler."/>

      <InputProperty name="Metric" label="Metric" command="SetInputConnection" port_index="1"
        null_on_empty="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>
          The sampler's metric image, to leave its holes out. For samples on a curved surface, that
          surface.
        </Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>
      <OutputPort name="Summary" index="0"/>
      <OutputPort name="Density" index="1"/>
      <OutputPort name="Directional Density" index="2"/>
      <OutputPort name="Power Spectrum" index="3"/>
      <OutputPort name="Radial Spectrum" index="4"/>

      <DoubleVectorProperty name="Blur" label="Blur" command="SetBlur"
        number_of_elements="1" default_values="1">
        <DoubleRangeDomain name="range" min="0" max="4"/>
        <Documentation>
          The standard deviation of the density's blur, in mean distances between samples.
        </Documentation>
      </DoubleVectorProperty>

      <Include name="Resolution"/>

      <Hints>
        <Include name="GeometryHints"/>
        <View type="SpreadSheetView" port="0"/>
        <View type="None" port="1"/>
        <View type="None" port="2"/>
        <View type="None" port="3"/>
        <View type="XYChartView" port="4"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
