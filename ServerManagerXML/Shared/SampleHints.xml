<!-- Goes inside Hints. -->
<ShowInMenu category="Field Textures"/>
<InitializationHelper class="vtkSMFieldTexturesInitializationHelper"/>
