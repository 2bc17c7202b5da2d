<!-- Goes inside Hints. -->
<Include name="GeometryHints"/>
<Representation view="RenderView" type="FieldSampleDisplay" port="0"/>
