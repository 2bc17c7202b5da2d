<Include name="ArrowSwitch"/>

<DoubleVectorProperty name="ArrowLength" label="Arrow Length" command="SetArrowLength"
  number_of_elements="1" default_values="26" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="8" max="128"/>
  <Documentation>From an arrow's tail to its tip.</Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Arrows" values="1 2"/>
    <Unit text="pixels"/>
  </Hints>
</DoubleVectorProperty>

<DoubleVectorProperty name="ArrowSpacing" label="Arrow Spacing" command="SetArrowSpacing"
  number_of_elements="1" default_values="3.5" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="1.5" max="10"/>
  <Documentation>The distance between neighbouring arrows.</Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Arrows" values="1 2"/>
    <Unit text="arrow lengths"/>
  </Hints>
</DoubleVectorProperty>

<PropertyGroup label="Sense">
  <Property name="Arrows"/>
  <Property name="ArrowLength"/>
  <Property name="ArrowSpacing"/>
</PropertyGroup>
