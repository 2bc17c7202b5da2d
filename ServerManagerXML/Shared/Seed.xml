<IntVectorProperty name="Seed" label="Seed" command="SetSeed"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <Documentation>
    The same seed gives the same result.
  </Documentation>
</IntVectorProperty>
