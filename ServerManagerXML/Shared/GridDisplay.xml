<!-- Takes: base, one of ParaView's displays for grids. -->
<Extension name="$base">
  <Include name="TextureRepresentation"/>
  <Hints>
    <InitializationHelper class="vtkSMFieldTexturesInitializationHelper"
      representation="Field Texture" only_if_textured="1"/>
    <!-- ParaView's own hint, which these hints replace. -->
    <WarnOnRepresentationChange value="Volume">
      <Text title="Are you sure?">Volume rendering a large grid may take a long time. Go on?</Text>
    </WarnOnRepresentationChange>
  </Hints>
</Extension>
