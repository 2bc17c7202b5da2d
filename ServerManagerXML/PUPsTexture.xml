<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="PUPsTexture" class="vtkPUPsTexture"
      label="PUPs Texture">
      <Documentation short_help="Makes noise, cells and coat patterns from labelled points, driven by data.">
        Makes noise, cells and coat patterns from labelled control points (Caron and Mould). The
        input gives the domain, and its arrays can drive feature size, labels and orientation;
        or its own points become the control points, whose values are interpolated. The second
        output is the control graph.
      </Documentation>

      <Include name="Input" array=""/>

      <Include name="Field"/>

      <Include name="Grid" domains="SliceOnly" region="default"/>

      <Include name="PUPs" dataEntry="Entry"/>

      <StringVectorProperty name="Values" label="Values" command="SetInputArrayToProcess"
        number_of_elements="5" element_types="0 0 0 0 2" default_values="5;0;0;0;"
        default_values_delimiter=";" panel_visibility="advanced">
        <FieldArrayListDomain name="array_list" input_domain_name="arrays" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </FieldArrayListDomain>
        <Documentation>
          An array of numbers or colours for the control points. Choosing one makes the input's
          own points the control points, unless Placement says otherwise.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="DensityArray" label="Density Array" command="SetInputArrayToProcess"
        number_of_elements="5" element_types="0 0 0 0 2" default_values="6;0;0;0;"
        default_values_delimiter=";" panel_visibility="advanced">
        <FieldArrayListDomain name="array_list" input_domain_name="arrays" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </FieldArrayListDomain>
        <Documentation>
          An array that makes the features small where it is high. With None, Density Data takes
          the field's value or magnitude.
        </Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="DensityRange" label="Density Range" command="SetDensityRange"
        number_of_elements="2" default_values="0 0" panel_visibility="advanced">
        <Documentation>
          The values that give the largest and the smallest features. Equal bounds take the range
          from the data. Swap them to reverse the effect.
        </Documentation>
        <Hints>
          <Auto/>
        </Hints>
      </DoubleVectorProperty>

      <StringVectorProperty name="ReferenceArray" label="Reference Array" command="SetInputArrayToProcess"
        number_of_elements="5" element_types="0 0 0 0 2" default_values="7;0;0;0;"
        default_values_delimiter=";" panel_visibility="advanced">
        <FieldArrayListDomain name="array_list" input_domain_name="arrays" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </FieldArrayListDomain>
        <Documentation>
          An image or array that gives the probability of a white label. With None, Reference and
          Fractal take the field's value or magnitude.
        </Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="ReferenceRange" label="Reference Range" command="SetReferenceRange"
        number_of_elements="2" default_values="0 0" panel_visibility="advanced">
        <Documentation>
          The values at which labels are always black and always white. Equal bounds take the
          range from the data. Swap them to reverse the effect.
        </Documentation>
        <Hints>
          <Auto/>
        </Hints>
      </DoubleVectorProperty>

      <PropertyGroup label="Data">
        <Property name="Values"/>
        <Property name="DensityArray"/>
        <Property name="DensityRange"/>
        <Property name="ReferenceArray"/>
        <Property name="ReferenceRange"/>
      </PropertyGroup>

      <Include name="Arrows"/>

      <Include name="TextureOutput" contrast="1"/>

      <Include name="MissingData"/>

      <Include name="LockScales"/>

      <Hints>
        <Include name="TextureHints"/>
        <View type="None" port="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="sources">
    <SourceProxy name="PUPsTextureSource" class="vtkPUPsTexture"
      label="PUPs Texture Source">
      <Documentation short_help="Makes noise, cells and coat patterns from labelled points.">
        Makes a square image of noise, cells or coat patterns from labelled control points
        (Caron and Mould), which can tile. The second output is the control graph.
      </Documentation>

      <Include name="PUPs" dataEntry="Omitted"/>

      <Include name="Resolution"/>

      <Include name="Status"/>

      <IntVectorProperty name="Periodic" label="Periodic" command="SetPeriodic"
        number_of_elements="3" default_values="0 0 0">
        <Documentation>
          1 for each of the axes x and y along which the texture tiles.
        </Documentation>
        <Hints>
          <Axes/>
        </Hints>
      </IntVectorProperty>

      <PropertyGroup label="Grid">
        <Property name="Resolution"/>
        <Property name="Periodic"/>
      </PropertyGroup>

      <Include name="TextureOutput" contrast="1"/>

      <Hints>
        <Include name="TextureHints"/>
        <View type="None" port="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
