<!-- Takes: axis, which is X, Y or Z. -->
<StringVectorProperty name="$axisColumn" label="$axis Column" command="Set$axisColumn"
  number_of_elements="1" default_values="Auto" panel_visibility="advanced">
  <FieldArrayListDomain name="array_list" input_domain_name="columns" none_string="Auto">
    <RequiredProperties>
      <Property name="Input" function="Input"/>
    </RequiredProperties>
  </FieldArrayListDomain>
  <Documentation>
    For a table: the column that holds each row's $axis position. Auto goes by the names.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="InputDataTypeDecorator" mode="visibility" name="vtkTable"/>
  </Hints>
</StringVectorProperty>
