"""The package as a notebook and an editor see it: stubs, help, paths, and messages for slips."""

import importlib.util
import inspect
import os
import pathlib
import pydoc
import re
import subprocess
import sys
import textwrap
import unittest

import numpy as np
import xarray as xr
from PIL import Image

import fieldtextures as ft
from fieldtextures.engine.techniques import TECHNIQUES
from files import PYTHON, CommandCase

Y, X = np.mgrid[1:2:24j, 1:3:32j]
U, V = np.sin(2 * Y), np.cos(X)


class Stubs(CommandCase):
    #: Each line with what mypy must say of it, if anything.
    LINES = {
        "reveal_type(ft.lic(u, v, length=30, kernel='hanning', periodic=(True, False)))": "ndarray",
        "reveal_type(ft.lic('wind.nc', select={'level': 500}, time_step=2))": "ndarray",
        "reveal_type(ft.layers(ft.open('wind.nc'), contrast=None))": "ndarray",
        "reveal_type(ft.lic(u, v, advect=True))": "Iterator[numpy.ndarray",
        "reveal_type(ft.pups(preset='cow'))": "ndarray",
        "reveal_type(ft.glyphs(ft.ellipses(u, v), shape='arrow'))": "ndarray",
        "reveal_type(ft.singularities(u, v))": "Arrays",
        "ft.lic(Mesh(), field='velocity').plot()": "",
        "ft.write_png(ft.spot_noise(u, v, size=(10, 2), mask=u > 0), 'spots.png')": "",
        "ft.plot(u, v, u, v, cmap='magma', technique='glyphs', number_of_samples=9)": "",
        "ft.animate('wind.nc', color='speed', frames=9, length=20)": "",
        "reveal_type(ft.plot('wind.nc', select={'level': 500}))": "FieldArtist",
        "ft.animate('wind.nc', frame=9)": "error",
        "ft.lic(u, v, lenght='x')": "error",
        "ft.lic(u, v, lenght=30)": "error",
        "ft.lic(u, v, length='x')": "error",
        "ft.lic(u, v, number_of_samples=9)": "error",
        "ft.lic(Mesh(), lenght=30)": "error",
        "ft.plot(u, v, u, v, colour='speed')": "error"}

    @unittest.skipUnless(importlib.util.find_spec("mypy"), "mypy is not installed")
    def test_mypy_knows_the_keywords_and_the_results(self):
        head = textwrap.dedent("""\
            from typing import Any
            import fieldtextures as ft
            u: Any
            v: Any
            class Mesh:
                def __getattr__(self, name: str) -> Any: ...
                def __getitem__(self, name: str) -> Any: ...
            """)
        pathlib.Path("use.py").write_text(head + "\n".join(self.LINES))
        # To follow xarray's own types would take a minute.
        pathlib.Path("mypy.ini").write_text(
            "[mypy]\n[mypy-xarray.*,matplotlib.*,cartopy.*,PIL.*]\nfollow_imports = skip\n"
            "follow_imports_for_stubs = True\n")
        path = str(pathlib.Path(ft.__file__).parents[1])
        said = subprocess.run([PYTHON, "-m", "mypy", "--cache-dir", os.devnull, "use.py"],
                              env={**os.environ, "PYTHONPATH": path}, capture_output=True,
                              text=True).stdout
        for number, (line, expected) in enumerate(self.LINES.items(), head.count("\n") + 1):
            with self.subTest(line):
                first = "".join(re.findall(rf"^use.py:{number}: (.*)", said, re.M)[:1])
                self.assertIn(expected, first)
                self.assertEqual(first.startswith("error"), expected == "error", first)

    def test_the_stub_has_every_public_name_and_keyword(self):
        text = pathlib.Path(ft.__file__).with_suffix(".pyi").read_text(encoding="utf-8")
        for name in [*ft.__all__, "open", "plot"]:
            self.assertRegex(text, rf"(?m)def {name}\(| as {name}$|^{name}: ")
        for name, technique in TECHNIQUES.items():
            stated = re.findall(r"(\w+): ", re.search(rf"def {name}\(.*", text)[0])
            self.assertLessEqual(set(technique.properties), set(stated))


