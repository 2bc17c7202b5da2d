"""Coherent frames of a vortex street (Taponecco, Fig. 5.7)."""

from paraview import simple

import fieldtextures
from common import open_sample, picture_path

street = open_sample("vortex_street.pvd")
synthesis = simple.SteerableTextureSynthesis(Input=street, Pattern="Streamlets", Resolution=800,
                                             TemporalCoherence=1)
for step, time in enumerate(street.TimestepValues[:3]):
    synthesis.UpdatePipeline(time)
    frame = synthesis.GetClientSideObject().GetOutputDataObject(0)
    fieldtextures.write_png(frame, picture_path(f"synthesis_frame_{step}"))
