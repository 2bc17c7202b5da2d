"""Colours against their legend, measured in CIELAB on the pixels of each front end."""

import io
import pathlib
import tempfile
import unittest

import matplotlib
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from paraview import simple
from PIL import Image

import fieldtextures as ft
import support
from datasets import add, image, unstructured
from fieldtextures.command_line import main as command
from measures import cellular_flow
from surfaces import parts_of, point_array, seen, sphere, swirl
from views import new_view, screenshot

SIZE = 400
FLOW = cellular_flow(SIZE)
RAMP = np.tile(np.linspace(0, 1, SIZE), (SIZE, 1))
MAPS = [matplotlib.colormaps[name] for name in ("viridis", "inferno", "RdBu", "coolwarm")]
WHITE = matplotlib.colors.ListedColormap(["white"], "white")
KNOTS = np.linspace(0, 1, 256)


def cielab(colors):
    linear = np.where(colors > 0.04045, ((colors + 0.055) / 1.055) ** 2.4, colors / 12.92)
    xyz = linear @ np.transpose([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722],
                                 [0.0193, 0.1192, 0.9505]]) / [0.9505, 1, 1.089]
    x, y, z = np.moveaxis(np.where(xyz > 0.008856, np.cbrt(xyz), 7.787 * xyz + 16 / 116), -1, 0)
    return np.stack([116 * y - 16, 500 * (x - y), 200 * (y - z)], -1)


def custom(colors):
    return "linear 0 1 " + " ".join(matplotlib.colors.to_hex(each)[1:] for each in colors(KNOTS))


def paint(display, colors):
    display.LookupTable.ColorSpace = "RGB"
    display.LookupTable.RGBPoints = np.column_stack([KNOTS, colors(KNOTS)[:, :3]]).ravel()


def plotted(**options):
    ax = Figure((4, 4), SIZE / 4).add_axes((0, 0, 1, 1))
    ax.set_axis_off()
    return ft.plot(KNOTS, KNOTS, *cellular_flow(256), ax=ax, arrows=False, **options)


def rendered(artist):
    canvas = FigureCanvasAgg(artist.figure)
    canvas.draw()
    return np.asarray(canvas.buffer_rgba())[::-1, :, :3] / 255


def lic_of(**arrays):
    grid = ft.to_image(v=np.dstack([*FLOW, 0 * RAMP]), **arrays)
    grid.SetSpacing(*[2 / (SIZE - 1)] * 3)
    grid.SetOrigin(-1, -1, 0)
    return simple.LineIntegralConvolution(Input=support.produce(grid), Field="v", Resolution=SIZE,
                                          Arrows="Off")


class Scene(unittest.TestCase):
    def setUp(self):
        self.view = new_view(self, SIZE)
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)

    def coloured(self, source, *array, **properties):
        simple.HideAll(self.view)
        display = simple.Show(source, self.view, **properties)
        simple.ColorBy(display, array)
        return display


