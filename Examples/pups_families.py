"""Caron and Mould's texture families (Figs. 6 to 24), each from one preset and without an input."""

from paraview import simple

from common import save_texture

source = simple.PUPsTextureSource(Resolution=400)
# Without a field, Auto is Noise.
for preset in [name for name in source.Preset.Available if name != "Auto"]:
    source.Preset = preset
    source.Colored = preset in ("Cells", "Space Giraffe", "Breadth First")
    save_texture(source, "pups_" + preset.lower().replace(" ", "_"))
