<!-- Takes: port, of the image input, and pattern, the default value of Pattern. -->
<Include name="OptionalImage" property="Exemplar" label="Exemplar" port="$port"
  help="An optional grey or colour image that replaces Exemplar File and Pattern."/>

<IntVectorProperty name="Pattern" label="Pattern" command="SetPattern"
  number_of_elements="1" default_values="$pattern">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Stripes"/>
    <Entry value="1" text="Ramps"/>
    <Entry value="2" text="Streamlets"/>
    <Entry value="3" text="Arrows"/>
    <Entry value="4" text="Fabric"/>
    <Entry value="5" text="Bricks"/>
  </EnumerationDomain>
  <Documentation>
    The built-in exemplar, used when there is no exemplar file or input. Ramps, Streamlets and
    Arrows also show which way the field points.
  </Documentation>
</IntVectorProperty>

<StringVectorProperty name="ExemplarFile" label="Exemplar File" command="SetExemplarFile"
  number_of_elements="1" default_values="">
  <FileListDomain name="files"/>
  <Documentation>
    An optional grey or colour image that replaces Pattern. It is read on the server.
  </Documentation>
  <Hints>
    <FileChooser extensions="png jpg jpeg tif tiff bmp pnm pgm ppm tga PNG JPG JPEG TIF TIFF BMP"
      file_description="Images"/>
  </Hints>
</StringVectorProperty>

<DoubleVectorProperty name="ExemplarDirection" label="Exemplar Direction"
  command="SetExemplarDirection" number_of_elements="1" default_values="0"
  panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="-180" max="180"/>
  <Documentation>
    The direction in the exemplar that is laid along the field, in degrees anticlockwise from its
    x axis. Use 90 for a picture whose grain is upright.
  </Documentation>
  <Hints>
    <Unit text="degrees"/>
  </Hints>
</DoubleVectorProperty>
