<ServerManagerConfiguration>
  <ProxyGroup name="representations">
    <RepresentationProxy name="FieldTextureRepresentation" class="vtkFieldTextureRepresentation"
      processes="client|renderserver|dataserver">
      <InputProperty name="Input" command="SetInputConnection"/>
      <IntVectorProperty name="Visibility" command="SetVisibility" number_of_elements="1"
        default_values="1"/>
      <StringVectorProperty name="ColorArrayName" command="SetColorArrayName"
        number_of_elements="5" element_types="0 0 0 0 2" default_values="0;0;0;0;"
        default_values_delimiter=";"/>
      <ProxyProperty name="LookupTable" command="SetLookupTable" skip_dependency="1"/>
      <IntVectorProperty name="MapScalars" command="SetMapScalars" number_of_elements="1"
        default_values="1"/>
      <DoubleVectorProperty name="TextureStrength" command="SetTextureStrength"
        number_of_elements="1" default_values="0.7">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>How far the texture darkens and lightens an array's colours.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Sharpen" command="SetSharpen" number_of_elements="1"
        default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Draws the texture anew for the view whenever the camera rests, and for each screenshot at
          its own size. Off, the filter's output is only magnified.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="ShadeImages" command="SetShadeImages" number_of_elements="1"
        default_values="1"/>
      <IntVectorProperty name="SliceEdges" command="SetSliceEdges" number_of_elements="1"
        default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>Draws a line where a solid's slice ends or crosses another.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="SolidOutline" command="SetSolidOutline" number_of_elements="1"
        default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Draws the creases and the silhouette of the solid that a slice or a volume was made
          from. They do not cross a slice that is seen face on.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="OutlineColor" command="SetOutlineColor" number_of_elements="3"
        default_values="1 1 1" panel_widget="color_selector_with_palette">
        <Documentation>The colour of the slice's edges and of the solid's outline.</Documentation>
        <Hints>
          <PropertyLink group="settings" proxy="ColorPalette" property="ForegroundColor"
            unlink_if_modified="1"/>
        </Hints>
      </DoubleVectorProperty>
      <!-- Off, the legend keeps the title and the visibility that it is given. -->
      <IntVectorProperty name="AutomaticLegend" number_of_elements="1" default_values="1"/>
      <DoubleVectorProperty name="Ambient" command="SetAmbient" number_of_elements="1"
        default_values="0"/>
      <DoubleVectorProperty name="Diffuse" command="SetDiffuse" number_of_elements="1"
        default_values="1"/>
      <DoubleVectorProperty name="Specular" command="SetSpecular" number_of_elements="1"
        default_values="0"/>
      <DoubleVectorProperty name="SpecularPower" command="SetSpecularPower" number_of_elements="1"
        default_values="100"/>
      <DoubleVectorProperty name="DiffuseColor" command="SetDiffuseColor" number_of_elements="3"
        default_values="1 1 1"/>
      <DoubleVectorProperty name="Opacity" command="SetOpacity" number_of_elements="1"
        default_values="1"/>
      <DoubleVectorProperty name="Position" command="SetPosition" number_of_elements="3"
        default_values="0 0 0"/>
      <DoubleVectorProperty name="Orientation" command="SetOrientation" number_of_elements="3"
        default_values="0 0 0"/>
      <DoubleVectorProperty name="Scale" command="SetScale" number_of_elements="3"
        default_values="1 1 1"/>
      <DoubleVectorProperty name="Origin" command="SetOrigin" number_of_elements="3"
        default_values="0 0 0"/>
    </RepresentationProxy>

    <!-- ParaView's display for images, with one more representation and other defaults. -->
    <TrueColorDisplayProxy name="FieldTextureDisplay" class="vtkPVCompositeRepresentation"
      processes="client|renderserver|dataserver"
      base_proxygroup="representations" base_proxyname="UniformGridRepresentation">
      <Include name="TextureRepresentation"/>
      <Hints>
        <InitializationHelper class="vtkSMFieldTexturesInitializationHelper"
          representation="Field Texture" array="Texture"/>
      </Hints>
    </TrueColorDisplayProxy>

    <!-- For a texture that has been saved, clipped, warped or transformed. -->
    <Extension name="GeometryRepresentation">
      <Include name="TextureRepresentation"/>
      <Hints>
        <InitializationHelper class="vtkSMFieldTexturesInitializationHelper"
          representation="Field Texture" only_if_textured="1"/>
      </Hints>
    </Extension>
    <Include name="GridDisplay" base="UnstructuredGridRepresentation"/>
    <Include name="GridDisplay" base="StructuredGridRepresentation"/>

    <RepresentationProxy name="EllipseRepresentation" class="vtkEllipseRepresentation"
      processes="client|renderserver|dataserver"
      base_proxygroup="representations" base_proxyname="SurfaceRepresentation"/>

    <!-- ParaView's display for polygons, which starts by drawing samples as glyphs. -->
    <TrueColorDisplayProxy name="FieldSampleDisplay" class="vtkPVCompositeRepresentation"
      processes="client|renderserver|dataserver"
      base_proxygroup="representations" base_proxyname="GeometryRepresentation">
      <RepresentationType subproxy="FieldTextureRepresentation" text="Solid Glyphs"/>
      <RepresentationType subproxy="EllipseRepresentation" text="Glyphs" subtype="Glyphs"/>
      <RepresentationType subproxy="EllipseRepresentation" text="Ellipses" subtype="Surface"/>
      <SubProxy>
        <Proxy name="EllipseRepresentation" proxygroup="representations"
          proxyname="EllipseRepresentation"/>
        <ShareProperties subproxy="SurfaceRepresentation">
          <Exception name="Input"/>
          <Exception name="Visibility"/>
          <Exception name="Representation"/>
        </ShareProperties>
      </SubProxy>
      <Hints>
        <InitializationHelper class="vtkSMFieldTexturesInitializationHelper"
          representation="Glyphs"/>
      </Hints>
    </TrueColorDisplayProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
