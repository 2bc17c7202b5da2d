<!-- On only in ParaView, whose toolbar colours by the output's arrays. -->
<IntVectorProperty name="PassArrays" label="Pass Arrays" command="SetPassArrays"
  number_of_elements="1" default_values="1" engine_default="0" panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Documentation>
    Adds the input's arrays, resampled to the output.
  </Documentation>
</IntVectorProperty>
