<!-- One layer of Texture Layers. Takes: number, effect (its default), index (of its array),
     panel (default, or advanced to hide it at first). -->
<IntVectorProperty name="Layer$numberEffect" label="Layer $number Effect" command="SetLayer$numberEffect"
  number_of_elements="1" default_values="$effect" panel_visibility="$panel">
  <EnumerationDomain name="enum">
    <Entry value="0" text="None"/>
    <Entry value="1" text="Color"/>
    <Entry value="2" text="Brightness"/>
    <Entry value="3" text="Contrast"/>
    <Entry value="4" text="Blur"/>
    <Entry value="5" text="Bump"/>
    <Entry value="6" text="Opacity"/>
  </EnumerationDomain>
  <Documentation>
    What the layer does. High values are bright, crisp, blurred, raised or opaque, and
    Invert swaps that. Opacity needs a background.
  </Documentation>
</IntVectorProperty>

<IntVectorProperty name="Layer$numberSource" label="Layer $number Source" command="SetLayer$numberSource"
  number_of_elements="1" default_values="0" panel_visibility="$panel">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Auto"/>
    <Entry value="1" text="Array"/>
    <Entry value="2" text="Magnitude"/>
    <Entry value="3" text="Curl"/>
    <Entry value="4" text="Divergence"/>
    <Entry value="5" text="Texture"/>
    <Entry value="6" text="Highlight"/>
  </EnumerationDomain>
  <Documentation>
    What the layer shows. Auto is its array if one is chosen, else the magnitude; on a
    stress's fabric it colours by the signed stress. Arrays,
    curl and divergence come from the filter that made the texture, through its Pass Arrays.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="Layer$numberEffect" values="1 2 3 4 5 6"/>
  </Hints>
</IntVectorProperty>

<StringVectorProperty name="Layer$numberArray" label="Layer $number Array" command="SetInputArrayToProcess"
  number_of_elements="5" element_types="0 0 0 0 2" default_values="$index;0;0;0;"
  default_values_delimiter=";" panel_visibility="$panel">
  <FieldArrayListDomain name="array_list" input_domain_name="arrays" none_string="None">
    <RequiredProperties>
      <Property name="Input" function="Input"/>
    </RequiredProperties>
  </FieldArrayListDomain>
  <Documentation>
    An array of the texture. Vectors count by their length.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="Layer$numberEffect" values="1 2 3 4 5 6"/>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="Layer$numberSource" values="0 1"/>
  </Hints>
</StringVectorProperty>

<IntVectorProperty name="Layer$numberColorMap" label="Layer $number Color Map" command="SetLayer$numberColorMap"
  number_of_elements="1" default_values="0" panel_visibility="$panel">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Auto"/>
    <Entry value="1" text="Viridis"/>
    <Entry value="2" text="Plasma"/>
    <Entry value="3" text="Inferno"/>
    <Entry value="4" text="Cividis"/>
    <Entry value="5" text="Cool to Warm"/>
  </EnumerationDomain>
  <Documentation>
    Auto is Cool to Warm for curl, divergence and a signed stress, else Viridis.
    The colour legend shows the
    last Color layer.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="Layer$numberEffect" values="1"/>
  </Hints>
</IntVectorProperty>

<DoubleVectorProperty name="Layer$numberOpacity" label="Layer $number Opacity" command="SetLayer$numberOpacity"
  number_of_elements="1" default_values="1" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="0" max="1"/>
  <Documentation>
    How strongly the layer acts.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="Layer$numberEffect" values="1 2 3 4 5 6"/>
  </Hints>
</DoubleVectorProperty>

<DoubleVectorProperty name="Layer$numberRange" label="Layer $number Range" command="SetLayer$numberRange"
  number_of_elements="2" default_values="0 0" panel_visibility="$panel">
  <Documentation>
    The values at which the effect is least and greatest. Equal values take the range from
    the data, leaving out far outliers.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="Layer$numberEffect" values="1 2 3 4 5 6"/>
    <Auto/>
  </Hints>
</DoubleVectorProperty>

<IntVectorProperty name="Layer$numberInvert" label="Layer $number Invert" command="SetLayer$numberInvert"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <BooleanDomain name="bool"/>
  <Documentation>
    Swaps high and low.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
      property="Layer$numberEffect" values="1 2 3 4 5 6"/>
  </Hints>
</IntVectorProperty>

<PropertyGroup label="Layer $number">
  <Property name="Layer$numberEffect"/>
  <Property name="Layer$numberSource"/>
  <Property name="Layer$numberArray"/>
  <Property name="Layer$numberColorMap"/>
  <Property name="Layer$numberOpacity"/>
  <Property name="Layer$numberRange"/>
  <Property name="Layer$numberInvert"/>
</PropertyGroup>
