<!-- Goes inside Hints. -->
<ShowInMenu category="Field Textures"/>
<Representation view="RenderView" type="Slice" port="0"/>
