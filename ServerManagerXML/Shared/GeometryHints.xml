<!-- Goes inside Hints. -->
<ShowInMenu category="Field Textures"/>
