<!-- An input whose cells do not matter. Takes: help. -->
<InputProperty name="Input" label="Input" command="SetInputConnection" port_index="0">
  <ProxyGroupDomain name="groups">
    <Group name="sources"/>
    <Group name="filters"/>
  </ProxyGroupDomain>
  <DataTypeDomain name="input_type">
    <DataType value="vtkDataSet"/>
  </DataTypeDomain>
  <Documentation>
    $help
  </Documentation>
</InputProperty>
