<StringVectorProperty name="Field" label="Field" command="SetInputArrayToProcess"
  number_of_elements="5" element_types="0 0 0 0 2" default_values="0;0;0;0;"
  default_values_delimiter=";">
  <FieldArrayListDomain name="array_list" input_domain_name="arrays">
    <RequiredProperties>
      <Property name="Input" function="Input"/>
    </RequiredProperties>
  </FieldArrayListDomain>
  <Documentation>
    The point or cell array to show.
  </Documentation>
</StringVectorProperty>

<IntVectorProperty name="FieldType" label="Field Type" command="SetFieldType"
  number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Auto"/>
    <Entry value="1" text="Vector"/>
    <Entry value="2" text="Components"/>
    <Entry value="3" text="Undirected"/>
    <Entry value="4" text="Angle"/>
    <Entry value="5" text="Tensor Major"/>
    <Entry value="6" text="Tensor Minor"/>
    <Entry value="7" text="Gradient"/>
    <Entry value="8" text="Contour"/>
    <Entry value="9" text="Stokes"/>
    <Entry value="10" text="Undirected Angle"/>
    <Entry value="11" text="Tensor Both"/>
  </EnumerationDomain>
  <Documentation>
    How to read the array. Auto takes 2 or 3 components as a vector; 4, 6, 7 or 9 as a
    tensor; a scalar named like a first component, such as U beside V or
    stress_xx beside stress_xy, as that vector or tensor; and any other scalar or RGB bytes as
    contours, or as the gradient in a volume. Components joins separate scalar arrays.
    Undirected ignores each vector's sign. Stokes draws the polarization that Q and U give, and
    Undirected Angle an angle that is known only up to a half turn. Tensor Both draws both
    families of eigenvectors, with tension orange and compression blue. Auto takes that for a
    stress, and Tensor Major for any other tensor.
  </Documentation>
</IntVectorProperty>

<StringVectorProperty name="ComponentX" label="Component X" command="SetInputArrayToProcess"
  number_of_elements="5" element_types="0 0 0 0 2" default_values="1;0;0;0;"
  default_values_delimiter=";">
  <FieldArrayListDomain name="array_list" input_domain_name="scalars" none_string="None">
    <RequiredProperties>
      <Property name="Input" function="Input"/>
    </RequiredProperties>
  </FieldArrayListDomain>
  <Documentation>
    The scalar array that holds the x component, a tensor's xx, or Stokes Q. Choose at least two
    components of a vector, or all three of a tensor.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="FieldType" values="2 5 6 9 11"/>
  </Hints>
</StringVectorProperty>

<StringVectorProperty name="ComponentY" label="Component Y" command="SetInputArrayToProcess"
  number_of_elements="5" element_types="0 0 0 0 2" default_values="2;0;0;0;"
  default_values_delimiter=";">
  <FieldArrayListDomain name="array_list" input_domain_name="scalars" none_string="None">
    <RequiredProperties>
      <Property name="Input" function="Input"/>
    </RequiredProperties>
  </FieldArrayListDomain>
  <Documentation>
    The scalar array that holds the y component, a tensor's yy, or Stokes U.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="FieldType" values="2 5 6 9 11"/>
  </Hints>
</StringVectorProperty>

<StringVectorProperty name="ComponentZ" label="Component Z" command="SetInputArrayToProcess"
  number_of_elements="5" element_types="0 0 0 0 2" default_values="3;0;0;0;"
  default_values_delimiter=";">
  <FieldArrayListDomain name="array_list" input_domain_name="scalars" none_string="None">
    <RequiredProperties>
      <Property name="Input" function="Input"/>
    </RequiredProperties>
  </FieldArrayListDomain>
  <Documentation>
    The scalar array that holds the z component, or a tensor's xy.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="FieldType" values="2 5 6 11"/>
  </Hints>
</StringVectorProperty>

<IntVectorProperty name="AngleUnits" label="Angle Units" command="SetAngleUnits"
  number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Radians"/>
    <Entry value="1" text="Degrees"/>
    <Entry value="2" text="Bearing Towards"/>
    <Entry value="3" text="Bearing From"/>
  </EnumerationDomain>
  <Documentation>
    Radians and Degrees count anticlockwise from the plane's first axis. A bearing is in degrees
    clockwise from north: where a current goes, or where a wind comes from.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="FieldType" values="4 10"/>
  </Hints>
</IntVectorProperty>

