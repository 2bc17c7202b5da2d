<ServerManagerConfiguration>
  <ProxyGroup name="writers">
    <!-- Save Data takes the first writer by name, and this one comes before PNGWriter. -->
    <FieldPictureWriterProxy name="FieldPictureWriter" class="vtkFieldPictureWriter"
      label="Field Picture Writer" supports_parallel="1">
      <Documentation short_help="Writes a flat texture as it is displayed.">
        Writes a flat texture pixel for pixel, in the colours of its display, with transparent holes.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkImageData"/>
        </DataTypeDomain>
        <NamedArrayDomain name="texture" array="SourceCellSize"/>
      </InputProperty>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
        panel_visibility="never"/>
      <StringVectorProperty name="ColorArrayName" command="SetColorArrayName"
        number_of_elements="1" default_values="" panel_visibility="never"/>
      <ProxyProperty name="LookupTable" command="SetLookupTable" null_on_empty="1"
        skip_dependency="1" panel_visibility="never"/>
      <IntVectorProperty name="MapScalars" command="SetMapScalars" number_of_elements="1"
        default_values="1" panel_visibility="never"/>
      <IntVectorProperty name="ShadeImages" command="SetShadeImages" number_of_elements="1"
        default_values="1" panel_visibility="never"/>
      <DoubleVectorProperty name="TextureStrength" command="SetTextureStrength"
        number_of_elements="1" default_values="0" panel_visibility="never"/>
      <Hints>
        <WriterFactory extensions="png" file_description="Texture as displayed"/>
      </Hints>
    </FieldPictureWriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
