<!-- A second input. Takes: property, label, port, help. -->
<InputProperty name="$property" label="$label" command="SetInputConnection" port_index="$port"
  null_on_empty="1">
  <ProxyGroupDomain name="groups">
    <Group name="sources"/>
    <Group name="filters"/>
  </ProxyGroupDomain>
  <DataTypeDomain name="input_type" composite_data_supported="0">
    <DataType value="vtkImageData"/>
  </DataTypeDomain>
  <Documentation>$help</Documentation>
  <Hints>
    <Optional/>
  </Hints>
</InputProperty>
