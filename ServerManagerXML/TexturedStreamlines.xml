<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="TexturedStreamlines" class="vtkTexturedStreamlines"
      label="Textured Streamlines">
      <Documentation short_help="Draws evenly spaced, thick streamlines that carry a texture.">
        Draws evenly spaced streamlines as shaded ribbons that carry a pattern or a picture of
        your own (Taponecco, 2006). It can weave them with a second set, to show two fields at
        once. The result is an image that lies where the input does.
      </Documentation>

      <Include name="Input" array="*"/>

      <Include name="Field"/>

      <Include name="Grid" domains="SliceOnly" region="advanced"/>

      <DoubleVectorProperty name="Spacing" label="Spacing" command="SetSpacing"
        number_of_elements="1" default_values="16">
        <DoubleRangeDomain name="range" min="4" max="100"/>
        <Documentation>
          The distance between neighbouring lines, in output pixels.
        </Documentation>
        <Hints>
          <Unit text="pixels"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Thickness" label="Thickness" command="SetThickness"
        number_of_elements="1" default_values="0.65" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0.1" max="1.5"/>
        <Documentation>
          The ribbons' width as a share of the spacing.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Outline" label="Outline" command="SetOutline"
        number_of_elements="1" default_values="0.8" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          How dark the ribbons' edges are. They are shaded like tubes, which shows the direction
          even when the exemplar has none.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="ClosestApproach" label="Closest Approach" command="SetClosestApproach"
        number_of_elements="1" default_values="0.6" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0.1" max="0.95"/>
        <Documentation>
          A line ends when it comes within this share of the spacing of another. Lower values give
          longer lines that merge.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="GapTone" label="Gap Tone" command="SetGapTone"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The grey between the ribbons, from black to white.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="TransparentGaps" label="Transparent Gaps" command="SetTransparentGaps"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Makes holes of the gaps, so that what lies behind shows through.
        </Documentation>
      </IntVectorProperty>

      <PropertyGroup label="Ribbons">
        <Property name="Spacing"/>
        <Property name="Thickness"/>
        <Property name="Outline"/>
        <Property name="ClosestApproach"/>
        <Property name="GapTone"/>
        <Property name="TransparentGaps"/>
      </PropertyGroup>

      <Include name="Exemplar" port="1" pattern="4"/>

      <DoubleVectorProperty name="TextureScale" label="Texture Scale" command="SetTextureScale"
        number_of_elements="1" default_values="1" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0.1" max="4"/>
        <Documentation>
          Magnifies the exemplar. At 1 an image keeps its pixels, and a pattern fits the ribbon.
        </Documentation>
      </DoubleVectorProperty>

      <StringVectorProperty name="ScaleArray" label="Scale Array" command="SetInputArrayToProcess"
        number_of_elements="5" element_types="0 0 0 0 2" default_values="5;0;0;0;"
        default_values_delimiter=";" panel_visibility="advanced">
        <FieldArrayListDomain name="array_list" input_domain_name="arrays" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </FieldArrayListDomain>
        <Documentation>
          An optional array that varies the exemplar's scale. Vectors count by their length.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="ScaleByMagnitude" label="Scale By Magnitude" command="SetScaleByMagnitude"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Varies the scale with the field's magnitude, if there is no scale array.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="ScaleFactors" label="Scale Factors" command="SetScaleFactors"
        number_of_elements="2" default_values="0.5 2" panel_visibility="advanced">
        <Documentation>
          The factors on the scale where the array or the magnitude is least and where it is
          greatest.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="RandomOffsets" label="Random Offsets" command="SetRandomOffsets"
        number_of_elements="1" default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Starts each ribbon at its own place in the exemplar, so that neighbours form no false
          pattern.
        </Documentation>
      </IntVectorProperty>

      <PropertyGroup label="Texture">
        <Property name="Pattern"/>
        <Property name="ExemplarFile"/>
        <Property name="ExemplarDirection"/>
        <Property name="TextureScale"/>
        <Property name="ScaleArray"/>
        <Property name="ScaleByMagnitude"/>
        <Property name="ScaleFactors"/>
        <Property name="RandomOffsets"/>
      </PropertyGroup>

      <IntVectorProperty name="Weave" label="Weave" command="SetWeave"
        number_of_elements="1" default_values="3" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None"/>
          <Entry value="1" text="Angle"/>
          <Entry value="2" text="Second Field"/>
          <Entry value="3" text="Auto"/>
        </EnumerationDomain>
        <Documentation>
          Interlaces a second set of ribbons, which follow the field turned by an angle, or a
          second array. A Thickness near 0.5 keeps both sets easy to follow. Auto weaves the two
          families of a stress, and nothing else.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="WeaveAngle" label="Weave Angle" command="SetWeaveAngle"
        number_of_elements="1" default_values="90" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="-180" max="180"/>
        <Documentation>
          How far the second set is turned, in degrees anticlockwise. For a tensor, 90 gives the
          other eigenvector.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Weave" values="1"/>
          <Unit text="degrees"/>
        </Hints>
      </DoubleVectorProperty>

      <StringVectorProperty name="SecondField" label="Second Field" command="SetInputArrayToProcess"
        number_of_elements="5" element_types="0 0 0 0 2" default_values="6;0;0;0;"
        default_values_delimiter=";" panel_visibility="advanced">
        <FieldArrayListDomain name="array_list" input_domain_name="arrays" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </FieldArrayListDomain>
        <Documentation>
          The array that the second set follows.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Weave" values="2"/>
        </Hints>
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
          How to read the second array; see Field Type.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Weave" values="2"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="SecondPattern" label="Second Pattern" command="SetSecondPattern"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Stripes"/>
          <Entry value="1" text="Ramps"/>
          <Entry value="2" text="Streamlets"/>
          <Entry value="3" text="Arrows"/>
          <Entry value="4" text="Fabric"/>
          <Entry value="5" text="Bricks"/>
        </EnumerationDomain>
        <Documentation>
          The second set's built-in exemplar, used when it has no file.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Weave" values="1 2"/>
        </Hints>
      </IntVectorProperty>

      <StringVectorProperty name="SecondExemplarFile" label="Second Exemplar File" command="SetSecondExemplarFile"
        number_of_elements="1" default_values="" panel_visibility="advanced">
        <FileListDomain name="files"/>
        <Documentation>
          An optional grey or colour image that replaces Second Pattern. It is read on the server.
        </Documentation>
        <Hints>
          <FileChooser extensions="png jpg jpeg tif tiff bmp pnm pgm ppm tga" file_description="Images"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Weave" values="1 2"/>
        </Hints>
      </StringVectorProperty>

      <DoubleVectorProperty name="StrandColor" label="Strand Color" command="SetStrandColor"
        number_of_elements="3" default_values="1 0.7 0.3" panel_widget="color_selector"
        panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0 0 0" max="1 1 1"/>
        <Documentation>
          Tints the first set if its exemplar is grey.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Weave" values="1 2"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="SecondStrandColor" label="Second Strand Color" command="SetSecondStrandColor"
        number_of_elements="3" default_values="0.45 0.75 1" panel_widget="color_selector"
        panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0 0 0" max="1 1 1"/>
        <Documentation>
          Tints the second set if its exemplar is grey.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Weave" values="1 2"/>
        </Hints>
      </DoubleVectorProperty>

      <PropertyGroup label="Weave">
        <Property name="Weave"/>
        <Property name="WeaveAngle"/>
        <Property name="SecondField"/>
        <Property name="SecondFieldType"/>
        <Property name="SecondPattern"/>
        <Property name="SecondExemplarFile"/>
        <Property name="StrandColor"/>
        <Property name="SecondStrandColor"/>
      </PropertyGroup>

      <Include name="Arrows"/>

      <Include name="Advect"/>

      <Include name="MissingData"/>

      <Include name="TextureOutput" contrast="0"/>

      <Include name="LockScales"/>

      <Hints>
        <Include name="TextureHints"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
