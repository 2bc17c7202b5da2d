"""python3 -m fieldtextures. Most tests call it in this process, which saves starting ParaView."""

import csv
import os
import pathlib
import shlex
import signal
import subprocess

import numpy as np
from paraview import simple
from PIL import Image

import support
import datasets
from datasets import add, image
from fieldtextures import to_array
from fieldtextures.engine.techniques import TECHNIQUES
from files import CommandCase

EDDIES = shlex.quote(support.sample("eddies.vti"))
STREET = shlex.quote(support.sample("vortex_street.pvd"))


def pixels(name):
    with Image.open(name) as picture:
        return np.asarray(picture)[::-1]


def rows(name):
    with open(name) as file:
        return list(csv.DictReader(file))


class CommandLine(CommandCase):
    def test_no_output_replaces_an_input(self):
        self.run_command(f"lic {STREET} --time-step :2 --resolution 32 --pass-arrays -o run.vti")
        self.run_command(f"lic {EDDIES} --resolution 32 -o photo.png")
        files = {path: path.read_bytes() for path in pathlib.Path().iterdir()}
        for line in ("lic run.pvd -o run.vti", "lic . -o run.vti",
                     "lic run_0000.vti run_0001.vti -o run.vti",
                     f"lic {EDDIES} --input-texture photo.png -o photo.png",
                     f"streamlines {EDDIES} --exemplar-file photo.png -o photo.png"):
            with self.subTest(line):
                self.assertIn("is the input", self.run_command(line, 1))
        self.assertEqual({path: path.read_bytes() for path in pathlib.Path().iterdir()}, files)

    def test_an_image_without_a_texture_is_no_picture(self):
        for name in ("out.png", "out.gif"):
            self.assertIn(".vti", self.run_command(
                f"ellipses {EDDIES} --number-of-samples 20 --port metric -o {name}", 1))

    def test_text_in_a_csv_file_stays_text(self):
        grid = add(image())
        for name in ('a",b', "=1+2", "@cell", "two\nlines"):
            add(grid, name, lambda p: 0 * p[:, 0] - 4)
        simple.SaveData("in.vtk", support.produce(grid))
        self.run_command("ellipses in.vtk --number-of-samples 20 --pass-arrays -o out.csv")
        row = rows("out.csv")[0]
        self.assertEqual([row[name] for name in ('a",b', "'=1+2", "'@cell", "two\nlines")],
                         ["-4"] * 4)

    def test_flags_give_the_result_of_the_paraview_filter(self):
        text = self.run_command(f"spot-noise {EDDIES} --field velocity --shape ELLIPSE --size 6 2 "
                                "--no-normalize --noise-mean -1e-1 --resolution 90 -o out.vti")
        self.assertIn("100%", text)
        proxy = simple.SpotNoiseTexture(
            Input=simple.OpenDataFile(support.sample("eddies.vti")), Field="velocity",
            Shape="Ellipse", Size=(6, 2), Normalize=0, NoiseMean=-0.1, Resolution=90)
        np.testing.assert_array_equal(to_array(support.output(simple.OpenDataFile("out.vti"))),
                                      to_array(support.output(proxy)))

    def test_every_technique_has_help_and_most_give_a_picture(self):
        for name in TECHNIQUES:
            name = name.replace("_", "-")
            with self.subTest(name):
                self.assertIn("--resolution", self.run_command(f"{name} --help"))
                if name not in ("relax", "quality", "singularities"):
                    self.run_command(f"{name} {EDDIES} --resolution 300 -o {name}.png")
                    self.assertEqual(max(pixels(f"{name}.png").shape), 300)
                    self.assertGreater(pixels(f"{name}.png").std(), 20)

    def test_results_are_inputs_of_other_techniques(self):
        sample = f"ellipses {EDDIES} --number-of-samples 100 --relax-iterations 0"
        self.run_command(f"{sample} -o samples.vtp")
        self.run_command(f"{sample} --port metric -o metric.vti")
        self.run_command("relax samples.vtp --metric metric.vti -o relaxed.vtp")
        self.run_command("quality relaxed.vtp -o quality.csv")
        self.assertGreater(float(rows("quality.csv")[0]["Coverage"]), 0.4)
        self.run_command("glyphs relaxed.vtp --shape arrow -o arrows.vtk")
        self.assertGreater(support.output(simple.OpenDataFile("arrows.vtk")).GetNumberOfPolys(), 90)
        self.assertIn("plain field", self.run_command("glyphs relaxed.vtp --seed 1 -o a.png", 1))
        self.run_command(f"spot-noise {EDDIES} --resolution 70 -o spots.vti")
        self.run_command("layers spots.vti -o colour.png")
        self.assertEqual(pixels("colour.png").shape[1:], (70, 3))
        self.run_command(f"singularities {EDDIES} -o points.csv")
        self.assertIn("Saddle", {row["TypeName"] for row in rows("points.csv")})

    def test_time_steps_give_a_series(self):
        self.run_command(f"lic {STREET} --resolution 60 -o all.png")
        self.assertEqual(sorted(os.listdir()), [f"all_000{step}.png" for step in range(6)])
        self.run_command(f"lic {STREET} --resolution 60 --time-step 4 -o one.png")
        np.testing.assert_array_equal(pixels("one.png"), pixels("all_0004.png"))
        self.assertFalse(np.array_equal(pixels("one.png"), pixels("all_0000.png")))
        self.run_command(f"lic {STREET} --resolution 60 --time-step 1::2 -o odd.vti")
        times = simple.OpenDataFile(support.sample("vortex_street.pvd")).TimestepValues
        self.assertEqual(simple.OpenDataFile("odd.pvd").TimestepValues[:], times[1::2])

    def test_failures_name_their_cause_and_leave_the_files_as_they_were(self):
        whole = pathlib.Path(support.sample("eddies.vti")).read_bytes()
        files = {"cut.vti": whole[:len(whole) // 2], "empty.png": b"", "out.png": b"old",
                 "notes.doc": b"text", "cut.vtk": b"# vt"}
        for name, content in files.items():
            pathlib.Path(name).write_bytes(content)
        for words, line in (('"velocity"', f"lic {EDDIES} --field speed"),
                            ("Length is -1", f"lic {EDDIES} --length -1"),
                            ("Hanning", f"lic {EDDIES} --kernel hamming"),
                            ("0 to 5", f"lic {STREET} --time-step 6"),
                            (".csv", f"singularities {EDDIES}"),
                            ("no file", "lic absent.vti"), ("cut.vti", "lic cut.vti"),
                            ("empty.png", "lic empty.png"), ("no reader", "lic notes.doc"),
                            ("damaged", "lic cut.vtk"), ("DIM=VALUE", f"lic {EDDIES} --select 3"),
                            ("no input", "lic"), ("is the input", "lic out.png")):
            with self.subTest(line):
                self.assertIn(words, self.run_command(line + " -o out.png", 1))
        self.assertIn("absent", self.run_command(f"lic {EDDIES} -o absent/out.png", 1))
        self.assertEqual({path.name: path.read_bytes() for path in pathlib.Path().iterdir()}, files)

    def test_a_selection_columns_and_a_damaged_step(self):
        header = "a,b,u,v,level\n"
        rows = "".join(f"{i % 3},{i // 3 % 3},{1 + i // 9},0,{1 + i // 9}\n" for i in range(18))
        pathlib.Path("in.csv").write_text(header + rows)
        pathlib.Path("cut.csv").write_text(header + rows[:-5])
        options = "--x-column a --y-column b --select level=2 --resolution 9"
        self.run_command(f"lic in.csv {options} -o out.vti")
        np.testing.assert_array_equal(
            to_array(support.output(simple.OpenDataFile("out.vti")), "Magnitude"), 2)
        self.assertIn("cut.csv. It is cut short",
                      self.run_command(f"lic in.csv cut.csv {options} -o out.png", 1))

    def test_a_plot3d_pair_is_found_from_either_file(self):
        z, y, x = np.mgrid[0:1, 0:5, 0:6].astype("f4")
        sizes = np.int32([6, 5, 1]).tobytes()
        pathlib.Path("wing.xyz").write_bytes(sizes + np.array([x, y, z]).tobytes())
        pathlib.Path("wing.q").write_bytes(sizes + np.ones(4, "f4").tobytes() + np.array(
            [2 + z, 6 + z, 8 + z, z, 99 + z]).tobytes())
        for files in ("wing.xyz", "wing.q", "wing.q wing.xyz"):
            self.run_command(f"lic {files} --resolution 11 -o out.vti")
            np.testing.assert_allclose(
                to_array(support.output(simple.OpenDataFile("out.vti")), "Magnitude"), 10, 1e-6)
        os.symlink("wing.q", "solution.vtk")
        self.assertIn("is the input", self.run_command("lic wing.xyz -o solution.vtk", 1))

    def test_a_reader_that_starts_with_its_arrays_off(self):
        cube = datasets.curvilinear(*np.mgrid[0:1:5j, 0:1:5j, 0:1:5j][::-1])
        simple.SaveData("in.cgns", support.produce(add(cube)))
        self.run_command("lic in.cgns --resolution 50 -o out.png")
        self.assertGreater(pixels("out.png").std(), 20)

    def test_an_interrupt_leaves_nothing(self):
        line = f"python3 -m fieldtextures spot-noise {STREET} --shape gaussian --size 99 -o out.png"
        headless = {key: value for key, value in os.environ.items() if key != "DISPLAY"}
        with subprocess.Popen(shlex.split(line), stderr=subprocess.PIPE, env=headless) as process:
            self.assertIn(b"%", process.stderr.readline())
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(30), 130)
        self.assertEqual(os.listdir(), [])

    def test_real_files(self):
        for name, options, covered in (
                ("piv_soapfilm.vti", "", 0.92), ("carotid.vtk", "", 1),
                ("office.binary.vtk", "", 1),
                ("storm/storm.pvd", "", 0.8), ("uv300.nc", "", 1), ("piv_openpiv.txt", "", 0.5),
                ("pop.nc", "", 0.7), ("pop.nc", "--field urot,vrot", 0.7),
                ("mhd_rotor.vts", "--field B", 0.78),
                ("cylinder_Re35", "", 1), ("disk_out_ref.ex2", "", 0.65),
                ("dti_wholebrain.vti", "", 1), ("notch_stress_fixed.vtk", "", 0.97),
                ("dti_wholebrain.nrrd", "--tensor-order upper-triangle", 1), ("brick.png", "", 1)):
            with self.subTest(name):
                text = self.run_command(f"lic {shlex.quote(support.real(name))} {options} "
                                        "--time-step 0 --resolution 200 -o out.png")
                self.assertEqual('the vector ("U", "V")' in text, name == "uv300.nc")
                picture = np.atleast_3d(pixels("out.png"))
                self.assertGreater(picture[..., 0].std(), 8)
                opaque = picture[..., 1] > 0 if picture.shape[2] == 2 else True
                self.assertAlmostEqual(np.mean(opaque), covered, delta=0.07)


if __name__ == "__main__":
    support.main()
