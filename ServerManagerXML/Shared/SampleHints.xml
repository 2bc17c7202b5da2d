<!-- Goes inside Hints. -->
<Include name="GeometryHints"/>
<View type="RenderView" port="0"/>
<PipelineIcon name="GEOMETRY" port="0"/>
<Representation view="RenderView" type="FieldSampleDisplay" port="0"/>
