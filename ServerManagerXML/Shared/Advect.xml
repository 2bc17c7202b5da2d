<IntVectorProperty name="Advect" label="Advect" command="SetAdvect"
  number_of_elements="1" default_values="0">
  <BooleanDomain name="bool"/>
  <Documentation>
    Moves with a vector field as time passes, also between its steps. A steady field gives a
    seamless loop. All scales then come from one step: the liveliest of a few, or that of Lock
    Scales.
  </Documentation>
</IntVectorProperty>

<DoubleVectorProperty name="AdvectionScale" label="Advection Scale" command="SetAdvectionScale"
  number_of_elements="1" default_values="0" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="0"/>
  <Documentation>
    At 1, things move by velocity times time, in the units of the positions. 0 takes that if it
    gives 2 to 16 pixels a step, and otherwise what gives 8.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Advect" values="1"/>
    <Auto start="1"/>
  </Hints>
</DoubleVectorProperty>

<DoubleVectorProperty name="TimestepValues" label="Timestep Values" information_only="1"
  repeatable="1">
  <TimeStepsInformationHelper/>
  <Documentation>The input's time steps, or with Advect those of a steady field's loop.</Documentation>
</DoubleVectorProperty>

<PropertyGroup label="Motion">
  <Property name="Advect"/>
  <Property name="AdvectionScale"/>
</PropertyGroup>
