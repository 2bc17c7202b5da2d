<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="LineIntegralConvolution" class="vtkLineIntegralConvolution"
      label="Line Integral Convolution">
      <Documentation short_help="Blurs noise or an image along a field's streamlines.">
        Shows a vector or tensor field as a dense texture by blurring noise, or an image of your
        own, along its streamlines (Cabral and Leedom, 1993). The result is an image, flat or
        solid, that lies where the input does.
      </Documentation>

      <Include name="Input" array="*"/>

      <Include name="OptionalImage" property="InputTexture" label="Input Texture"
        port="1"
        help="An optional grey or colour image that replaces the noise."/>

      <Include name="Field"/>

      <Include name="Grid" domains="AnyDomain" region="default"/>

      <DoubleVectorProperty name="Length" label="Length" command="SetLength"
        number_of_elements="1" default_values="20">
        <DoubleRangeDomain name="range" min="0" max="200"/>
        <Documentation>
          How far the blur reaches each way along a streamline, in output pixels. 0 passes the
          texture through.
        </Documentation>
        <Hints>
          <Unit text="pixels"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="Passes" label="Passes" command="SetPasses"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0" max="4"/>
        <Documentation>
          Convolutions in a row, with sharpening between them. 0 takes two for still streaks of
          dense noise, which makes them crisper, and otherwise one.
        </Documentation>
        <Hints>
          <Auto start="2"/>
          <OnlyIf in_use="Streaks" values="0"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="Kernel" label="Kernel" command="SetKernel"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Box"/>
          <Entry value="1" text="Triangle"/>
          <Entry value="2" text="Hanning"/>
          <Entry value="3" text="Ramp"/>
          <Entry value="4" text="Ripple"/>
        </EnumerationDomain>
        <Documentation>
          The weights along a streamline. Ramp with sparse spots shows which way the flow goes:
          each trail is brightest downstream. Ripple is for animations.
        </Documentation>
        <Hints>
          <OnlyIf in_use="Streaks" values="0"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="Phase" label="Phase" command="SetPhase"
        number_of_elements="1" default_values="0" animateable="1" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="6.283185307179586"/>
        <Documentation>
          The ripple's phase in radians. Animate it from 0 to 6.2832 for a loop that moves with
          the flow.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Kernel" values="4"/>
          <Unit text="radians"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Cycles" label="Cycles" command="SetCycles"
        number_of_elements="1" default_values="3" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0.5" max="8"/>
        <Documentation>
          The number of ripples along the kernel. Two to four work best.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Kernel" values="4"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="Method" label="Method" command="SetMethod"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Fast"/>
          <Entry value="1" text="Cell Walk"/>
          <Entry value="2" text="DDA"/>
        </EnumerationDomain>
        <Documentation>
          Fast shares Runge-Kutta streamlines among pixels. Cell Walk is the paper's method, with
          one streamline per pixel. DDA uses straight lines, and loses small vortices.
        </Documentation>
        <Hints>
          <OnlyIf in_use="Streaks" values="0"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="Normalization" label="Normalization" command="SetNormalization"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Variable"/>
          <Entry value="1" text="Fixed"/>
        </EnumerationDomain>
        <Documentation>
          Fixed darkens the pixels whose streamline ends early, which marks singularities and
          borders.
        </Documentation>
        <Hints>
          <OnlyIf in_use="Streaks" values="0"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="ScaleLengthByMagnitude" label="Scale Length By Magnitude" command="SetScaleLengthByMagnitude"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Makes the streaks shorter where the field is weaker.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="ReferenceMagnitude" label="Reference Magnitude" command="SetReferenceMagnitude"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The magnitude at which streaks reach their full length. 0 takes the 99th percentile.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="ScaleLengthByMagnitude" values="1"/>
          <Auto/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="ZeroVectors" label="Zero Vectors" command="SetZeroVectors"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Auto"/>
          <Entry value="1" text="Grey"/>
          <Entry value="2" text="Texture"/>
          <Entry value="3" text="Black"/>
          <Entry value="4" text="Hole"/>
        </EnumerationDomain>
        <Documentation>
          What a zero vector shows. Auto is neutral grey, or the input texture if there is one.
        </Documentation>
        <Hints>
          <OnlyIf in_use="Streaks" values="0"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="MagnitudeWindow" label="Magnitude Window" command="SetMagnitudeWindow"
        number_of_elements="2" default_values="0 0" panel_visibility="advanced">
        <Documentation>
          Pixels whose magnitude is outside these bounds are skipped and become holes, which saves
          much work in a volume. An upper bound of 0 sets no limit.
        </Documentation>
        <Hints>
          <Auto text="Off"/>
        </Hints>
      </DoubleVectorProperty>

      <PropertyGroup label="Convolution">
        <Property name="Length"/>
        <Property name="Passes"/>
        <Property name="Kernel"/>
        <Property name="Phase"/>
        <Property name="Cycles"/>
        <Property name="Method"/>
        <Property name="Normalization"/>
        <Property name="ScaleLengthByMagnitude"/>
        <Property name="ReferenceMagnitude"/>
        <Property name="ZeroVectors"/>
        <Property name="MagnitudeWindow"/>
      </PropertyGroup>

      <IntVectorProperty name="Noise" label="Noise" command="SetNoise"
        number_of_elements="1" default_values="4" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="4" text="Auto"/>
          <Entry value="0" text="White"/>
          <Entry value="1" text="Butterworth"/>
          <Entry value="2" text="1/f"/>
          <Entry value="3" text="Sparse Spots"/>
        </EnumerationDomain>
        <Documentation>
          What is blurred when there is no input texture. Auto is white, but in a volume it gives
          sparse streaks where the field is strong, and for a stress a fabric. Butterworth is
          low-passed and gives wider streaks, 1/f looks like clouds, and sparse spots give
          separate trails.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="NoiseCutoff" label="Noise Cutoff" command="SetNoiseCutoff"
        number_of_elements="1" default_values="0.25" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0.01" max="0.5"/>
        <Documentation>
          The low-pass cutoff in cycles per pixel. Streaks are about half its inverse wide.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Noise" values="1"/>
          <Unit text="per pixel"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="SpotSize" label="Spot Size" command="SetSpotSize"
        number_of_elements="1" default_values="3" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="1" max="16"/>
        <Documentation>
          The diameter in pixels of the spots, or of a volume's streaks.
        </Documentation>
        <Hints>
          <OnlyIf in_use="Spots" values="1"/>
          <Unit text="pixels"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="SpotDensity" label="Spot Density" command="SetSpotDensity"
        number_of_elements="1" default_values="0.03" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0.001" max="0.3"/>
        <Documentation>
          The share of the domain that the spots cover.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
            property="Noise" values="3"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="StreakDensity" label="Streak Density" command="SetStreakDensity"
        number_of_elements="1" default_values="1.5">
        <DoubleRangeDomain name="range" min="0.1" max="5"/>
        <Documentation>
          About how many of a volume's sparse streaks a line of sight meets.
        </Documentation>
        <Hints>
          <OnlyIf in_use="Streaks" values="1"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="TexturePlacement" label="Texture Placement" command="SetTexturePlacement"
        number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Auto"/>
          <Entry value="1" text="Wrap"/>
          <Entry value="2" text="Resample"/>
        </EnumerationDomain>
        <Documentation>
          Wrap tiles or crops the input texture pixel for pixel. Resample takes it where it lies
          in world space. Auto resamples if it lies where the field does.
        </Documentation>
        <Hints>
          <OnlyIf in_use="InputTexture" values="1"/>
        </Hints>
      </IntVectorProperty>

      <PropertyGroup label="Texture">
        <Property name="Noise"/>
        <Property name="NoiseCutoff"/>
        <Property name="SpotSize"/>
        <Property name="SpotDensity"/>
        <Property name="StreakDensity"/>
        <Property name="TexturePlacement"/>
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
