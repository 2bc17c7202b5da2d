<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="PackedGlyphs" class="vtkPackedGlyphs" label="Packed Glyphs">
      <Documentation short_help="Draws a tensor or vector field as glyphs that do not overlap.">
        Fills a plane, a surface or a volume with glyphs that follow a tensor or vector field and do not
        overlap. They carry the input's arrays, for colouring. This is Anisotropic Ellipse Sampler
        and Field Glyphs in one.
      </Documentation>

      <Include name="Input" array="*"/>

      <Include name="Field"/>

      <Include name="Grid" domains="AnyDomain" region="advanced"/>

      <Include name="Glyphs" panel="advanced"/>

      <IntVectorProperty name="Emphasize" label="Emphasize" command="SetEmphasize"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Spends more and smaller glyphs where stress is high or diffusion has a distinct
          direction, cubes the ratio of a diffusion glyph's axes, and darkens the direction
          colours elsewhere. A larger glyph then means less. Off, sizes and shapes follow the
          eigenvalues as in the sampler.
        </Documentation>
        <Hints>
          <OnlyIf in_use="MetricType" values="2 3 7"/>
        </Hints>
      </IntVectorProperty>

      <Include name="Sampler" panel="advanced"/>

      <Include name="Advect"/>

      <Include name="MissingData"/>

      <Include name="LockScales"/>

      <Hints>
        <Include name="GeometryHints"/>
        <View type="RenderView" port="0"/>
        <PipelineIcon name="GEOMETRY" port="0"/>
        <Representation view="RenderView" type="FieldGlyphDisplay" port="0"/>
        <!-- Only the Python plugin has that port. -->
        <View type="None" port="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
