<!-- Takes: panel (default, or advanced to hide it at first). -->
<DoubleVectorProperty name="Region" label="Region" command="SetRegion"
  number_of_elements="6" default_values="0 0 0 0 0 0" panel_visibility="$panel">
  <Documentation>
    Limits the output to the least and the greatest x, y and z, in world units. Resolution then
    spans what is left. A pair of equal values sets no limit.
  </Documentation>
  <Hints>
    <Auto text="Whole input" box="1"/>
  </Hints>
</DoubleVectorProperty>
