<IntVectorProperty name="Resolution" label="Resolution" command="SetResolution"
  number_of_elements="1" default_values="-1">
  <IntRangeDomain name="range" min="-1"/>
  <Documentation>
    Grid points along the domain's longest side; pixels are square. -1 gives 1024 for a
    plane or a surface, 128 for a volume, and 192 for its sparse streaks. 0 keeps an
    image input's own grid.
  </Documentation>
  <Hints>
    <Auto value="-1" start="1024"/>
    <Unit text="pixels"/>
  </Hints>
</IntVectorProperty>
