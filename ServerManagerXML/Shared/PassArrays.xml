<IntVectorProperty name="PassArrays" label="Pass Arrays" command="SetPassArraysMode"
  number_of_elements="1" default_values="2" panel_visibility="advanced">
  <EnumerationDomain name="enum">
    <Entry value="2" text="Auto"/>
    <Entry value="0" text="Off"/>
    <Entry value="1" text="On"/>
  </EnumerationDomain>
  <Documentation>
    Adds the input's arrays, resampled to the output. Auto adds them where the compiled plugin's
    displays can colour by them.
  </Documentation>
</IntVectorProperty>
