<IntVectorProperty name="Periodic" label="Periodic" command="SetPeriodic"
  number_of_elements="3" default_values="0 0 0" panel_visibility="advanced">
  <Documentation>
    1 for each of the axes x, y and z along which the domain wraps around, as longitude
    does.
  </Documentation>
  <Hints>
    <Axes/>
    <OnlyIf in_use="OnSurface" values="0"/>
  </Hints>
</IntVectorProperty>
