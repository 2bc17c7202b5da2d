<InputProperty name="Input" label="Input" command="SetInputConnection" port_index="0">
  <ProxyGroupDomain name="groups">
    <Group name="sources"/>
    <Group name="filters"/>
  </ProxyGroupDomain>
  <DataTypeDomain name="input_type">
    <DataType value="vtkDataSet"/>
  </DataTypeDomain>
  <InputArrayDomain name="arrays" attribute_type="any" optional="1"/>
  <InputArrayDomain name="scalars" attribute_type="any" number_of_components="1" optional="1"/>
  <Documentation>
    Any dataset or composite of datasets, flat or solid.
  </Documentation>
</InputProperty>