<IntVectorProperty name="Basis" label="Basis" command="SetBasis"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Auto"/>
    <Entry value="1" text="Cartesian"/>
    <Entry value="2" text="Cylindrical"/>
    <Entry value="3" text="Spherical"/>
    <Entry value="4" text="Geographic"/>
    <Entry value="5" text="Grid"/>
  </EnumerationDomain>
  <Documentation>
    What the components mean. Cylindrical: r, theta, z. Spherical: r, colatitude, longitude.
    Geographic: east, north and up, on a longitude-latitude map or a globe. Grid: along the lines
    of a structured grid. Auto goes by names and units, and says what it chose.
  </Documentation>
</IntVectorProperty>

<DoubleVectorProperty name="BasisOrigin" label="Basis Origin" command="SetBasisOrigin"
  number_of_elements="3" default_values="0 0 0" panel_visibility="advanced">
  <Documentation>
    The centre of cylindrical or spherical components, or of a globe.
  </Documentation>
  <Hints>
    <OnlyIf in_use="Basis" values="2 3 4"/>
  </Hints>
</DoubleVectorProperty>

<DoubleVectorProperty name="BasisAxis" label="Basis Axis" command="SetBasisAxis"
  number_of_elements="3" default_values="0 0 0" panel_visibility="advanced">
  <Documentation>
    The axis of cylindrical or spherical components, or of a globe. Zero chooses z for a solid
    input, and for a flat one the axis that suits its shape and components.
  </Documentation>
  <Hints>
    <Auto/>
    <OnlyIf in_use="Basis" values="2 3 4"/>
  </Hints>
</DoubleVectorProperty>

<IntVectorProperty name="TensorOrder" label="Tensor Order" command="SetTensorOrder"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <EnumerationDomain name="enum">
    <Entry value="0" text="VTK"/>
    <Entry value="1" text="Upper Triangle"/>
    <Entry value="2" text="Lower Triangle"/>
    <Entry value="3" text="Voigt"/>
  </EnumerationDomain>
  <Documentation>
    The order of a symmetric tensor's components. VTK: XX YY ZZ XY YZ XZ. Upper Triangle, as
    in NRRD files and many solvers: XX XY XZ YY YZ ZZ. Lower Triangle, as in NIfTI files: XX
    XY YY XZ YZ ZZ. Voigt: XX YY ZZ YZ XZ XY. With VTK, components that have such names are read by them.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="FieldType" values="0 5 6 11"/>
    <OnlyIf in_use="FieldType" values="5 6 11"/>
  </Hints>
</IntVectorProperty>

<DoubleVectorProperty name="GradientBlur" label="Gradient Blur" command="SetGradientBlur"
  number_of_elements="1" default_values="4" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="0" max="32"/>
  <Documentation>
    The standard deviation, in output pixels, of the blur that smooths a gradient or contour
    direction.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="FieldType" values="0 7 8"/>
    <Unit text="pixels"/>
    <OnlyIf in_use="FieldType" values="7 8"/>
  </Hints>
</DoubleVectorProperty>

<IntVectorProperty name="Reverse" label="Reverse" command="SetReverse"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Auto"/>
    <Entry value="1" text="Off"/>
    <Entry value="2" text="On"/>
  </EnumerationDomain>
  <Documentation>
    Turns the field round. Auto does so for OpenFOAM's wallShearStress, which points upstream.
  </Documentation>
  <Hints>
    <OnlyIf in_use="FieldType" values="1 2 4 7 8"/>
  </Hints>
</IntVectorProperty>

<DoubleVectorProperty name="FieldSmoothing" label="Field Smoothing" command="SetFieldSmoothing"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="0" max="16"/>
  <Documentation>
    Averages a noisy field over this many of its cells. Three to six suit noisy measurements.
  </Documentation>
  <Hints>
    <Unit text="cells"/>
  </Hints>
</DoubleVectorProperty>

<PropertyGroup label="Field">
  <Property name="Field"/>
  <Property name="FieldType"/>
  <Property name="ComponentX"/>
  <Property name="ComponentY"/>
  <Property name="ComponentZ"/>
  <Property name="AngleUnits"/>
  <Property name="Basis"/>
  <Property name="BasisOrigin"/>
  <Property name="BasisAxis"/>
  <Property name="TensorOrder"/>
  <Property name="GradientBlur"/>
  <Property name="Reverse"/>
  <Property name="FieldSmoothing"/>
</PropertyGroup>
