<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SteerableTextureSynthesis" class="vtkSteerableTextureSynthesis"
      label="Steerable Texture Synthesis">
      <Documentation short_help="Grows an example texture along a field.">
        Shows a vector or tensor field with any example texture, such as stripes, arrows or a
        photograph of bricks, turned to follow the field at every pixel (Taponecco, 2006). It
        also weaves two fields together, mixes exemplars and mends pictures. The result is an
        image, flat or solid, that lies where the input does.
      </Documentation>

      <Include name="Input" array="*"/>

      <Include name="Field"/>

      <Include name="Grid" domains="SliceOrVolume" region="default"/>

      <Include name="Exemplar" port="1" pattern="0"/>

      <DoubleVectorProperty name="ExemplarScale" label="Exemplar Scale" command="SetExemplarScale"
        number_of_elements="1" default_values="1">
        <DoubleRangeDomain name="range" min="0.125" max="4"/>
        <Documentation>
          Output pixels for each pixel of the exemplar. Features should be small beside the
          field's turns.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="Border" label="Border" command="SetBorder"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Auto"/>
          <Entry value="1" text="Toroidal"/>
          <Entry value="2" text="Mirrored"/>
          <Entry value="3" text="Cropped"/>
        </EnumerationDomain>
        <Documentation>
          What lies past the exemplar's edges: the opposite edge, the mirror image, or nothing.
          Auto is Toroidal along an axis whose edges fit together, and otherwise Cropped.
        </Documentation>
      </IntVectorProperty>

      <PropertyGroup label="Exemplar">
        <Property name="Pattern"/>
        <Property name="ExemplarFile"/>
        <Property name="ExemplarDirection"/>
        <Property name="ExemplarScale"/>
        <Property name="Border"/>
      </PropertyGroup>

      <IntVectorProperty name="Search" label="Search" command="SetSearch"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Fast"/>
          <Entry value="1" text="Exhaustive"/>
        </EnumerationDomain>
        <Documentation>
          Fast corrects coherent patches from coarse to fine, in parallel. Exhaustive is the
          thesis's scan line, which tries every pixel of the exemplar for every output pixel; use
          it with small images.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="NeighborhoodSize" label="Neighborhood Size" command="SetNeighborhoodSize"
        number_of_elements="1" default_values="7" panel_visibility="advanced">
        <IntRangeDomain name="range" min="3" max="15"/>
        <Documentation>
          The odd width of the window that is compared, at each level of the pyramid.
        </Documentation>
        <Hints>
          <Unit text="pixels"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="Neighborhood" label="Neighborhood" command="SetNeighborhood"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Full"/>
          <Entry value="1" text="Causal"/>
        </EnumerationDomain>
        <Documentation>
          Causal makes one pass, which sees only the L-shaped part of the window that is already
          made. Full follows it with passes that see all of it.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Search" values="1"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="Weighting" label="Weighting" command="SetWeighting"
        number_of_elements="1" default_values="2" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Square"/>
          <Entry value="1" text="Circular"/>
          <Entry value="2" text="Elliptical"/>
          <Entry value="3" text="Blobs"/>
        </EnumerationDomain>
        <Documentation>
          The weights in the window: uniform, a round Gaussian, one drawn out along the field, or
          two such at an angle, for exemplars with two directions.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Elongation" label="Elongation" command="SetElongation"
        number_of_elements="1" default_values="1.6" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="1" max="4"/>
        <Documentation>
          The ratio of the long axis of the weights to the short one.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Weighting" values="2 3"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="BlobAngle" label="Blob Angle" command="SetBlobAngle"
        number_of_elements="1" default_values="90" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="180"/>
        <Documentation>
          The angle in degrees from the field to the second blob.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Weighting" values="3"/>
          <Unit text="degrees"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="BilateralRange" label="Bilateral Range" command="SetBilateralRange"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          Pixels whose tone differs from the centre's by more than about this weigh less. 0 turns
          the bilateral term off.
        </Documentation>
        <Hints>
          <Auto text="Off" start="0.2"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="Levels" label="Levels" command="SetLevels"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0" max="8"/>
        <Documentation>
          The levels of the Gaussian pyramid. More keep larger structures. 0 suits them to the
          exemplar.
        </Documentation>
        <Hints>
          <Auto start="3"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="Passes" label="Passes" command="SetPasses"
        number_of_elements="1" default_values="3" panel_visibility="advanced">
        <IntRangeDomain name="range" min="1" max="8"/>
        <Documentation>
          The passes over each level.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Epsilon" label="Epsilon" command="SetEpsilon"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          Takes at random any match whose distance is within this share of the least.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Search" values="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="EarlyExit" label="Early Exit" command="SetEarlyExit"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="0.3"/>
        <Documentation>
          Takes the first match whose root-mean-square difference in tone is at most this. 0 tries
          all.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Search" values="1"/>
          <Auto text="Off" start="0.02"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="Smoothing" label="Smoothing" command="SetSmoothing"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0" max="16"/>
        <Documentation>
          Averages the result along the streamlines, over this many pixels each way.
        </Documentation>
        <Hints>
          <Unit text="pixels"/>
        </Hints>
      </IntVectorProperty>

      <PropertyGroup label="Search">
        <Property name="Search"/>
        <Property name="NeighborhoodSize"/>
        <Property name="Neighborhood"/>
        <Property name="Weighting"/>
        <Property name="Elongation"/>
        <Property name="BlobAngle"/>
        <Property name="BilateralRange"/>
        <Property name="Levels"/>
        <Property name="Passes"/>
        <Property name="Epsilon"/>
        <Property name="EarlyExit"/>
        <Property name="Smoothing"/>
      </PropertyGroup>

      <IntVectorProperty name="AngleSteps" label="Angle Steps" command="SetAngleSteps"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0" max="360"/>
        <Documentation>
          Rounds the field's direction to this many in a full turn. 0 does not round.
        </Documentation>
        <Hints>
          <Auto text="Off" start="8"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="Bend" label="Bend" command="SetBend"
        number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Curves the exemplar by the curvature of the field.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="ScaleBy" label="Scale By" command="SetScaleBy"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Array"/>
          <Entry value="1" text="Magnitude"/>
          <Entry value="2" text="X"/>
          <Entry value="3" text="Y"/>
          <Entry value="4" text="Z"/>
          <Entry value="5" text="Curvature"/>
        </EnumerationDomain>
        <Documentation>
          What sets the scale: Scale Array, the field's magnitude, a world coordinate or the
          curvature of the streamlines. Array with no array chosen turns this off.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="ScaleArray" label="Scale Array" command="SetInputArrayToProcess"
        number_of_elements="5" element_types="0 0 0 0 2" default_values="7;0;0;0;"
        default_values_delimiter=";" panel_visibility="advanced">
        <FieldArrayListDomain name="array_list" input_domain_name="arrays" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </FieldArrayListDomain>
        <Documentation>
          The array that sets the scale, over its range.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="ScaleBy" values="0"/>
        </Hints>
      </StringVectorProperty>

      <DoubleVectorProperty name="ScaleRange" label="Scale Range" command="SetScaleRange"
        number_of_elements="2" default_values="0.7 1.8" panel_visibility="advanced">
        <Documentation>
          At the least and the greatest of what sets it: the magnification of the exemplar, from
          0.25 to 8.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="ScaleSteps" label="Scale Steps" command="SetScaleSteps"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0" max="32"/>
        <Documentation>
          Rounds the scale to this many values. 0 does not round.
        </Documentation>
        <Hints>
          <Auto text="Off" start="3"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="ShearBy" label="Shear By" command="SetShearBy"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Array"/>
          <Entry value="1" text="Magnitude"/>
          <Entry value="2" text="X"/>
          <Entry value="3" text="Y"/>
          <Entry value="4" text="Z"/>
          <Entry value="5" text="Curvature"/>
        </EnumerationDomain>
        <Documentation>
          What sets the shear: Shear Array, the field's magnitude, a world coordinate or the
          curvature of the streamlines. Array with no array chosen turns this off.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="ShearArray" label="Shear Array" command="SetInputArrayToProcess"
        number_of_elements="5" element_types="0 0 0 0 2" default_values="8;0;0;0;"
        default_values_delimiter=";" panel_visibility="advanced">
        <FieldArrayListDomain name="array_list" input_domain_name="arrays" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </FieldArrayListDomain>
        <Documentation>
          The array that sets the shear, over its range.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="ShearBy" values="0"/>
        </Hints>
      </StringVectorProperty>

      <DoubleVectorProperty name="ShearRange" label="Shear Range" command="SetShearRange"
        number_of_elements="2" default_values="0 1" panel_visibility="advanced">
        <Documentation>
          At the least and the greatest of what sets it: the slant of the exemplar, as a shift
          along the field for each pixel across it, from -2 to 2.
        </Documentation>
      </DoubleVectorProperty>

      <PropertyGroup label="Sample Matrix">
        <Property name="AngleSteps"/>
        <Property name="Bend"/>
        <Property name="ScaleBy"/>
        <Property name="ScaleArray"/>
        <Property name="ScaleRange"/>
        <Property name="ScaleSteps"/>
        <Property name="ShearBy"/>
        <Property name="ShearArray"/>
        <Property name="ShearRange"/>
      </PropertyGroup>

      <IntVectorProperty name="BrightnessBy" label="Brightness By" command="SetBrightnessBy"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Array"/>
          <Entry value="1" text="Magnitude"/>
          <Entry value="2" text="X"/>
          <Entry value="3" text="Y"/>
          <Entry value="4" text="Z"/>
          <Entry value="5" text="Curvature"/>
        </EnumerationDomain>
        <Documentation>
          What sets the brightness: Brightness Array, the field's magnitude, a world coordinate or
          the curvature of the streamlines. Array with no array chosen turns this off.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="BrightnessArray" label="Brightness Array" command="SetInputArrayToProcess"
        number_of_elements="5" element_types="0 0 0 0 2" default_values="9;0;0;0;"
        default_values_delimiter=";" panel_visibility="advanced">
        <FieldArrayListDomain name="array_list" input_domain_name="arrays" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </FieldArrayListDomain>
        <Documentation>
          The array that sets the brightness, over its range.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="BrightnessBy" values="0"/>
        </Hints>
      </StringVectorProperty>

      <DoubleVectorProperty name="BrightnessRange" label="Brightness Range" command="SetBrightnessRange"
        number_of_elements="2" default_values="-0.3 0.3" panel_visibility="advanced">
        <Documentation>
          At the least and the greatest of what sets it: what is added to the tones, from -1 to 1.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="ContrastBy" label="Contrast By" command="SetContrastBy"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Array"/>
          <Entry value="1" text="Magnitude"/>
          <Entry value="2" text="X"/>
          <Entry value="3" text="Y"/>
          <Entry value="4" text="Z"/>
          <Entry value="5" text="Curvature"/>
        </EnumerationDomain>
        <Documentation>
          What sets the contrast: Contrast Array, the field's magnitude, a world coordinate or the
          curvature of the streamlines. Array with no array chosen turns this off.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="ContrastArray" label="Contrast Array" command="SetInputArrayToProcess"
        number_of_elements="5" element_types="0 0 0 0 2" default_values="10;0;0;0;"
        default_values_delimiter=";" panel_visibility="advanced">
        <FieldArrayListDomain name="array_list" input_domain_name="arrays" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </FieldArrayListDomain>
        <Documentation>
          The array that sets the contrast, over its range.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="ContrastBy" values="0"/>
        </Hints>
      </StringVectorProperty>

      <DoubleVectorProperty name="ContrastRange" label="Contrast Range" command="SetContrastRange"
        number_of_elements="2" default_values="0.2 1" panel_visibility="advanced">
        <Documentation>
          At the least and the greatest of what sets it: the factor on differences from the mean
          tone, from 0 to 16.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="BlurBy" label="Blur By" command="SetBlurBy"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Array"/>
          <Entry value="1" text="Magnitude"/>
          <Entry value="2" text="X"/>
          <Entry value="3" text="Y"/>
          <Entry value="4" text="Z"/>
          <Entry value="5" text="Curvature"/>
        </EnumerationDomain>
        <Documentation>
          What sets the blur: Blur Array, the field's magnitude, a world coordinate or the
          curvature of the streamlines. Array with no array chosen turns this off.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="BlurArray" label="Blur Array" command="SetInputArrayToProcess"
        number_of_elements="5" element_types="0 0 0 0 2" default_values="11;0;0;0;"
        default_values_delimiter=";" panel_visibility="advanced">
        <FieldArrayListDomain name="array_list" input_domain_name="arrays" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </FieldArrayListDomain>
        <Documentation>
          The array that sets the blur, over its range.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="BlurBy" values="0"/>
        </Hints>
      </StringVectorProperty>

      <DoubleVectorProperty name="BlurRange" label="Blur Range" command="SetBlurRange"
        number_of_elements="2" default_values="0 3" panel_visibility="advanced">
        <Documentation>
          At the least and the greatest of what sets it: the standard deviation of a blur, from 0
          to 32 output pixels.
        </Documentation>
        <Hints>
          <Unit text="pixels"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="EmbossBy" label="Emboss By" command="SetEmbossBy"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Array"/>
          <Entry value="1" text="Magnitude"/>
          <Entry value="2" text="X"/>
          <Entry value="3" text="Y"/>
          <Entry value="4" text="Z"/>
          <Entry value="5" text="Curvature"/>
        </EnumerationDomain>
        <Documentation>
          What sets the relief: Emboss Array, the field's magnitude, a world coordinate or the
          curvature of the streamlines. Array with no array chosen turns this off.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="EmbossArray" label="Emboss Array" command="SetInputArrayToProcess"
        number_of_elements="5" element_types="0 0 0 0 2" default_values="12;0;0;0;"
        default_values_delimiter=";" panel_visibility="advanced">
        <FieldArrayListDomain name="array_list" input_domain_name="arrays" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </FieldArrayListDomain>
        <Documentation>
          The array that sets the relief, over its range.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="EmbossBy" values="0"/>
        </Hints>
      </StringVectorProperty>

      <DoubleVectorProperty name="EmbossRange" label="Emboss Range" command="SetEmbossRange"
        number_of_elements="2" default_values="0 1" panel_visibility="advanced">
        <Documentation>
          At the least and the greatest of what sets it: how far a relief of the tones replaces
          them, from 0 to 1.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="ColorBy" label="Color By" command="SetColorBy"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Array"/>
          <Entry value="1" text="Magnitude"/>
          <Entry value="2" text="X"/>
          <Entry value="3" text="Y"/>
          <Entry value="4" text="Z"/>
          <Entry value="5" text="Curvature"/>
        </EnumerationDomain>
        <Documentation>
          What sets the colour: Color Array, the field's magnitude, a world coordinate or the
          curvature of the streamlines. Array with no array chosen turns this off.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="ColorArray" label="Color Array" command="SetInputArrayToProcess"
        number_of_elements="5" element_types="0 0 0 0 2" default_values="13;0;0;0;"
        default_values_delimiter=";" panel_visibility="advanced">
        <FieldArrayListDomain name="array_list" input_domain_name="arrays" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </FieldArrayListDomain>
        <Documentation>
          The array that sets the colour, over its range.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="ColorBy" values="0"/>
        </Hints>
      </StringVectorProperty>

      <DoubleVectorProperty name="LowColor" label="Low Color" command="SetLowColor"
        number_of_elements="3" default_values="0.35 0.6 1"
        panel_widget="color_selector" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0 0 0" max="1 1 1"/>
        <Documentation>
          The colour that multiplies the tones at the least of what sets it.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="HighColor" label="High Color" command="SetHighColor"
        number_of_elements="3" default_values="1 0.55 0.25"
        panel_widget="color_selector" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0 0 0" max="1 1 1"/>
        <Documentation>
          The colour that multiplies the tones at the greatest of what sets it.
        </Documentation>
      </DoubleVectorProperty>

      <PropertyGroup label="Tone Operators">
        <Property name="BrightnessBy"/>
        <Property name="BrightnessArray"/>
        <Property name="BrightnessRange"/>
        <Property name="ContrastBy"/>
        <Property name="ContrastArray"/>
        <Property name="ContrastRange"/>
        <Property name="BlurBy"/>
        <Property name="BlurArray"/>
        <Property name="BlurRange"/>
        <Property name="EmbossBy"/>
        <Property name="EmbossArray"/>
        <Property name="EmbossRange"/>
        <Property name="ColorBy"/>
        <Property name="ColorArray"/>
        <Property name="LowColor"/>
        <Property name="HighColor"/>
      </PropertyGroup>

      <StringVectorProperty name="MoreExemplars" label="More Exemplars" command="AddExemplar"
        clean_command="RemoveAllExemplars" repeat_command="1" number_of_elements_per_command="1"
        panel_visibility="advanced">
        <Documentation>
          Further exemplars, each the name of a pattern or the path of an image. They follow the
          first one in order as Mix By grows.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="MixBy" label="Mix By" command="SetMixBy"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Array"/>
          <Entry value="1" text="Magnitude"/>
          <Entry value="2" text="X"/>
          <Entry value="3" text="Y"/>
          <Entry value="4" text="Z"/>
          <Entry value="5" text="Curvature"/>
        </EnumerationDomain>
        <Documentation>
          What sets the exemplar: Mix Array, the field's magnitude, a world coordinate or the
          curvature of the streamlines. Array with no array chosen takes the magnitude.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="MixArray" label="Mix Array" command="SetInputArrayToProcess"
        number_of_elements="5" element_types="0 0 0 0 2" default_values="6;0;0;0;"
        default_values_delimiter=";" panel_visibility="advanced">
        <FieldArrayListDomain name="array_list" input_domain_name="arrays" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </FieldArrayListDomain>
        <Documentation>
          The array that sets the exemplar, over its range.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="MixBy" values="0"/>
        </Hints>
      </StringVectorProperty>

      <IntVectorProperty name="Mixing" label="Mixing" command="SetMixing"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Choose"/>
          <Entry value="1" text="Blend"/>
        </EnumerationDomain>
        <Documentation>
          Choose gives each exemplar an equal part of the range. Blend changes gradually from one
          to the next.
        </Documentation>
      </IntVectorProperty>

      <PropertyGroup label="Mixture">
        <Property name="MoreExemplars"/>
        <Property name="MixBy"/>
        <Property name="MixArray"/>
        <Property name="Mixing"/>
      </PropertyGroup>

      <StringVectorProperty name="SaddleExemplar" label="Saddle Exemplar" command="SetSaddleExemplar"
        number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          A pattern's name or an image's path, to use around each saddle.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="CenterExemplar" label="Center Exemplar" command="SetCenterExemplar"
        number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          A pattern's name or an image's path, to use around each centre.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="AttractingNodeExemplar" label="Attracting Node Exemplar" command="SetAttractingNodeExemplar"
        number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          A pattern's name or an image's path, to use around each attracting node.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="RepellingNodeExemplar" label="Repelling Node Exemplar" command="SetRepellingNodeExemplar"
        number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          A pattern's name or an image's path, to use around each repelling node.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="AttractingFocusExemplar" label="Attracting Focus Exemplar" command="SetAttractingFocusExemplar"
        number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          A pattern's name or an image's path, to use around each attracting focus.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="RepellingFocusExemplar" label="Repelling Focus Exemplar" command="SetRepellingFocusExemplar"
        number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          A pattern's name or an image's path, to use around each repelling focus.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="HigherOrderExemplar" label="Higher Order Exemplar" command="SetHigherOrderExemplar"
        number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          A pattern's name or an image's path, to use around each higher-order point.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="WedgeExemplar" label="Wedge Exemplar" command="SetWedgeExemplar"
        number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          A pattern's name or an image's path, to use around each wedge.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="TrisectorExemplar" label="Trisector Exemplar" command="SetTrisectorExemplar"
        number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          A pattern's name or an image's path, to use around each trisector.
        </Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="SingularityRadius" label="Singularity Radius" command="SetSingularityRadius"
        number_of_elements="1" default_values="48" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="8" max="256"/>
        <Documentation>
          How far from a singularity its exemplar reaches, in output pixels.
        </Documentation>
        <Hints>
          <Unit text="pixels"/>
        </Hints>
      </DoubleVectorProperty>

      <PropertyGroup label="Singularities">
        <Property name="SaddleExemplar"/>
        <Property name="CenterExemplar"/>
        <Property name="AttractingNodeExemplar"/>
        <Property name="RepellingNodeExemplar"/>
        <Property name="AttractingFocusExemplar"/>
        <Property name="RepellingFocusExemplar"/>
        <Property name="HigherOrderExemplar"/>
        <Property name="WedgeExemplar"/>
        <Property name="TrisectorExemplar"/>
        <Property name="SingularityRadius"/>
      </PropertyGroup>

      <InputProperty name="SecondInput" label="Second Input" command="SetInputConnection" port_index="2"
        null_on_empty="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
          <DataType value="vtkTable"/>
        </DataTypeDomain>
        <InputArrayDomain name="arrays" attribute_type="any" optional="1"/>
        <Documentation>
          An optional dataset in the same place as the input, whose field is woven with the first.
        </Documentation>
        <Hints>
          <Optional/>
        </Hints>
      </InputProperty>

      <StringVectorProperty name="SecondField" label="Second Field" command="SetInputArrayToProcess"
        number_of_elements="5" element_types="0 0 0 0 2" default_values="5;0;0;0;"
        default_values_delimiter=";" panel_visibility="advanced">
        <FieldArrayListDomain name="array_list" input_domain_name="arrays" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </FieldArrayListDomain>
        <Documentation>
          An optional second field, which is woven with the first.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="SecondInputField" label="Second Input Field" command="SetInputArrayToProcess"
        number_of_elements="5" element_types="0 0 0 0 2" default_values="14;0;0;0;"
        default_values_delimiter=";" panel_visibility="advanced">
        <FieldArrayListDomain name="array_list" input_domain_name="arrays" none_string="None">
          <RequiredProperties>
            <Property name="SecondInput" function="Input"/>
          </RequiredProperties>
        </FieldArrayListDomain>
        <Documentation>
          The field of Second Input. With none chosen it is Second Field, or else the likeliest
          array.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="SecondFieldType" label="Second Field Type" command="SetSecondFieldType"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Auto"/>
          <Entry value="1" text="Vector"/>
          <Entry value="3" text="Undirected"/>
          <Entry value="4" text="Angle"/>
          <Entry value="5" text="Tensor Major"/>
          <Entry value="6" text="Tensor Minor"/>
          <Entry value="7" text="Gradient"/>
          <Entry value="8" text="Contour"/>
          <Entry value="9" text="Stokes"/>
          <Entry value="10" text="Undirected Angle"/>
        </EnumerationDomain>
        <Documentation>
          How to read the second field; see Field Type.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="WeaveEigenvectors" label="Weave Eigenvectors" command="SetWeaveEigenvectors"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Weaves the major and the minor eigenvectors of a tensor Field.
        </Documentation>
      </IntVectorProperty>

      <StringVectorProperty name="SecondExemplar" label="Second Exemplar" command="SetSecondExemplar"
        number_of_elements="1" default_values="" panel_visibility="advanced">
        <Documentation>
          A pattern's name or an image's path, for the second field's strands. By default they
          carry the first exemplar.
        </Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="StrandSpacing" label="Strand Spacing" command="SetStrandSpacing"
        number_of_elements="1" default_values="14" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="6" max="64"/>
        <Documentation>
          The distance between neighbouring strands of one field, in output pixels.
        </Documentation>
        <Hints>
          <Unit text="pixels"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="StrandWidth" label="Strand Width" command="SetStrandWidth"
        number_of_elements="1" default_values="0.6" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0.1" max="0.95"/>
        <Documentation>
          The share of that distance that a strand fills.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="StrandColor" label="Strand Color" command="SetStrandColor"
        number_of_elements="3" default_values="1 0.8 0.4"
        panel_widget="color_selector" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0 0 0" max="1 1 1"/>
        <Documentation>
          The colour of the first field's strands, if their exemplar is grey.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="SecondStrandColor" label="Second Strand Color" command="SetSecondStrandColor"
        number_of_elements="3" default_values="0.25 0.55 1"
        panel_widget="color_selector" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0 0 0" max="1 1 1"/>
        <Documentation>
          The colour of the second field's strands, if their exemplar is grey.
        </Documentation>
      </DoubleVectorProperty>

      <PropertyGroup label="Two Fields">
        <Property name="SecondField"/>
        <Property name="SecondInputField"/>
        <Property name="SecondFieldType"/>
        <Property name="WeaveEigenvectors"/>
        <Property name="SecondExemplar"/>
        <Property name="StrandSpacing"/>
        <Property name="StrandWidth"/>
        <Property name="StrandColor"/>
        <Property name="SecondStrandColor"/>
      </PropertyGroup>

      <Include name="OptionalImage" property="InpaintImage" label="Inpaint Image" port="3"
        help="An optional picture, of which only the masked and missing pixels are synthesized."/>

      <StringVectorProperty name="InpaintMask" label="Inpaint Mask" command="SetInputArrayToProcess"
        number_of_elements="5" element_types="0 0 0 0 2" default_values="15;0;0;0;"
        default_values_delimiter=";" panel_visibility="advanced">
        <FieldArrayListDomain name="array_list" input_domain_name="scalars" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </FieldArrayListDomain>
        <Documentation>
          An array of the input. Where it is 0.5 or more, Inpaint Image is replaced.
        </Documentation>
      </StringVectorProperty>

      <PropertyGroup label="Inpainting">
        <Property name="InpaintMask"/>
      </PropertyGroup>

      <IntVectorProperty name="TemporalCoherence" label="Temporal Coherence" command="SetTemporalCoherence"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Makes each time step resemble the one before it. Playing forwards costs one synthesis a
          step; any other jump synthesizes all earlier steps first.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="TemporalWeight" label="Temporal Weight" command="SetTemporalWeight"
        number_of_elements="1" default_values="1" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="4"/>
        <Documentation>
          How strongly a step holds to the one before it. More flickers less, and follows the
          field less closely.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="TemporalCoherence" values="1"/>
        </Hints>
      </DoubleVectorProperty>

      <PropertyGroup label="Time">
        <Property name="TemporalCoherence"/>
        <Property name="TemporalWeight"/>
      </PropertyGroup>

      <Include name="Arrows"/>

      <Include name="MissingData"/>

      <Include name="TextureOutput" contrast="0"/>

      <Include name="LockScales"/>

      <Hints>
        <Include name="TextureHints"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
