<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="AnisotropicLloydRelax" class="vtkAnisotropicLloydRelax"
      label="Anisotropic Lloyd Relax">
      <Documentation short_help="Evens out points in an anisotropic metric.">
        Moves each point to the centroid of its anisotropic Voronoi cell, and gives it the
        metric's ellipse there (Feng, Hotz, Hamann and Joy). The second output is an image of
        the cells.
      </Documentation>

      <Include name="PointInput" array="" help="Any points."/>

      <InputProperty name="Metric" label="Metric" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <InputArrayDomain name="arrays" attribute_type="any" optional="1"/>
        <Documentation>
          An image of the metric g, such as the sampler's second output. For points on a curved
          surface, that surface.
        </Documentation>
      </InputProperty>

      <OutputPort name="Samples" index="0"/>
      <OutputPort name="Voronoi" index="1"/>

      <IntVectorProperty name="Iterations" label="Iterations" command="SetIterations"
        number_of_elements="1" default_values="6">
        <IntRangeDomain name="range" min="0" max="100"/>
        <Documentation>
          The most steps to take.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Scale" label="Scale" command="SetScale"
        number_of_elements="1" default_values="1">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Multiplies the metric's semi-axes. 0 fits them to the number of points.
        </Documentation>
        <Hints>
          <Auto/>
        </Hints>
      </DoubleVectorProperty>

      <Include name="Relaxation"/>

      <StringVectorProperty name="MetricArray" label="Metric Array" command="SetInputArrayToProcess"
        number_of_elements="5" element_types="0 0 0 0 2" default_values="0;1;0;0;"
        default_values_delimiter=";" panel_visibility="advanced">
        <FieldArrayListDomain name="array_list" input_domain_name="arrays" none_string="None">
          <RequiredProperties>
            <Property name="Metric" function="Input"/>
          </RequiredProperties>
        </FieldArrayListDomain>
        <Documentation>
          The metric's array. None takes the one named Metric, or else the first that can be
          a tensor. On a surface, None takes the samples' own ellipses, or else Metric.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="Periodic" label="Periodic" command="SetPeriodic"
        number_of_elements="3" default_values="0 0 0" panel_visibility="advanced">
        <Documentation>
          1 for each of the axes x, y and z along which the domain wraps around, besides those
          that the sampler was given.
        </Documentation>
        <Hints>
          <Axes/>
        </Hints>
      </IntVectorProperty>

      <Include name="Resolution"/>

      <Hints>
        <Include name="SampleHints"/>
        <View type="None" port="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
