<DoubleVectorProperty name="TargetCoverage" label="Target Coverage" command="SetTargetCoverage"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="0" max="0.8"/>
  <Documentation>
    The share of the domain to cover, by inserting ellipses and pushing all apart. 0 turns
    this off. Above about 0.7, equal ellipses begin to form rows.
  </Documentation>
  <Hints>
    <Auto text="Off" start="0.6"/>
  </Hints>
</DoubleVectorProperty>

<IntVectorProperty name="PreventOverlap" label="Prevent Overlap" command="SetPreventOverlap"
  number_of_elements="1" default_values="1" panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Documentation>
    Shortens the relaxation's moves so that an ellipse that overlaps no other never comes
    to.
  </Documentation>
  <Hints>
    <OnlyIf in_use="Volume" values="0"/>
  </Hints>
</IntVectorProperty>

<DoubleVectorProperty name="Tolerance" label="Tolerance" command="SetTolerance"
  number_of_elements="1" default_values="0.01" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="0" max="0.2"/>
  <Documentation>
    The relaxation ends early when no ellipse moves further than this share of its radius.
  </Documentation>
  <Hints>
    <Unit text="radii"/>
  </Hints>
</DoubleVectorProperty>

<IntVectorProperty name="KeepInside" label="Keep Inside" command="SetKeepInside"
  number_of_elements="1" default_values="1" panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Documentation>
    Keeps whole ellipses, and not only their centres, clear of borders and holes.
  </Documentation>
</IntVectorProperty>

<IntVectorProperty name="Centroid" label="Centroid" command="SetCentroid"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Auto"/>
    <Entry value="1" text="Metric"/>
    <Entry value="2" text="Area"/>
  </EnumerationDomain>
  <Documentation>
    How the points of a Voronoi cell are weighted. Metric is the paper's, which draws
    ellipses to where they are smaller. Area keeps the coverage even. Auto takes Area for
    ellipses that are kept from overlapping and cover over 30% of the domain.
  </Documentation>
  <Hints>
    <OnlyIf in_use="Volume" values="0"/>
  </Hints>
</IntVectorProperty>
