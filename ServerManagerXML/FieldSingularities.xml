<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="FieldSingularities" class="vtkFieldSingularities"
      label="Field Singularities">
      <Documentation short_help="Finds and classifies a field's critical points.">
        Finds the points in a plane where a vector field vanishes or a tensor field has no
        direction, and tells saddles, centres, nodes, foci, wedges and trisectors apart. The
        result is a set of vertices with their type and eigenvalues. At the default Resolution
        an image is searched on its own grid.
      </Documentation>

      <Include name="Input" array="*"/>

      <Include name="Field"/>

      <Include name="Grid" domains="SliceOrSurface" region="default"/>

      <DoubleVectorProperty name="CenterTolerance" label="Center Tolerance" command="SetCenterTolerance"
        number_of_elements="1" default_values="0.02">
        <DoubleRangeDomain name="range" min="0" max="0.3"/>
        <Documentation>
          A focus counts as a centre if the real part of its eigenvalues is within this share of
          the imaginary part, plus the estimated error of the derivatives. Raise it for measured
          flows.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="MergeDistance" label="Merge Distance" command="SetMergeDistance"
        number_of_elements="1" default_values="1.5" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="4"/>
        <Documentation>
          Zeros within this many of the input's cells are one higher-order point if together they
          wind more than once. Those within a third of it are always joined.
        </Documentation>
        <Hints>
          <Unit text="cells"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="NoiseFloor" label="Noise Floor" command="SetNoiseFloor"
        number_of_elements="1" default_values="1e-7" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Points around which the field stays below this share of its typical peak are left out.
        </Documentation>
      </DoubleVectorProperty>

      <PropertyGroup label="Classification">
        <Property name="CenterTolerance"/>
        <Property name="MergeDistance"/>
        <Property name="NoiseFloor"/>
      </PropertyGroup>

      <Include name="MissingData"/>

      <Hints>
        <Include name="GeometryHints"/>
        <Visibility replace_input="0"/>
        <View type="RenderView" port="0"/>
        <PipelineIcon name="GEOMETRY" port="0"/>
        <Representation view="RenderView" type="SingularityDisplay" port="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="representations">
    <TrueColorDisplayProxy name="SingularityDisplay" class="vtkPVCompositeRepresentation"
      processes="client|renderserver|dataserver"
      base_proxygroup="representations" base_proxyname="GeometryRepresentation">
      <Hints>
        <InitializationHelper class="vtkSMSingularityDisplayHelper"/>
      </Hints>
    </TrueColorDisplayProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