class Help(unittest.TestCase):
    def test_it_opens_with_an_example_that_runs(self):
        tensors = np.eye(2) * np.dstack([X, Y])[..., None]
        names = dict(ft=ft, u=U, v=V, tensors=tensors, metric=tensors,
                     points=20 * np.random.default_rng(0).random((30, 2)))
        for name in TECHNIQUES:
            with self.subTest(name):
                text = pydoc.render_doc(getattr(ft, name), renderer=pydoc.plaintext)
                signature, example = text.splitlines()[2:4]
                self.assertLess(len(signature), 100)
                self.assertIn(f"ft.{name}(", example)
                exec(example.strip(), dict(names))

    def test_a_notebook_finds_the_keywords_in_the_signature(self):
        self.assertLessEqual({"length", "kernel", "select"},
                             set(inspect.signature(ft.lic).parameters))


class Paths(CommandCase):
    def setUp(self):
        super().setUp()
        parts = {name: (("time", "level", "y", "x"), np.reshape(
            [each + shift for shift in range(4)], (2, 2, *U.shape)))
            for name, each in (("u", U), ("v", V))}
        xr.Dataset(parts, dict(time=[0, 1], level=[850, 500], y=Y[:, 0], x=X[0])
                   ).to_netcdf("wind.nc")

    def test_a_path_gives_what_its_opened_file_gives(self):
        chosen = dict(select={"level": 500}, time_step=1)
        for path in ("wind.nc", pathlib.Path("wind.nc"), ["wind.nc"]):
            np.testing.assert_array_equal(ft.lic(path, resolution=50, **chosen),
                                          ft.lic(ft.open(path, **chosen), resolution=50))
        self.assertEqual(len(list(ft.lic("wind.nc", resolution=50, advect=True, frames=3))), 3)

    def test_an_array_is_written_upright_with_its_holes(self):
        ft.write_png(np.ma.array([[0, 0.2], [1, 0.5]], mask=[[0, 0], [0, 1]]), "grey.png")
        np.testing.assert_array_equal(Image.open("grey.png"),
                                      [[[255, 255], [0, 0]], [[0, 255], [51, 255]]])
        colours = ft.layers(U, V)
        for same in (colours, xr.DataArray(colours / 255)):
            ft.write_png(same, "colours.png")
            np.testing.assert_array_equal(Image.open("colours.png"), colours[::-1])

    def test_a_slip_gets_its_own_message(self):
        for call, advice in {
                "ft.lic(U, V, 30)": "such as length=30",
                "ft.lic(U, V, lenght=30)": "Did you mean 'length'",
                "ft.lic(U, V, labeled=True)": "Did you mean 'labelled'",
                "ft.lic(U, V, cmap='jet')": "belongs to ft.plot",
                "ft.lic(U, V, density=2)": "belongs to streamplot",
                "ft.lic(U, V, number_of_samples=9)": "belongs to ellipses",
                "ft.lic(U, V, time_step=1)": "Give a path",
                "ft.lic(U, V, x=X)": "both x and y",
                "ft.lic(U + 1j * V)": "z.real, z.imag",
                "ft.lic((U, V))": "components apart",
                "ft.lic({'u': U})": "The field is {'u'",
                "ft.lic('wnd.nc')": "no file wnd.nc",
                "ft.lic('wind.nc', 'u', 'v')": 'field="U,V"',
                "ft.lic('wind.nc', field=('u', 'v'))": 'field="U,V"',
                "ft.lic('wind.nc', select='level=500')": "dictionary",
                "ft.lic('wind.nc', time_step=2)": "from 0 to 1",
                "ft.open(U)": "takes a file's path",
                "ft.to_array(U)": "an array already",
                "ft.write_png('out.png', U)": "image comes first",
                "ft.write_png(np.zeros((5, 6, 7)), 'out.png')": "Give a flat one"}.items():
            with self.subTest(call), self.assertRaisesRegex((TypeError, ValueError, OSError),
                                                            re.escape(advice)):
                eval(call)


if __name__ == "__main__":
    sys.exit(not unittest.main(exit=False, verbosity=2).result.wasSuccessful())
