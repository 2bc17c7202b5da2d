<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="FieldGlyphs" class="vtkFieldGlyphs"
      label="Field Glyphs">
      <Documentation short_help="Draws packed samples as ellipses, arrows, tiles or superquadrics.">
        Draws a glyph that fits into each sample's ellipse, with the sample's arrays. The second
        output is an antialiased image of the glyphs; as the Input Texture of Line Integral
        Convolution it gives a tensor fabric.
      </Documentation>

      <Include name="PointInput" array="MajorAxis" help="Samples with the point vectors MajorAxis and MinorAxis, as from Anisotropic Ellipse Sampler."/>

      <OutputPort name="Glyphs" index="0"/>
      <OutputPort name="Spots" index="1"/>

      <Include name="Glyphs" panel="default"/>

      <Include name="Resolution"/>

      <IntVectorProperty name="TransparentGround" label="Transparent Ground"
        command="SetTransparentGround" number_of_elements="1" default_values="1"
        panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          The image shows what lies behind it. Off, its ground is black, and its glyphs are white
          unless they have the colours of a picture or a direction.
        </Documentation>
      </IntVectorProperty>

      <Hints>
        <Include name="GeometryHints"/>
        <View type="RenderView" port="0"/>
        <PipelineIcon name="GEOMETRY" port="0"/>
        <Representation view="RenderView" type="FieldGlyphDisplay" port="0"/>
        <Representation view="RenderView" type="FieldTextureDisplay" port="1"/>
        <View type="None" port="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="representations">
    <!-- ParaView's display for polygons, which starts with Color as true colour if there is one. -->
    <TrueColorDisplayProxy name="FieldGlyphDisplay" class="vtkPVCompositeRepresentation"
      processes="client|renderserver|dataserver"
      base_proxygroup="representations" base_proxyname="GeometryRepresentation">
      <RepresentationType subproxy="FieldTextureRepresentation" text="Solid Glyphs"/>
      <Hints>
        <InitializationHelper class="vtkSMFieldTexturesInitializationHelper"
          representation="Surface"/>
      </Hints>
    </TrueColorDisplayProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
