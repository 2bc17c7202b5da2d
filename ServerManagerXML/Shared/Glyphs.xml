<!-- Takes: panel (default, or advanced to hide all but Shape at first). -->
<IntVectorProperty name="Shape" label="Shape" command="SetShape"
  number_of_elements="1" default_values="5">
  <EnumerationDomain name="enum">
    <Entry value="5" text="Auto"/>
    <Entry value="0" text="Ellipse"/>
    <Entry value="1" text="Arrow"/>
    <Entry value="2" text="Rectangle"/>
    <Entry value="3" text="Superquadric"/>
    <Entry value="4" text="Cylinder"/>
  </EnumerationDomain>
  <Documentation>
    The glyph. Auto is an arrow for a vector with a sign, and otherwise an ellipse.
    Rectangles make a mosaic. Superquadrics are solid, and gain edges where a
    direction is distinct. With three axes, an ellipse is an ellipsoid and a rectangle a box.
  </Documentation>
</IntVectorProperty>

<DoubleVectorProperty name="GlyphScale" label="Glyph Scale" command="SetGlyphScale"
  number_of_elements="1" default_values="1" panel_visibility="$panel">
  <DoubleRangeDomain name="range" min="0.1" max="2"/>
  <Documentation>
    At 1 a glyph just fits its ellipse. Larger ones may overlap.
  </Documentation>
</DoubleVectorProperty>

<IntVectorProperty name="Coloring" label="Coloring" command="SetColoring"
  number_of_elements="1" default_values="0" panel_visibility="$panel">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Auto"/>
    <Entry value="1" text="Direction"/>
    <Entry value="2" text="None"/>
  </EnumerationDomain>
  <Documentation>
    What the array Color shows. Direction is red, green and blue for x, y and z: of a
    diffusion tensor's major eigenvector in space, greyer where that is less distinct, or
    else of the major axis. Auto takes a stress's sign, a picture's colours or a diffusion
    tensor's direction, and otherwise makes no such array.
  </Documentation>
</IntVectorProperty>

<DoubleVectorProperty name="Sharpness" label="Sharpness" command="SetSharpness"
  number_of_elements="1" default_values="3" panel_visibility="$panel">
  <DoubleRangeDomain name="range" min="0" max="6"/>
  <Documentation>
    How soon a superquadric gains edges as it gets longer. 0 gives ellipsoids.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="Shape" values="3"/>
  </Hints>
</DoubleVectorProperty>

<IntVectorProperty name="Segments" label="Segments" command="SetSegments"
  number_of_elements="1" default_values="32" panel_visibility="advanced">
  <IntRangeDomain name="range" min="8" max="64"/>
  <Documentation>
    Points around a curved outline.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="Shape" values="0 1 3 4 5"/>
  </Hints>
</IntVectorProperty>

<IntVectorProperty name="Instancing" label="Instancing" command="SetInstancingMode"
  number_of_elements="1" default_values="2" panel_visibility="advanced">
  <EnumerationDomain name="enum">
    <Entry value="2" text="Auto"/>
    <Entry value="0" text="Off"/>
    <Entry value="1" text="On"/>
  </EnumerationDomain>
  <Documentation>
    Gives each solid glyph as one vertex, which ParaView draws as a copy of a shape. Auto does so
    only for the compiled plugin's displays. Turn it off to get polygons, for Export Scene.
  </Documentation>
</IntVectorProperty>
