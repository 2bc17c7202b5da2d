<!-- Takes: domains, which is SliceOnly, SliceOrVolume, SliceOrSurface or AnyDomain;
     region, which is default, or advanced to hide Region at first. -->
<IntVectorProperty name="InputIsSolid" label="Input Is Solid" number_of_elements="1"
  default_values="1" panel_visibility="never">
  <Documentation>
    Set when the filter is created. It only decides whether the panel shows Domain and
    Plane.
  </Documentation>
</IntVectorProperty>

<IntVectorProperty name="Domain" label="Domain" command="SetDomain"
  number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Include name="$domains"/>
  </EnumerationDomain>
  <Documentation>
    For a solid input: texture a plane through it or, where the technique can, the whole volume,
    its skin, or three planes at right angles. A curved surface is always taken as it is.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="InputIsSolid" values="1"/>
  </Hints>
</IntVectorProperty>

<Include name="Resolution"/>

<Include name="Region" panel="$region"/>

<IntVectorProperty name="FollowView" label="Follow View" command="SetFollowView"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Documentation>
    In ParaView, redraws the visible part at the screen's or a screenshot's resolution whenever
    the camera comes to rest, by setting Region and Resolution. Panning leaves the noise in place.
  </Documentation>
</IntVectorProperty>

<Include name="Status"/>

<DoubleVectorProperty name="DefaultPlane" label="Default Plane" command="GetDefaultPlane"
  number_of_elements="7" default_values="0 0 0 0 0 1 1" information_only="1">
  <Documentation>Where the input is cut when the filter is new.</Documentation>
</DoubleVectorProperty>

<ProxyProperty name="Plane" label="Plane" command="SetPlane">
  <ProxyGroupDomain name="groups">
    <Group name="implicit_functions"/>
  </ProxyGroupDomain>
  <ProxyListDomain name="proxy_list">
    <Proxy group="implicit_functions" name="Plane"/>
  </ProxyListDomain>
  <Documentation>
    Where a solid input is cut; at first, the mid-plane across its thinnest axis. Vectors
    and tensors are projected into the plane. Three Slices meet at its origin. A flat input
    ignores it.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="InputIsSolid" values="1"/>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="Domain" values="0 3"/>
  </Hints>
</ProxyProperty>

<Include name="Periodic"/>

<DoubleVectorProperty name="GapWidth" label="Gap Width" command="SetGapWidth"
  number_of_elements="1" default_values="5" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="0" max="20"/>
  <Documentation>
    Among scattered points, gaps and bays stay empty if they are wider than this many of the
    spacings around them. 0 fills them all.
  </Documentation>
  <Hints>
    <Unit text="spacings"/>
    <OnlyIf in_use="Scattered" values="1"/>
  </Hints>
</DoubleVectorProperty>

<PropertyGroup label="Grid">
  <Property name="Domain"/>
  <Property name="Resolution"/>
  <Property name="Region"/>
  <Property name="FollowView"/>
  <Property name="Periodic"/>
  <Property name="GapWidth"/>
</PropertyGroup>
