<!-- An input whose cells do not matter. Takes: help, array (one that it needs, or nothing). -->
<InputProperty name="Input" label="Input" command="SetInputConnection" port_index="0">
  <ProxyGroupDomain name="groups">
    <Group name="sources"/>
    <Group name="filters"/>
  </ProxyGroupDomain>
  <DataTypeDomain name="input_type">
    <DataType value="vtkDataSet"/>
    <DataType value="vtkTable"/>
  </DataTypeDomain>
  <NamedArrayDomain name="needed" array="$array"/>
  <InputArrayDomain name="columns" attribute_type="row" number_of_components="1" optional="1"/>
  <Documentation>
    $help
  </Documentation>
</InputProperty>

<Include name="Column" axis="X"/>
<Include name="Column" axis="Y"/>
<Include name="Column" axis="Z"/>

<Include name="Status"/>
