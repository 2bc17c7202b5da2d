<!-- Takes: panel (default, or advanced to hide MetricType at first). -->
<IntVectorProperty name="MetricType" label="Metric Type" command="SetMetricType"
  number_of_elements="1" default_values="0" panel_visibility="$panel">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Auto"/>
    <Entry value="1" text="Metric"/>
    <Entry value="2" text="Tensor"/>
    <Entry value="3" text="Stress"/>
    <Entry value="4" text="Vector"/>
    <Entry value="5" text="Scalar"/>
    <Entry value="6" text="Image"/>
    <Entry value="7" text="Stress Magnitude"/>
  </EnumerationDomain>
  <Documentation>
    How the field shapes an ellipse. Metric: the array is g, and the ellipse its unit
    circle. Tensor: axes grow with the eigenvalues, which must be positive. Stress:
    compression shortens an axis and tension lengthens it. Stress Magnitude: the same shapes,
    larger where the stress is stronger, of either sign. Vector: the length grows with the
    magnitude. Scalar: circles, as dense as the value is high. Image: along a picture's
    edges. Auto takes an array named Metric as that, a tensor as Tensor or, if over 5% of it
    is not positive definite, as Stress Magnitude, 2 or 3 components as Vector, bytes as Image
    and other scalars as Scalar.
  </Documentation>
</IntVectorProperty>

<IntVectorProperty name="NumberOfSamples" label="Number Of Samples" command="SetNumberOfSamples"
  number_of_elements="1" default_values="2000">
  <IntRangeDomain name="range" min="1"/>
  <Documentation>
    The number of ellipses, met within 3%, unless Scale is set.
  </Documentation>
</IntVectorProperty>

<DoubleVectorProperty name="Scale" label="Scale" command="SetScale"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="0"/>
  <Documentation>
    Sets the size directly: semi-axes in world units are this times those that the metric
    type gives. 1 takes a metric as it is. 0 uses Number Of Samples.
  </Documentation>
  <Hints>
    <Auto/>
    <Unit text="world units"/>
  </Hints>
</DoubleVectorProperty>

<DoubleVectorProperty name="Exponent" label="Exponent" command="SetExponent"
  number_of_elements="1" default_values="0.5" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="0" max="1"/>
  <Documentation>
    For a tensor, the semi-axes are the eigenvalues to this power. The paper has 0.25; 1
    shows the eigenvalues themselves.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="MetricType" values="0 2"/>
    <OnlyIf in_use="MetricType" values="2"/>
  </Hints>
</DoubleVectorProperty>

<DoubleVectorProperty name="Elongation" label="Elongation" command="SetElongation"
  number_of_elements="1" default_values="3" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="1" max="8"/>
  <Documentation>
    For stress, vectors and pictures: how far the strongest values stretch an ellipse.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="MetricType" values="0 3 4 6 7"/>
    <OnlyIf in_use="MetricType" values="3 4 6 7"/>
  </Hints>
</DoubleVectorProperty>

<DoubleVectorProperty name="MaxAnisotropy" label="Max Anisotropy" command="SetMaxAnisotropy"
  number_of_elements="1" default_values="8" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="1" max="30"/>
  <Documentation>
    The greatest ratio of an ellipse's axes.
  </Documentation>
</DoubleVectorProperty>

<DoubleVectorProperty name="MaxSizeRatio" label="Max Size Ratio" command="SetMaxSizeRatio"
  number_of_elements="1" default_values="10" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="1" max="50"/>
  <Documentation>
    The greatest ratio of the largest ellipse's mean radius to the smallest one's.
  </Documentation>
</DoubleVectorProperty>

<DoubleVectorProperty name="MinAnisotropy" label="Min Anisotropy" command="SetMinAnisotropy"
  number_of_elements="1" default_values="-1" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="-1" max="1"/>
  <Documentation>
    Leaves out tensors with a lower fractional anisotropy, so that one can see into a volume. -1
    leaves out none, except that Packed Glyphs takes 0.25 for a volume that is mostly below that.
    Mask does the same by any array.
  </Documentation>
  <Hints>
    <Auto value="-1"/>
    <OnlyIf in_use="MetricType" values="1 2 3 7"/>
  </Hints>
