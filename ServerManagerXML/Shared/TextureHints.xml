<!-- Goes inside Hints. -->
<Include name="GeometryHints"/>
<Representation view="RenderView" type="FieldTextureDisplay" port="0"/>
