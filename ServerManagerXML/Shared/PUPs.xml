<!-- What PUPsTexture and PUPsTextureSource share. Takes: dataEntry, which is Entry to offer the
     choices that need an input, or any other word to leave them out. -->
<IntVectorProperty name="Preset" label="Preset" command="SetPreset"
  number_of_elements="1" default_values="19">
  <EnumerationDomain name="enum">
    <Entry value="19" text="Auto"/>
    <Entry value="0" text="Noise"/>
    <Entry value="1" text="Multiscale Noise"/>
    <Entry value="2" text="Turbulence"/>
    <Entry value="3" text="Cells"/>
    <Entry value="4" text="Grouped Cells"/>
    <Entry value="5" text="Multiscale Cells"/>
    <Entry value="6" text="Cow"/>
    <Entry value="7" text="Space Giraffe"/>
    <Entry value="8" text="Reference"/>
    <Entry value="9" text="Fractal"/>
    <Entry value="10" text="Progressive Cow"/>
    <Entry value="11" text="Progressive Giraffe"/>
    <Entry value="12" text="Label Ramp"/>
    <Entry value="13" text="Connected Clusters"/>
    <Entry value="14" text="Widened Clusters"/>
    <Entry value="15" text="Breadth First"/>
    <Entry value="16" text="Depth First"/>
    <Entry value="17" text="Round Robin"/>
    <$dataEntry value="18" text="Field Cells"/>
  </EnumerationDomain>
  <Documentation>
    A family of textures. Auto draws slim cells along a vector or a tensor, and otherwise Noise.
    Properties that are left at Auto, or at 0 where noted, follow it;
    any other value overrides it.
  </Documentation>
</IntVectorProperty>

<DoubleVectorProperty name="Radius" label="Radius" command="SetRadius"
  number_of_elements="1" default_values="0">
  <DoubleRangeDomain name="range" min="0" max="200"/>
  <Documentation>
    The least distance between control points, in output pixels, which sets the size of the
    features. 0 picks one that suits the texture and the resolution.
  </Documentation>
  <Hints>
    <Auto/>
    <Unit text="pixels"/>
  </Hints>
</DoubleVectorProperty>

<IntVectorProperty name="Mode" label="Mode" command="SetMode"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Auto"/>
    <Entry value="1" text="Interpolate"/>
    <Entry value="2" text="Cellular"/>
  </EnumerationDomain>
  <Documentation>
    Interpolate blends the points' values smoothly. Cellular shows the value of the point
    with the highest weight, and adds the array Label.
  </Documentation>
</IntVectorProperty>

<IntVectorProperty name="Colored" label="Colored" command="SetColored"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Documentation>
    Gives random colours in place of random greys, and two colours in place of black and
    white.
  </Documentation>
</IntVectorProperty>

<DoubleVectorProperty name="DarkColor" label="Dark Color" command="SetDarkColor"
  number_of_elements="3" default_values="0.3 0.12 0" panel_widget="color_selector" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="0 0 0" max="1 1 1"/>
  <Documentation>
    The colour of black labels. Set Contrast to None to keep it exactly.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="Colored" values="1"/>
  </Hints>
</DoubleVectorProperty>

<DoubleVectorProperty name="LightColor" label="Light Color" command="SetLightColor"
  number_of_elements="3" default_values="1 0.93 0.78" panel_widget="color_selector" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="0 0 0" max="1 1 1"/>
  <Documentation>
    The colour of white labels. Set Contrast to None to keep it exactly.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="Colored" values="1"/>
  </Hints>
</DoubleVectorProperty>

<PropertyGroup label="Texture">
  <Property name="Preset"/>
  <Property name="Radius"/>
  <Property name="Mode"/>
  <Property name="Colored"/>
  <Property name="DarkColor"/>
  <Property name="LightColor"/>
</PropertyGroup>

<IntVectorProperty name="Placement" label="Placement" command="SetPlacement"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Auto"/>
    <Entry value="1" text="Poisson Disk"/>
    <Entry value="2" text="Space Giraffe"/>
    <$dataEntry value="3" text="Input Points"/>
  </EnumerationDomain>
  <Documentation>
    Where the control points come from. Space Giraffe builds a ragged spot around each point
    of a Poisson disk pattern. With an input, Auto takes its points if Values is chosen or
    if it has only points and lines.
  </Documentation>
</IntVectorProperty>

<IntVectorProperty name="Density" label="Density" command="SetDensity"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Auto"/>
    <Entry value="1" text="Uniform"/>
    <Entry value="2" text="Ramp"/>
    <$dataEntry value="3" text="Data"/>
  </EnumerationDomain>
  <Documentation>
    Makes the features shrink along a ramp or, with an input, where its data are high.
  </Documentation>