class Shading(Scene):
    def assert_true_to(self, colors, pixels, values=RAMP):
        """In each tenth of the map: the mean colour's error, and the spread of the lightness."""
        errors = cielab(pixels[..., :3]) - cielab(colors(values)[..., :3])
        bands = [errors[np.abs(values - middle) < 0.05] for middle in np.arange(0.05, 1, 0.1)]
        distance = np.mean([np.linalg.norm(band.mean(0)) for band in bands])
        spread = min(band[:, 0].std() for band in bands)
        print(f"{colors.name}: distance {distance:.1f}, least spread {spread:.1f}")
        self.assertGreaterEqual(spread, 6, colors.name)
        if colors is WHITE:
            self.assertGreater(np.median(pixels[..., :3]), 0.99)
        else:
            self.assertLessEqual(distance, 4, colors.name)

    def test_the_view_and_its_png_file(self):
        lic = lic_of(x=RAMP)
        display = self.coloured(lic, "POINTS", "x")
        self.view.CameraParallelScale = SIZE / (SIZE - 1)
        for colors in (*MAPS, WHITE):
            paint(display, colors)
            self.assert_true_to(colors, screenshot(self.view)[2:-2, 2:-2], RAMP[2:-2, 2:-2])
            simple.SaveData(str(self.folder / "flat.png"), lic)
            self.assert_true_to(colors, np.asarray(Image.open(self.folder / "flat.png")) / 255)

    def test_layers(self):
        for colors in (*MAPS, WHITE):
            self.assert_true_to(colors, ft.layers(*FLOW, layer_1_array=RAMP,
                                                  custom_colors=custom(colors)) / 255)

    def test_gltf(self):
        given, made = self.folder / "ball.vtp", self.folder / "ball.glb"
        ball = add(add(sphere(8000), values=swirl), "x", lambda p: (p[:, 0] + 1) / 2)
        simple.SaveData(str(given), support.produce(ball), DataMode="Binary")
        surface = ft.lic(ball, resolution=SIZE)
        points, triangles = parts_of(surface)
        weights = np.random.default_rng(0).dirichlet([1, 1, 1], 9)
        places = (weights @ point_array(surface, "TCoords")[triangles]).reshape(-1, 2)
        values = (weights @ points[triangles])[..., 0].ravel() / 2 + 0.5
        for colors in MAPS:
            command(["layers", str(given), "--resolution", str(SIZE), "--layer-1-array", "x",
                     "--custom-colors", custom(colors), "-q", "-o", str(made)])
            content = made.read_bytes()
            atlas = np.asarray(Image.open(io.BytesIO(content[content.index(b"\x89PNG"):])))[::-1]
            x, y = (places * atlas.shape[1::-1]).astype(int).T
            self.assert_true_to(colors, atlas[y, x] / 255, values)

    def test_matplotlib_also_after_new_limits_and_colours(self):
        artist = plotted(color=np.tile(7 * KNOTS, (256, 1)))
        self.assert_true_to(MAPS[0], rendered(artist))
        artist.set_clim(0, 3.5)
        for colors in (*MAPS, WHITE):
            artist.set_cmap(colors)
            self.assert_true_to(colors, rendered(artist)[:, :SIZE // 2], 2 * RAMP[:, :SIZE // 2])

    def test_strength_runs_from_none_to_twice_the_default(self):
        grey = "linear 0 1 777777 777777"
        spreads = [cielab(ft.layers(*FLOW, custom_colors=grey, texture_strength=strength)
                          / 255)[..., 0].std() for strength in (0, 0.35, 0.7, 1)]
        np.testing.assert_allclose(spreads, np.array([0, 5.2, 14.2, 28]) / 3 ** 0.5, atol=0.5)

    def test_light_burns_no_colour_and_keeps_most_of_it(self):
        ball = add(add(sphere(8000), values=swirl), "x", lambda p: p[:, 0])
        lic = simple.LineIntegralConvolution(Input=support.produce(ball), Resolution=64,
                                             Arrows="Off")
        display = self.coloured(lic, "POINTS", "x", TextureStrength=0)
        display.LookupTable.RGBPoints = [-1, 0.8, 0.8, 0.8, 1, 0.8, 0.8, 0.8]
        pixels = screenshot(self.view)
        self.assertLess(pixels.max(), 0.82)
        self.assertGreater(pixels[SIZE // 2, SIZE // 2].mean(), 0.7)


class CellData(Scene):
    """Each array rises along x: smoothly, or in one step."""

    ARRAYS = {"ramp": lambda p: p[:, 0] + 0.01 * p[:, 1],
              "label": lambda p: np.where(p[:, 0] > 0.1, 7.0, 1.0),
              "density": lambda p: np.where(p[:, 0] > 0.1, 7.8, 2.7)}

    def with_arrays(self, data):
        for name, values in self.ARRAYS.items():
            add(data, name, values, cells=True)
        return support.produce(data)

    def assert_fits(self, name, row, blurred=0):
        """A row of values may have this many `blurred` pixels in a step."""
        shares = (row - row.min()) / np.ptp(row)
        if name == "ramp":
            self.assertLess(np.abs(np.diff(shares)).max(), 0.025)
        else:
            self.assertLessEqual(np.sum(np.abs(shares - 0.5) < 0.45), blurred, name)

    def test_in_a_plane(self):
        for grid in (image((13, 13, 1)), unstructured(image((13, 13, 1)))):
            lic = simple.LineIntegralConvolution(Input=self.with_arrays(add(grid)), Resolution=240,
                                                 Arrows="Off")
            for name in self.ARRAYS:
                self.assert_fits(name, ft.to_array(support.output(lic), name)[100])

    def test_labels_in_a_plot(self):
        x, one = np.linspace(0, 1, 9), np.ones((9, 9))
        labels = np.ma.array(np.where(x * one > 0.4, 7, 1), mask=x[:, None] * one > 0.7)
        shown = ft.plot(x, x, one, one, ax=Figure().add_subplot(), color=labels).get_array()
        self.assertEqual(set(shown.compressed()), {1, 7})
        self.assertTrue(shown.mask[-1].all())

    def test_on_a_surface(self):
        lic = simple.LineIntegralConvolution(
            Input=self.with_arrays(add(sphere(500), values=swirl)), Resolution=SIZE, Arrows="Off")
        for name in self.ARRAYS:
            display = self.coloured(lic, "CELLS", name, TextureStrength=0, Ambient=1, Diffuse=0)
            ends = display.LookupTable.RGBPoints
            display.LookupTable.ColorSpace = "RGB"
            display.LookupTable.RGBPoints = [ends[0], 0, 0, 0, ends[-4], 1, 1, 1]
            self.assert_fits(name, screenshot(self.view)[290, 70:330, 0], 4)
            layers = simple.TextureLayers(Input=lic, Layer1Array=name, TextureStrength=0,
                                          CustomColors="linear 0 0 000000 ffffff")
            self.assert_fits(name, seen(support.output(layers), np.eye(3), 0.65, 260)[0][220], 4)


class Outliers(Scene):
    SPIKY = np.where(np.eye(SIZE, k=300), 1e6, RAMP)

    def test_a_first_colouring_leaves_them_out_and_says_so_until_a_rescale(self):
        lic = lic_of(p=self.SPIKY, x=RAMP)
        display = self.coloured(lic, "POINTS", "p")
        display.SetScalarBarVisibility(self.view, True)

        def shown():
            simple.Render(self.view)
            return (round(display.LookupTable.RGBPoints[-4], 1),
                    simple.GetScalarBar(display.LookupTable, self.view).ComponentTitle.strip())

        clipped = (1.2, "(data: 0 to 1e+06)")
        self.assertEqual(shown(), clipped)
        # The GUI does this after each Apply.
        simple.servermanager.vtkSMTransferFunctionManager(
        ).ResetAllTransferFunctionRangesUsingCurrentData(display.GetSessionProxyManager(), False)
        self.assertEqual(shown(), clipped)
        lic.Input = lic_of(p=2 * self.SPIKY, x=RAMP).Input
        self.assertEqual(shown(), (2.5, "(data: 0 to 2e+06)"))
        display.RescaleTransferFunctionToDataRange(False, True)
        self.assertEqual(shown(), (2e6, ""))
        simple.ColorBy(display, ("POINTS", "p"))
        display.LookupTable.RescaleTransferFunction(0, 5)
        self.assertEqual(shown(), (5, ""))
        simple.ColorBy(display, ("POINTS", "x"))
        self.assertEqual(shown()[0], 1)

    def test_a_state_file_keeps_the_clipping(self):
        grid = ft.to_image(v=np.dstack(FLOW), p=self.SPIKY)
        simple.SaveData(str(self.folder / "p.vti"), support.produce(grid))
        lic = simple.LineIntegralConvolution(Input=simple.OpenDataFile(str(self.folder / "p.vti")))
        self.coloured(lic, "POINTS", "p").SetScalarBarVisibility(self.view, True)
        del self.view, lic
        simple.SaveState(str(self.folder / "state.pvsm"))
        simple.Disconnect()
        simple.Connect()
        simple.LoadState(str(self.folder / "state.pvsm"))
        self.view = simple.GetRenderViews()[-1]
        simple.Render(self.view)
        colors = simple.GetColorTransferFunction("p")
        self.assertLess(colors.RGBPoints[-4], 2)
        self.assertIn("data: 0 to", simple.GetScalarBar(colors, self.view).ComponentTitle)

    def test_a_plot_leaves_them_out_and_its_bar_has_a_tip(self):
        spiky = np.where(np.eye(256, k=250), 1e6, KNOTS)
        artist = plotted(color=spiky)
        np.testing.assert_allclose(artist.get_clim(), (0, 1.24), atol=0.02)
        self.assertEqual(artist.figure.colorbar(artist).extend, "max")
        self.assertGreater(plotted(color=spiky, norm=matplotlib.colors.Normalize()).norm.vmax, 1e5)

    def test_a_motorbikes_pressure_is_of_the_order_of_the_dynamic_pressure(self):
        bike = simple.OpenDataFile(support.real("motorbike_wall.vtp"))
        lic = simple.LineIntegralConvolution(Input=bike, Resolution=128)
        ends = self.coloured(lic, "CELLS", "p").LookupTable.RGBPoints
        # The wind is 20 m/s, and the pressure is kinematic.
        self.assertTrue(-800 < ends[0] < -200 and 200 < ends[-4] < 800, ends[::4])


if __name__ == "__main__":
    support.main()
