<IntVectorProperty name="LockScales" label="Lock Scales" command="SetLockScales"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Documentation>
    Takes contrast, magnitude and glyph scales from one time step for all, so that an
    animation does not flicker.
  </Documentation>
</IntVectorProperty>

<IntVectorProperty name="LockTimeStep" label="Lock Time Step" command="SetLockTimeStep"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <IntRangeDomain name="range" min="-1"/>
  <Documentation>
    The index of the time step that sets the locked scales. For Texture Layers, -1 makes the
    ranges span nine steps from all over the series.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="LockScales" values="1"/>
  </Hints>
</IntVectorProperty>

<PropertyGroup label="Animation">
  <Property name="LockScales"/>
  <Property name="LockTimeStep"/>
</PropertyGroup>
