<!-- Takes: contrast, the default value of Contrast. -->
<IntVectorProperty name="Contrast" label="Contrast" command="SetContrast"
  number_of_elements="1" default_values="$contrast" panel_visibility="advanced">
  <EnumerationDomain name="enum">
    <Entry value="0" text="None"/>
    <Entry value="1" text="Stretch"/>
    <Entry value="2" text="Equalize"/>
    <Entry value="3" text="Auto"/>
  </EnumerationDomain>
  <Documentation>
    None keeps the method's raw values. Stretch maps them linearly to the range 0 to 1,
    clipping half a percent at each end. Equalize flattens their histogram. Auto equalizes the
    line integral convolution of dense noise, and otherwise stretches.
  </Documentation>
  <Hints>
    <OnlyIf in_use="Streaks" values="0"/>
  </Hints>
</IntVectorProperty>

<Include name="PassArrays"/>

<Include name="Seed"/>

<PropertyGroup label="Output">
  <Property name="Contrast"/>
  <Property name="PassArrays"/>
  <Property name="Seed"/>
</PropertyGroup>
