<IntVectorProperty name="Arrows" label="Arrows" command="SetArrowsMode"
  number_of_elements="1" default_values="2">
  <EnumerationDomain name="enum">
    <Entry value="2" text="Auto"/>
    <Entry value="0" text="Off"/>
    <Entry value="1" text="On"/>
  </EnumerationDomain>
  <Documentation>
    Sparse arrows that show which way a vector field points. Auto lays them over the picture in a
    view or a figure, and leaves the array Texture clean. On also draws them into that array.
  </Documentation>
</IntVectorProperty>
