<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="TextureLayers" class="vtkTextureLayers"
      label="Texture Layers">
      <Documentation short_help="Colours and shades a texture by magnitude, curl or any array.">
        Shows further quantities on a texture, in up to four layers of colour, brightness,
        contrast, blur or relief (Taponecco, 2006). It also highlights regions and
        singularities, and lays the texture over a background. The default is the texture times
        a colour map of the magnitude; the usual colour legend explains it.
      </Documentation>

      <InputProperty name="Input" label="Input" command="SetInputConnection" port_index="0">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkImageData"/>
          <DataType value="vtkPolyData"/>
          <DataType value="vtkUnstructuredGrid"/>
        </DataTypeDomain>
        <NamedArrayDomain name="texture" array="Texture" or_type="vtkImageData"/>
        <InputArrayDomain name="arrays" attribute_type="any" optional="1"/>
        <InputArrayDomain name="scalars" attribute_type="any" number_of_components="1" optional="1"/>
        <Documentation>
          A flat, solid or curved texture from any Field Textures filter, or a grey or colour image.
        </Documentation>
      </InputProperty>

      <Include name="OptionalImage" property="Background" label="Background" port="1" help="An optional grey or colour image, such as a map, to lay the texture over."/>

      <Include name="Layer" number="1" effect="1" index="5" panel="default"/>
      <Include name="Layer" number="2" effect="0" index="6" panel="advanced"/>
      <Include name="Layer" number="3" effect="0" index="7" panel="advanced"/>
      <Include name="Layer" number="4" effect="0" index="8" panel="advanced"/>

      <DoubleVectorProperty name="TextureStrength" label="Texture Strength" command="SetTextureStrength"
        number_of_elements="1" default_values="0.7">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          How far the texture darkens and lightens a layer's colours. Their mean stays the legend's.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="TextureRange" label="Texture Range" command="SetTextureRange"
        number_of_elements="2" default_values="0 0" panel_visibility="advanced">
        <Documentation>
          A grey texture's values for black and white. Equal values take 0 and 1, or the texture's
          own range if it leaves those.
        </Documentation>
        <Hints>
          <Auto/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="BlurWidth" label="Blur Width" command="SetBlurWidth"
        number_of_elements="1" default_values="4" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="16"/>
        <Documentation>
          The standard deviation, in pixels, of a Blur layer at its strongest.
        </Documentation>
        <Hints>
          <Unit text="pixels"/>
          <OnlyIf in_use="Blurs" values="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="BumpHeight" label="Bump Height" command="SetBumpHeight"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="200"/>
        <Documentation>
          How far a Bump layer rises over its range, in pixels. 0 takes 3 for the texture or a
          highlight, and else a twentieth of the image's width.
        </Documentation>
        <Hints>
          <Auto/>
          <Unit text="pixels"/>
          <OnlyIf in_use="Bumps" values="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="LightAngle" label="Light Angle" command="SetLightAngle"
        number_of_elements="1" default_values="135" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="360"/>
        <Documentation>
          Where the light on bumps comes from, in degrees anticlockwise from the plane's first
          axis.
        </Documentation>
        <Hints>
          <Unit text="degrees"/>
          <OnlyIf in_use="Bumps" values="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="DerivativeBlur" label="Derivative Blur" command="SetDerivativeBlur"
        number_of_elements="1" default_values="-1" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="-1" max="32"/>
        <Documentation>
          The standard deviation, in pixels, of the blur on curl, divergence and slopes. -1 takes
          just under half a cell of the data that the texture was made from, which hides those
          cells.
        </Documentation>
        <Hints>
          <Auto value="-1" start="1"/>
          <Unit text="pixels"/>
          <OnlyIf in_use="Derivatives" values="1"/>
        </Hints>
      </DoubleVectorProperty>

      <PropertyGroup label="Look">
        <Property name="TextureStrength"/>
        <Property name="TextureRange"/>
        <Property name="BlurWidth"/>
        <Property name="BumpHeight"/>
        <Property name="LightAngle"/>
        <Property name="DerivativeBlur"/>
      </PropertyGroup>

      <IntVectorProperty name="HighlightRegion" label="Highlight Region" command="SetHighlightRegion"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="None"/>
          <Entry value="1" text="Ellipse"/>
          <Entry value="2" text="Box"/>
        </EnumerationDomain>
        <Documentation>
          The shape of a region of interest. All else fades.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="RegionBounds" label="Region Bounds" command="SetRegionBounds"
        number_of_elements="6" default_values="0 0 0 0 0 0" panel_visibility="advanced">
        <Documentation>
          The region's least and greatest x, y and z in world units. Equal values set no limit on
          that axis; if all are, the region is the middle of the image.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="HighlightRegion" values="1 2"/>
          <Auto/>
          <Unit text="world units"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="HighlightSingularities" label="Highlight Singularities" command="SetHighlightSingularities"
        number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Highlights a disc around each critical point.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="SingularityRadius" label="Singularity Radius" command="SetSingularityRadius"
        number_of_elements="1" default_values="32" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="4" max="128"/>
        <Documentation>
          The discs' radius in pixels.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="HighlightSingularities" values="1"/>
          <Unit text="pixels"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="HighlightStrength" label="Highlight Strength" command="SetHighlightStrength"
        number_of_elements="1" default_values="0.65" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          How much all that is not highlighted fades to pale grey. Set it to 0 to use Highlight
          only as a layer's source.
        </Documentation>
        <Hints>
          <OnlyIf in_use="Highlights" values="1"/>
        </Hints>
      </DoubleVectorProperty>

      <PropertyGroup label="Highlight">
        <Property name="HighlightRegion"/>
        <Property name="RegionBounds"/>
        <Property name="HighlightSingularities"/>
        <Property name="SingularityRadius"/>
        <Property name="HighlightStrength"/>
      </PropertyGroup>

      <IntVectorProperty name="Blend" label="Blend" command="SetBlend"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Over"/>
          <Entry value="1" text="Clouds"/>
          <Entry value="2" text="Multiply"/>
        </EnumerationDomain>
        <Documentation>
          With a background: Over covers it evenly, Clouds as much as the texture is bright, and
          Multiply darkens it.
        </Documentation>
        <Hints>
          <OnlyIf in_use="Background" values="1"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="TextureOpacity" label="Texture Opacity" command="SetTextureOpacity"
        number_of_elements="1" default_values="0.65" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          With a background: how much of it the texture covers.
        </Documentation>
        <Hints>
          <OnlyIf in_use="Background" values="1"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="BackgroundPlacement" label="Background Placement" command="SetBackgroundPlacement"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Auto"/>
          <Entry value="1" text="World"/>
          <Entry value="2" text="Stretch"/>
        </EnumerationDomain>
        <Documentation>
          World takes the background where it lies. Stretch fits it to the texture. Auto stretches
          an image with unit spacing at the origin, as picture files have.
        </Documentation>
        <Hints>
          <OnlyIf in_use="Background" values="1"/>
        </Hints>
      </IntVectorProperty>

      <PropertyGroup label="Background">
        <Property name="Blend"/>
        <Property name="TextureOpacity"/>
        <Property name="BackgroundPlacement"/>
      </PropertyGroup>

      <Include name="Field"/>

      <IntVectorProperty name="Resolution" label="Resolution" command="SetResolution"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          Grid points along the longest side. 0 keeps the texture's own grid.
        </Documentation>
        <Hints>
          <Auto/>
          <Unit text="pixels"/>
        </Hints>
      </IntVectorProperty>

      <Include name="Region" panel="advanced"/>

      <Include name="Periodic"/>

      <Include name="PassArrays"/>

      <Include name="ArrowSwitch"/>

      <PropertyGroup label="Output">
        <Property name="Resolution"/>
        <Property name="Region"/>
        <Property name="Periodic"/>
        <Property name="PassArrays"/>
        <Property name="Arrows"/>
      </PropertyGroup>

      <Include name="MissingData"/>

      <Include name="LockScales"/>

      <StringVectorProperty name="CustomColors" label="Custom Colors" command="SetCustomColors"
        number_of_elements="1" default_values="" panel_visibility="never">
        <Documentation>
          For the last Color layer: linear or log, the ends of its range, and then evenly spaced
          colours as RRGGBB, all parted by spaces. ParaView sets it from an edited colour map.
        </Documentation>
      </StringVectorProperty>

      <Include name="Status"/>

      <StringVectorProperty name="LegendTitle" label="Legend Title" command="GetLegendTitle"
        number_of_elements="1" default_values="" information_only="1">
        <Documentation>What the last Color layer shows; empty if there is none.</Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="LegendColors" label="Legend Colors" command="GetLegendColors"
        information_only="1">
        <Documentation>That layer's colour map, as rows of value, red, green and blue.</Documentation>
      </DoubleVectorProperty>

      <Hints>
        <Include name="GeometryHints"/>
        <Representation view="RenderView" type="TextureLayersDisplay" port="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="representations">
    <TextureLayersDisplayProxy name="TextureLayersDisplay" class="vtkPVCompositeRepresentation"
      processes="client|renderserver|dataserver"
      base_proxygroup="representations" base_proxyname="FieldTextureDisplay">
      <Hints>
        <InitializationHelper class="vtkSMFieldTexturesInitializationHelper"
          representation="Field Texture" array="Texture"/>
      </Hints>
    </TextureLayersDisplayProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
