<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SpotNoiseTexture" class="vtkSpotNoiseTexture"
      label="Spot Noise Texture">
      <Documentation short_help="Sums random spots that turn and scale with a field.">
        Shows a vector, tensor or angle field as a sum of randomly weighted spots whose
        direction and size follow the data (van Wijk, 1991; Lai, 1994). The result is a flat
        image that lies where the input does.
      </Documentation>

      <Include name="Input" array=""/>

      <Include name="OptionalImage" property="SpotImage" label="Spot Image" port="1"
        help="The picture for Shape Image: bright on black, with its x axis along the field."/>

      <Include name="Field"/>

      <Include name="Grid" domains="SliceOrSurface" region="advanced"/>

      <IntVectorProperty name="Shape" label="Shape" command="SetShape"
        number_of_elements="1" default_values="1">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Line"/>
          <Entry value="1" text="Ellipse"/>
          <Entry value="2" text="Rectangle"/>
          <Entry value="3" text="Cross"/>
          <Entry value="4" text="Gaussian"/>
          <Entry value="5" text="Image"/>
        </EnumerationDomain>
        <Documentation>
          The spot. Image takes the Spot Image input.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Size" label="Size" command="SetSize"
        number_of_elements="2" default_values="20 4">
        <DoubleRangeDomain name="range" min="0" max="100"/>
        <Documentation>
          In output pixels, along the field and across it: a line's length, the radii of an
          ellipse or a Gaussian, or else the width and the height.
        </Documentation>
        <Hints>
          <Unit text="pixels"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="Method" label="Method" command="SetMethod"
        number_of_elements="1" default_values="2" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Convolution"/>
          <Entry value="1" text="Splat"/>
          <Entry value="2" text="Bent"/>
          <Entry value="3" text="Fourier"/>
        </EnumerationDomain>
        <Documentation>
          Convolution sums white noise under the spot chosen at each pixel. Splat adds randomly
          placed spots. Bent lays them along streamlines, which suits tight curves. Fourier gives
          one fixed spot random phases, and ignores the field.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Density" label="Density" command="SetDensity"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          Spots per pixel. 0 suits it to the local size of the spots; a low value shows them one
          by one.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Method" values="1 2"/>
          <Auto/>
          <Unit text="per pixel"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Angle" label="Angle" command="SetAngle"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="-180" max="180"/>
        <Documentation>
          The spot's direction, in degrees anticlockwise from the plane's first axis.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Method" values="3"/>
          <Unit text="degrees"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="ScaleSizeBy" label="Scale Size By" command="SetScaleSizeBy"
        number_of_elements="1" default_values="4">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None"/>
          <Entry value="1" text="Magnitude"/>
          <Entry value="2" text="Array"/>
          <Entry value="3" text="Eigenvalues"/>
          <Entry value="4" text="Auto"/>
        </EnumerationDomain>
        <Documentation>
          Shrinks the spots where this value is below the reference. With Eigenvalues, the field
          is a tensor, and each eigenvalue scales the first Size along its own axis. Auto
          shows the magnitude, or both eigenvalues, in spots that are few enough to see, on a
          scale that suits the field's range.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Method" values="0 1 2"/>
        </Hints>
      </IntVectorProperty>

      <StringVectorProperty name="SizeArray" label="Size Array" command="SetInputArrayToProcess"
        number_of_elements="5" element_types="0 0 0 0 2" default_values="5;0;0;0;"
        default_values_delimiter=";" panel_visibility="advanced">
        <FieldArrayListDomain name="array_list" input_domain_name="arrays" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </FieldArrayListDomain>
        <Documentation>
          The array that scales the spots: one component for both sizes, or one for each. Negative
          and missing values count as 0.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="ScaleSizeBy" values="2"/>
        </Hints>
      </StringVectorProperty>

      <DoubleVectorProperty name="ReferenceValue" label="Reference Value" command="SetReferenceValue"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The value at which spots reach their full Size. 0 takes the 99th percentile.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="ScaleSizeBy" values="1 2 3 4"/>
          <Auto/>
        </Hints>
      </DoubleVectorProperty>

      <PropertyGroup label="Spot">
        <Property name="Shape"/>
        <Property name="Size"/>
        <Property name="Method"/>
        <Property name="Density"/>
        <Property name="Angle"/>
        <Property name="ScaleSizeBy"/>
        <Property name="SizeArray"/>
        <Property name="ReferenceValue"/>
      </PropertyGroup>

      <IntVectorProperty name="Noise" label="Noise" command="SetNoise"
        number_of_elements="1" default_values="1" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Uniform"/>
          <Entry value="1" text="Gaussian"/>
        </EnumerationDomain>
        <Documentation>
          The distribution of the weights.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Method" values="0 1 2"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="NoiseMean" label="Noise Mean" command="SetNoiseMean"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="-1" max="1"/>
        <Documentation>
          The mean of the weights. It shows only in the raw sum: with Normalize off, or Contrast
          None.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="NoiseDeviation" label="Noise Deviation" command="SetNoiseDeviation"
        number_of_elements="1" default_values="0.2" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The standard deviation of the weights, which scales the raw sum.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="Borders" label="Borders" command="SetBorders"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Circular"/>
          <Entry value="1" text="Linear"/>
        </EnumerationDomain>
        <Documentation>
          Circular wraps the noise around at the borders. Linear has none beyond them, so the
          texture fades there.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Method" values="0 1 2"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="Normalize" label="Normalize" command="SetNormalize"
        number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Keeps brightness and contrast the same under spots of any area. Contrast None always
          gives the raw sum.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Contrast" values="1 2 3"/>
        </Hints>
      </IntVectorProperty>

      <PropertyGroup label="Noise">
        <Property name="Noise"/>
        <Property name="NoiseMean"/>
        <Property name="NoiseDeviation"/>
        <Property name="Borders"/>
        <Property name="Normalize"/>
      </PropertyGroup>

      <Include name="Arrows"/>

      <Include name="Advect"/>

      <Include name="MissingData"/>

      <Include name="TextureOutput" contrast="3"/>

      <Include name="LockScales"/>

      <Hints>
        <Include name="TextureHints"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
