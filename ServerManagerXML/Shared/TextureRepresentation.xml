<!-- Adds the Field Texture representation to one of ParaView's displays. -->
<RepresentationType subproxy="FieldTextureRepresentation" text="Field Texture"/>
<SubProxy>
  <Proxy name="FieldTextureRepresentation" proxygroup="representations"
    proxyname="FieldTextureRepresentation"/>
  <ShareProperties subproxy="SurfaceRepresentation">
    <Exception name="Input"/>
    <Exception name="Visibility"/>
  </ShareProperties>
  <ExposedProperties>
    <PropertyGroup label="Field Texture">
      <Property name="TextureStrength"/>
      <Property name="Sharpen"/>
      <Property name="SliceEdges"/>
      <Property name="SolidOutline"/>
      <Property name="OutlineColor" panel_visibility="advanced"/>
      <Property name="ShadeImages" panel_visibility="never"/>
      <Property name="AutomaticLegend" panel_visibility="never"/>
      <Hints>
        <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
          property="Representation" value="Field Texture"/>
      </Hints>
    </PropertyGroup>
  </ExposedProperties>
</SubProxy>
