<!-- Takes: array, which is * if the filter needs any array, or else nothing. -->
<InputProperty name="Input" label="Input" command="SetInputConnection" port_index="0">
  <ProxyGroupDomain name="groups">
    <Group name="sources"/>
    <Group name="filters"/>
  </ProxyGroupDomain>
  <DataTypeDomain name="input_type">
    <DataType value="vtkDataSet"/>
    <DataType value="vtkHyperTreeGrid"/>
    <DataType value="vtkTable"/>
  </DataTypeDomain>
  <NamedArrayDomain name="needed" array="$array"/>
  <InputArrayDomain name="columns" attribute_type="row" number_of_components="1" optional="1"/>
  <InputArrayDomain name="arrays" attribute_type="any" optional="1"/>
  <InputArrayDomain name="scalars" attribute_type="any" number_of_components="1" optional="1"/>
  <Documentation>
    Any dataset, hyper tree grid or composite of those, flat, curved or solid; or a table, or
    mere points.
  </Documentation>
</InputProperty>

<Include name="Column" axis="X"/>
<Include name="Column" axis="Y"/>
<Include name="Column" axis="Z"/>
