"""The stress under two point loads, as ellipses and as a fabric (Feng et al., Figs. 12 and 1)."""

from paraview import simple

from common import open_sample, save_texture, save_view

block = open_sample("point_loads.vti")
samples = simple.AnisotropicEllipseSampler(Input=block, MetricType="Stress", NumberOfSamples=1500,
                                           TargetCoverage=0.62)
simple.Show(simple.FieldGlyphs(Input=samples))
simple.GetActiveView().CameraParallelProjection = 1
simple.Render().CameraParallelScale = 0.76
save_view("packed_stress", (800, 600))

seeds = simple.AnisotropicEllipseSampler(Input=block, MetricType="Stress", NumberOfSamples=5000)
spots = simple.FieldGlyphs(Input=seeds, GlyphScale=0.6, Resolution=800)
save_texture(simple.LineIntegralConvolution(Input=block, InputTexture=simple.OutputPort(spots, 1),
                                            FieldType="Tensor Both", Resolution=800, Length=40,
                                            Kernel="Hanning"), "packed_fabric")
