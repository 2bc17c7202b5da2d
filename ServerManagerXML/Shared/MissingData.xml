<StringVectorProperty name="Mask" label="Mask" command="SetInputArrayToProcess"
  number_of_elements="5" element_types="0 0 0 0 2" default_values="4;0;0;0;"
  default_values_delimiter=";" panel_visibility="advanced">
  <FieldArrayListDomain name="array_list" input_domain_name="scalars" none_string="None">
    <RequiredProperties>
      <Property name="Input" function="Input"/>
    </RequiredProperties>
  </FieldArrayListDomain>
  <Documentation>
    An optional array. Where it is below the threshold there is no data.
  </Documentation>
</StringVectorProperty>

<DoubleVectorProperty name="MaskThreshold" label="Mask Threshold" command="SetMaskThreshold"
  number_of_elements="1" default_values="0.5" panel_visibility="advanced">
  <Documentation>
    Points or cells whose Mask value is below this hold no data.
  </Documentation>
</DoubleVectorProperty>

<DoubleVectorProperty name="FillValue" label="Fill Value" command="SetFillValue"
  number_of_elements="1" default_values="9.969209968386869e36" panel_visibility="advanced">
  <Documentation>
    A value, such as -9999, that stands for missing data. NaN, infinity and netCDF's default
    fill value always do.
  </Documentation>
</DoubleVectorProperty>

<PropertyGroup label="Missing Data">
  <Property name="Mask"/>
  <Property name="MaskThreshold"/>
  <Property name="FillValue"/>
</PropertyGroup>