</DoubleVectorProperty>

<DoubleVectorProperty name="MinMagnitude" label="Min Magnitude" command="SetMinMagnitude"
  number_of_elements="1" default_values="-1" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="-1"/>
  <Documentation>
    Leaves out weaker vectors. -1 leaves out none, except that Packed Glyphs takes a tenth of the
    peak for a volume that is mostly below that.
  </Documentation>
  <Hints>
    <Auto value="-1"/>
    <OnlyIf in_use="MetricType" values="4"/>
  </Hints>
</DoubleVectorProperty>

<IntVectorProperty name="ShowPart" label="Show Part" command="SetShowPart"
  number_of_elements="1" default_values="1" panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Documentation>
    On a surface, the glyphs follow it and come with it, in grey. Off, they are flat and alone.
  </Documentation>
  <Hints>
    <OnlyIf in_use="Surface" values="1"/>
  </Hints>
</IntVectorProperty>

<IntVectorProperty name="WholeTensor" label="Whole Tensor" command="SetWholeTensor"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Documentation>
    On a slice or a surface, gives each sample the ellipsoid of the whole 3D tensor, as large as
    fits its ellipse when seen from above.
  </Documentation>
  <Hints>
    <OnlyIf in_use="MetricType" values="1 2 3 7"/>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Domain" values="0 2"/>
  </Hints>
</IntVectorProperty>

<PropertyGroup label="Ellipses">
  <Property name="MetricType"/>
  <Property name="NumberOfSamples"/>
  <Property name="Scale"/>
  <Property name="Exponent"/>
  <Property name="Elongation"/>
  <Property name="MaxAnisotropy"/>
  <Property name="MaxSizeRatio"/>
  <Property name="MinAnisotropy"/>
  <Property name="MinMagnitude"/>
  <Property name="WholeTensor"/>
  <Property name="ShowPart"/>
</PropertyGroup>

<IntVectorProperty name="RelaxIterations" label="Relax Iterations" command="SetRelaxIterations"
  number_of_elements="1" default_values="6" panel_visibility="advanced">
  <IntRangeDomain name="range" min="0" max="50"/>
  <Documentation>
    Steps of Lloyd relaxation, which even out the gaps.
  </Documentation>
</IntVectorProperty>

<Include name="Relaxation"/>

<IntVectorProperty name="FillGaps" label="Fill Gaps" command="SetFillGaps"
  number_of_elements="1" default_values="1" panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Documentation>
    Goes on adding ellipses until hardly a gap has room for one. Off, they cover about 40%
    of the domain, as in the paper.
  </Documentation>
  <Hints>
    <OnlyIf in_use="Volume" values="0"/>
  </Hints>
</IntVectorProperty>

<DoubleVectorProperty name="CandidateDensity" label="Candidate Density" command="SetCandidateDensity"
  number_of_elements="1" default_values="4" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="1" max="32"/>
  <Documentation>
    The jittered candidates for each ellipse, before any gaps are filled.
  </Documentation>
  <Hints>
    <OnlyIf in_use="Volume" values="0"/>
  </Hints>
</DoubleVectorProperty>

<IntVectorProperty name="Traversal" label="Traversal" command="SetTraversal"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Random"/>
    <Entry value="1" text="Hilbert"/>
    <Entry value="2" text="Scan Line"/>
  </EnumerationDomain>
  <Documentation>
    The order in which those candidates are tried. Random leaves the fewest patterns.
  </Documentation>
  <Hints>
    <OnlyIf in_use="Volume" values="0"/>
  </Hints>
</IntVectorProperty>

<Include name="Seed"/>

<PropertyGroup label="Packing">
  <Property name="RelaxIterations"/>
  <Property name="TargetCoverage"/>
  <Property name="PreventOverlap"/>
  <Property name="Tolerance"/>
  <Property name="Centroid"/>
  <Property name="KeepInside"/>
  <Property name="FillGaps"/>
  <Property name="CandidateDensity"/>
  <Property name="Traversal"/>
  <Property name="Seed"/>
</PropertyGroup>
