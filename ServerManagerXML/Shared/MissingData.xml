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

<IntVectorProperty name="DetectFillValue" label="Detect Fill Value" command="SetDetectFillValue"
  number_of_elements="1" default_values="1" panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Documentation>
    Also takes for missing data what evidently is, and says so: a value such as -9999 or 1e20
    far beyond all others, a packed file's minimum over a whole region, the vectors that an array
    CHC rejects, and under ellipses a tensor fit's near-zero background.
  </Documentation>
</IntVectorProperty>

<PropertyGroup label="Missing Data">
  <Property name="Mask"/>
  <Property name="MaskThreshold"/>
  <Property name="FillValue"/>
  <Property name="DetectFillValue"/>
</PropertyGroup>