</IntVectorProperty>

<DoubleVectorProperty name="SizeRatio" label="Size Ratio" command="SetSizeRatio"
  number_of_elements="1" default_values="4" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="1" max="16"/>
  <Documentation>
    Where the density varies: the largest distance between points over the smallest.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="Density" values="0 2 3"/>
  </Hints>
</DoubleVectorProperty>

<IntVectorProperty name="RampDirection" label="Ramp Direction" command="SetRampDirection"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <EnumerationDomain name="enum">
    <Entry value="0" text="X"/>
    <Entry value="1" text="Y"/>
    <Entry value="2" text="Radial"/>
  </EnumerationDomain>
  <Documentation>
    The way in which a ramp of density or of labels rises. Along a periodic axis it rises
    and falls again.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="CompositeDecorator">
      <Expression type="or">
        <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
          property="Density" values="2"/>
        <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
          property="Assignment" values="5"/>
        <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
          property="Preset" values="10 11 12"/>
      </Expression>
    </PropertyWidgetDecorator>
  </Hints>
</IntVectorProperty>

<PropertyGroup label="Points">
  <Property name="Placement"/>
  <Property name="Density"/>
  <Property name="SizeRatio"/>
  <Property name="RampDirection"/>
</PropertyGroup>

<IntVectorProperty name="Assignment" label="Assignment" command="SetAssignment"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Auto"/>
    <Entry value="1" text="Random Values"/>
    <Entry value="2" text="One Per Point"/>
    <Entry value="3" text="Small Groups"/>
    <Entry value="4" text="Random Binary"/>
    <Entry value="5" text="By Position"/>
    <Entry value="6" text="Reference"/>
    <Entry value="7" text="Fractal"/>
    <Entry value="8" text="Connected Clusters"/>
    <Entry value="9" text="Breadth First"/>
    <Entry value="10" text="Depth First"/>
    <Entry value="11" text="Round Robin"/>
    <$dataEntry value="12" text="Values"/>
  </EnumerationDomain>
  <Documentation>
    How the points get their values or labels. Reference draws each point white with a
    probability from the input, or from built-in blotches if there is none. Fractal repeats
    that with ever more points.
  </Documentation>
</IntVectorProperty>

<DoubleVectorProperty name="Proportion" label="Proportion" command="SetProportion"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="0" max="1"/>
  <Documentation>
    The share of points that are drawn white at random. 0 gives 0.5, or for connected
    clusters 0.4, or 0.012 if they are widened.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="CompositeDecorator">
      <Expression type="or">
        <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
          property="Assignment" values="4 8"/>
        <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
          property="Preset" values="6 10 13 14"/>
      </Expression>
    </PropertyWidgetDecorator>
    <Auto/>
  </Hints>
</DoubleVectorProperty>

<IntVectorProperty name="ClusterSize" label="Cluster Size" command="SetClusterSize"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <IntRangeDomain name="range" min="0" max="100"/>
  <Documentation>
    The most points in a group or cluster. 0 gives 4 for small groups and 20 for traversals.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="CompositeDecorator">
      <Expression type="or">
        <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
          property="Assignment" values="3 9 10"/>
        <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
          property="Preset" values="4 15 16"/>
      </Expression>
    </PropertyWidgetDecorator>
    <Auto/>
  </Hints>
</IntVectorProperty>

<IntVectorProperty name="ClusterCount" label="Cluster Count" command="SetClusterCount"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <IntRangeDomain name="range" min="0" max="500"/>
  <Documentation>
    The number of clusters that take turns to grow. 0 gives one for every 150 points.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="CompositeDecorator">
      <Expression type="or">
        <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
          property="Assignment" values="11"/>
        <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
          property="Preset" values="17"/>
      </Expression>
    </PropertyWidgetDecorator>
    <Auto start="20"/>
  </Hints>
</IntVectorProperty>

<IntVectorProperty name="Iterations" label="Iterations" command="SetIterations"
  number_of_elements="1" default_values="4" panel_visibility="advanced">
  <IntRangeDomain name="range" min="1" max="10"/>
  <Documentation>
    The number of times that labels are drawn, each with twice the points of the last.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="CompositeDecorator">
      <Expression type="or">
        <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
          property="Assignment" values="7"/>
        <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
          property="Preset" values="9"/>
      </Expression>
    </PropertyWidgetDecorator>
  </Hints>
</IntVectorProperty>

<IntVectorProperty name="Widen" label="Widen" command="SetWiden"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Documentation>
    Makes the neighbours of white points white, for wider connections or thick borders.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="CompositeDecorator">
      <Expression type="or">
        <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
          property="Assignment" values="8 11"/>
        <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
          property="Preset" values="13 17"/>
      </Expression>
    </PropertyWidgetDecorator>
  </Hints>
