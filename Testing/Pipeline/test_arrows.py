"""Arrows, found in the pictures by their shape alone and compared with closed forms."""

import unittest

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from paraview import simple
from scipy import ndimage, spatial

import fieldtextures as ft
import support
from datasets import add, image
from measures import cellular_flow
from surfaces import axes_towards, seen, sphere, swirl
from views import new_view, screenshot

SIZE = 400
FLOW = cellular_flow(SIZE)


def arrows_in(white):
    """The centres and directions, as x and y, of the whole white shapes in an image. An arrow's
    weight lies towards its head, so its pixels are skewed towards its tail."""
    labels, count = ndimage.label(white, np.ones((3, 3)))
    cut = np.concatenate([labels[0], labels[-1], labels[:, 0], labels[:, -1]])
    centres, directions = [], []
    for label in np.setdiff1d(range(1, count + 1), cut):
        pixels = np.argwhere(labels == label)[:, ::-1]
        if len(pixels) > 25:
            offsets = pixels - pixels.mean(0)
            axis = np.linalg.svd(offsets, full_matrices=False)[2][0]
            centres.append(pixels.mean(0))
            directions.append(-axis * np.sign(np.sum((offsets @ axis) ** 3)))
    return np.array(centres), np.array(directions)


def white_in(colors):
    return colors[..., :3].min(-1) > 0.8


class Arrows(unittest.TestCase):
    def assert_follow(self, white, u, v, least):
        centres, directions = arrows_in(white)
        self.assertGreaterEqual(len(centres), least)
        x, y = np.rint(centres).astype(int).T
        flow = np.column_stack([u[y, x], v[y, x]])
        cosines = np.sum(directions * flow, 1) / np.linalg.norm(flow, axis=1)
        self.assertGreater(cosines.min(), np.cos(np.radians(20)))
        return centres

    def marks_of(self, call, *field, **options):
        data = add(image((SIZE, SIZE, 1)), values=lambda _: np.stack(field, -1).reshape(-1, 2))
        return ft.to_array(call(data, arrows=True, resolution=0, **options), "ArrowMarks")

    def test_every_texture_gets_arrows_that_point_downstream(self):
        for call in ft.lic, ft.spot_noise, ft.synthesis, ft.streamlines, ft.pups, ft.layers:
            with self.subTest(call.__name__):
                self.assert_follow(self.marks_of(call, *FLOW) > 190, *FLOW, 12)
        self.assert_follow(self.marks_of(ft.lic, *FLOW, reverse="On") > 190, *-np.array(FLOW), 12)

    def test_they_are_sparse_even_and_antialiased(self):
        flow = np.full((SIZE, SIZE), 0.6), np.full((SIZE, SIZE), -0.8)
        marks = self.marks_of(ft.lic, *flow, arrow_length=20, arrow_spacing=3)
        centres = self.assert_follow(marks > 190, *flow, 40)
        nearest = spatial.cKDTree(centres).query(centres, 2)[0][:, 1]
        np.testing.assert_allclose(nearest, 60, rtol=0.1)
        self.assertLess(np.mean(marks > 64), 0.07)
        self.assertGreater(len(np.unique(marks)), 100)

    def test_an_array_has_them_only_if_asked(self):
        plain, marked = ft.lic(*FLOW), ft.lic(*FLOW, arrows=True)
        marks = self.marks_of(ft.lic, *FLOW)
        np.testing.assert_array_equal(marked[marks == 0], plain[marks == 0])
        np.testing.assert_array_equal(marked[marks == 255], 1)
        self.assertLess(plain[marks == 255].mean(), 0.7)
        np.testing.assert_array_equal(ft.layers(*FLOW, arrows=True)[marks == 255], 255)

    def test_none_reaches_a_hole(self):
        u, v = np.ones((SIZE, SIZE)), np.zeros((SIZE, SIZE))
        u[:, np.arange(SIZE) % 130 < 30] = np.nan
        marks = self.marks_of(ft.lic, u, v, arrow_spacing=1.7)
        self.assertTrue(np.any(marks == 255))
        self.assertFalse(np.any((marks == 255) & np.isnan(u) & np.isnan(np.roll(u, 2, 1)) &
                                np.isnan(np.roll(u, -2, 1))))

    def test_a_field_without_a_sense_gets_none(self):
        with self.assertWarnsRegex(Warning, "Arrows has no effect"):
            marked = ft.lic(*FLOW, field_type="Undirected", arrows=True)
        np.testing.assert_array_equal(marked, ft.lic(*FLOW, field_type="Undirected"))

    def test_on_a_sphere(self):
        surface = ft.lic(add(sphere(), values=swirl), arrows=True, resolution=500, arrow_spacing=2)
        for direction in (1, 0.2, 0.1), (-0.3, -1, 0.4):
            axes = axes_towards(direction)
            marks, places = seen(surface, axes, 0.45, 240, "ArrowMarks")
            vectors = swirl(places)
            vectors -= places * np.sum(vectors * places, -1)[..., None]
            centres = self.assert_follow(marks > 190, vectors @ axes[0], vectors @ axes[1], 10)
            self.assertGreater(spatial.distance.pdist(centres).min(), 28)

    def test_a_view_shows_them_over_any_colours_and_through_layers(self):
        self.view = new_view(self, SIZE)
        data = add(image((SIZE, SIZE, 1), (2 / (SIZE - 1),) * 3, (-1, -1, 0)),
                   values=lambda _: np.stack(FLOW, -1).reshape(-1, 2))
        lic = simple.LineIntegralConvolution(support.produce(data), Resolution=SIZE)
        display = simple.Show(lic, self.view)
        simple.ColorBy(display, ("POINTS", "Magnitude"))
        display.LookupTable.ApplyPreset("Viridis (matplotlib)")
        display.SetScalarBarVisibility(self.view, False)
        self.assert_follow(white_in(screenshot(self.view)), *FLOW, 12)
        simple.Hide(lic, self.view)
        layers = simple.Show(simple.TextureLayers(lic), self.view)
        layers.SetScalarBarVisibility(self.view, False)
        self.assert_follow(white_in(screenshot(self.view)), *FLOW, 12)
        lic.Arrows = "Off"
        self.assertFalse(white_in(screenshot(self.view)).any())

    def test_a_figure_shows_them(self):
        def drawn(**options):
            ax = Figure((4, 4), SIZE / 4).add_axes((0, 0, 1, 1))
            ft.plot(np.arange(SIZE), np.arange(SIZE), *FLOW, ax=ax, color="speed", **options)
            canvas = FigureCanvasAgg(ax.figure)
            canvas.draw()
            return white_in(np.asarray(canvas.buffer_rgba())[::-1] / 255)

        self.assert_follow(drawn(arrow_length=19), *FLOW, 12)
        self.assertFalse(drawn(arrows=False)[5:-5, 5:-5].any())


if __name__ == "__main__":
    support.main()
