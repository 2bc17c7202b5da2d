<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="AnisotropicEllipseSampler" class="vtkAnisotropicEllipseSampler"
      label="Anisotropic Ellipse Sampler">
      <Documentation short_help="Packs a plane with ellipses whose size and shape follow a field.">
        Places ellipses that do not overlap, leave no holes and form no rows, with sizes and
        shapes that follow a tensor, vector or scalar field or a picture (Feng, Hotz, Hamann and
        Joy). Field Glyphs draws them as arrows, tiles or superquadrics. The second output is
        the metric, for Anisotropic Lloyd Relax.
      </Documentation>

      <Include name="Input" array="*"/>

      <OutputPort name="Samples" index="0"/>
      <OutputPort name="Metric" index="1"/>

      <Include name="Field"/>

      <Include name="Grid" domains="AnyDomain" region="advanced"/>

      <Include name="Sampler" panel="default"/>

      <Include name="Advect"/>

      <Include name="MissingData"/>

      <IntVectorProperty name="PassArrays" label="Pass Arrays" command="SetPassArrays"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Adds the input's arrays to the metric image, so that Anisotropic Lloyd Relax can read
          them again. The samples always have them.
        </Documentation>
      </IntVectorProperty>

      <Include name="LockScales"/>

      <Hints>
        <Include name="SampleHints"/>
        <View type="None" port="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