</IntVectorProperty>

<IntVectorProperty name="LongEdges" label="Long Edges" command="SetLongEdges"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Keep"/>
    <Entry value="1" text="Drop"/>
    <Entry value="2" text="Split"/>
  </EnumerationDomain>
  <Documentation>
    White points at the ends of a long edge may look unconnected. Drop leads paths around
    such edges. Split adds a white point in the middle of each.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="CompositeDecorator">
      <Expression type="or">
        <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
          property="Assignment" values="8"/>
        <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
          property="Preset" values="13 14"/>
      </Expression>
    </PropertyWidgetDecorator>
  </Hints>
</IntVectorProperty>

<DoubleVectorProperty name="LongEdgeFactor" label="Long Edge Factor" command="SetLongEdgeFactor"
  number_of_elements="1" default_values="1.1" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="0.5" max="2"/>
  <Documentation>
    An edge is long if it exceeds the mean length at its two ends by this factor.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="LongEdges" values="1 2"/>
  </Hints>
</DoubleVectorProperty>

<PropertyGroup label="Labels">
  <Property name="Assignment"/>
  <Property name="Proportion"/>
  <Property name="ClusterSize"/>
  <Property name="ClusterCount"/>
  <Property name="Iterations"/>
  <Property name="Widen"/>
  <Property name="LongEdges"/>
  <Property name="LongEdgeFactor"/>
</PropertyGroup>

<DoubleVectorProperty name="AxisLength" label="Axis Length" command="SetAxisLength"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="0.6" max="4"/>
  <Documentation>
    Scales the reach of the weights. Above 1 the texture is smoother, and no longer takes
    the control values exactly. 0 takes the preset's.
  </Documentation>
  <Hints>
    <Auto start="1"/>
  </Hints>
</DoubleVectorProperty>

<IntVectorProperty name="Orientation" label="Orientation" command="SetOrientation"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Auto"/>
    <Entry value="1" text="None"/>
    <Entry value="2" text="Constant"/>
    <Entry value="3" text="Radial"/>
    <Entry value="4" text="Random"/>
    <$dataEntry value="5" text="Field"/>
  </EnumerationDomain>
  <Documentation>
    Shifts each point's weight towards a direction, which curves the borders of cells.
  </Documentation>
</IntVectorProperty>

<DoubleVectorProperty name="Direction" label="Direction" command="SetDirection"
  number_of_elements="3" default_values="1 0 0" panel_visibility="advanced">
  <Documentation>
    Along the image's two axes and its normal. The more it leans to the normal, the weaker
    the shift.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="Orientation" values="2"/>
  </Hints>
</DoubleVectorProperty>

<DoubleVectorProperty name="OrientationStrength" label="Orientation Strength" command="SetOrientationStrength"
  number_of_elements="1" default_values="-1" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="0" max="1"/>
  <Documentation>
    How strongly the weights are shifted, from 0 to 1. -1 takes the preset's.
  </Documentation>
  <Hints>
    <Auto value="-1" start="0.5"/>
    <PropertyWidgetDecorator type="CompositeDecorator">
      <Expression type="or">
        <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
          property="Orientation" values="2 3 4 5"/>
        <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
          property="Preset" values="3 4 5 18 19"/>
      </Expression>
    </PropertyWidgetDecorator>
  </Hints>
</DoubleVectorProperty>

<IntVectorProperty name="Octaves" label="Octaves" command="SetOctaves"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <IntRangeDomain name="range" min="0" max="8"/>
  <Documentation>
    The number of layers to sum, each with half the radius and half the amplitude of the
    last. 0 follows the preset.
  </Documentation>
  <Hints>
    <Auto/>
  </Hints>
</IntVectorProperty>

<IntVectorProperty name="Turbulence" label="Turbulence" command="SetTurbulence"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Documentation>
    Folds each octave about mid-grey before the sum.
  </Documentation>
</IntVectorProperty>

<IntVectorProperty name="Antialias" label="Antialias" command="SetAntialias"
  number_of_elements="1" default_values="1" panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Documentation>
    Smooths the borders of cells, with 16 samples in each pixel that they cross.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="Mode" values="0 2"/>
  </Hints>
</IntVectorProperty>

<PropertyGroup label="Rendering">
  <Property name="AxisLength"/>
  <Property name="Orientation"/>
  <Property name="Direction"/>
  <Property name="OrientationStrength"/>
  <Property name="Octaves"/>
  <Property name="Turbulence"/>
  <Property name="Antialias"/>
</PropertyGroup>

<OutputPort name="Texture" index="0"/>
<OutputPort name="Control Graph" index="1"/>
