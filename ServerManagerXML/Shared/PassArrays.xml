<IntVectorProperty name="PassArrays" label="Pass Arrays" command="SetPassArrays"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Documentation>
    Adds the input's arrays, resampled to the output.
  </Documentation>
</IntVectorProperty>
