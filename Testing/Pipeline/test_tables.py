"""Text tables, as spreadsheets and PIV programs write them."""

import importlib.util
import sys
import unittest
from unittest import mock

import numpy as np

import support
from files import U, V, X, Y, FileCase, flow

ROWS = np.stack([X, Y, U, V], -1).reshape(-1, 4)
BAD = (np.hypot(X, Y) < 0.4).ravel()


def lines(rows=ROWS, separator=",", form="{:.5f}", extra=None):
    rows = rows if extra is None else np.c_[rows, extra]
    return "".join(separator.join(map(form.format, row)) + "\n" for row in rows)


class Tables(FileCase):
    def assert_holds_the_flow(self, data, names="uv"):
        np.testing.assert_allclose(np.stack([*map(np.ravel, data.coordinates),
                                             *(data[name].ravel() for name in names)], 1),
                                   ROWS, atol=1e-4)

    def test_separators_marks_encodings_and_headings(self):
        plain, tabs = "x,y,u,v\n" + lines(), "x\ty\tu\tv\n" + lines(separator="\t")
        german = plain.replace(",", ";").replace(".", ",")
        for index, content in enumerate((
                plain, plain[:-1], german, tabs.replace(".", ","), plain.replace(",", " | "),
                plain.replace(",", "   "), plain.replace(",", ", "), plain.replace("\n", "\r"),
                plain.replace("\n", ",\r\n"), plain.replace("\n", "\n\n") + ",,,\n",
                plain.encode("utf-8-sig"), tabs.encode("utf-16"),
                ("\ufeff" + tabs).encode("utf-16-be"),
                ("Messung bei 20 °C;;;\n;;;\n" + german).encode("cp1252"),
                "sep=;\n" + german, "Run 7, 2026\n\n" + plain, "# made today\n# " + tabs,
                "x (mm),y (mm),u (m/s),v (m/s)\n" + lines(), "x,y,u,v\nmm,mm,m/s,m/s\n" + lines(),
                "x [m] y [m] u [m/s] v [m/s]\n" + lines(separator=" "),
                "% Model: pipe\n% x    y    u (m/s)    v (m/s)\n" + lines(separator="  "),
                '"x","y","u","v"\n' + lines(form='"{:.5f}"').replace(".", ","),
                "x,y,u,v\n" + lines(form="{:.6E}").replace("E", "D").replace("-", "\u2212", 9),
                plain.replace("\n1.0", "\n# a remark\n1.0"), lines(), plain + "  % end",
                plain.replace("\n1.0", "\nx,y,u,v\n1.0"), "# Layout: " + plain,
                "Names: x y u v site\n" + lines(separator=" ").replace("\n", " A\n"),
                "x y u v\n" + lines(separator=" ").replace("\n", " # inlet corner\n", 1),
                ("速度、測定\n" + plain).encode("shift_jis"), plain.encode("utf-32"),
                "name,x,y,u,v\n" + "".join(f'"a, b",{row}\n' for row in lines().split()),
                ",x,y,u,v\n" + lines(np.c_[np.arange(len(ROWS)), ROWS]))):
            with self.subTest(index):
                self.assert_holds_the_flow(self.open(self.write("a.csv", content)))

    def test_thousands_separators(self):
        for form, swap in (("{:,.2f}", {}), ("{:,.2f}", {44: 46, 46: 44})):
            text = "x;y;u;v\n" + lines(ROWS * 1e4, ";", form).translate(swap)
            np.testing.assert_allclose(self.open(self.write("a.csv", text))["u"], U.ravel() * 1e4,
                                       atol=0.01)
        self.assert_refused(self.write("a.txt", "x\ty\tu\tv\n" + lines(
            np.abs(ROWS * 1e3) + 1e3, "\t", "{:,.0f}")), "decimals or thousands")

    def test_a_decimal_comma_that_first_shows_far_below(self):
        text = "x;y;u;v\n" + "1000;2000;0;0\n" * 30000 + "1;2;1,5;0\n"
        self.assertEqual(self.open(self.write("a.csv", text))["u"][-1], 1.5)

    def test_units_are_kept_and_converted(self):
        for header in ("x [M],y [MM],u (m/s),v (cm/s)", "x,y,u,v\nm,mm,m/s,cm/s"):
            data = self.open(self.write("a.csv", header + "\n" + lines(ROWS * [1, 1000, 1, 100])))
            self.assert_holds_the_flow(data)
            self.assertEqual(data.units["v"], "m/s")
        text = "x,y,u [µm/s],v [µm/s]\n" + lines()
        self.assertEqual(self.open(self.write("a.csv", text.encode("cp1252"))).units["u"], "µm/s")
        self.open(self.write("a.csv", "x [px],y [m],u,v\n" + lines()), "different units")

    def test_each_programs_components_are_paired(self):
        for header in ("X (m),Y (m),Velocity[i] (m/s),Velocity[j] (m/s)",
                       "X,Y,Velocity[i],Velocity[j]", "x,y,ve,vn"):
            with self.subTest(header):
                self.assert_follows(self.open(self.write("a.csv", header + "\n" + lines())))

    def test_comsols_solutions_are_steps(self):
        for labels, separator, times in (
                (("t=0", "t=0.5"), " ", [0, 0.5]), (("t=1", "t=1"), ",", [0, 1]),
                (("1: t=2 s, Re=10", "2: t=3 s, Re=10"), " ", [2, 3]),
                (("freq=1E9", "freq=2E9"), "   ", [0, 1])):
            with self.subTest(labels):
                names = [f"{name} (m/s) @ {label}" for label in labels for name in "uv"]
                data = self.open(self.write(
                    "a.txt", f"% Length unit: m\n% {separator.join(['x', 'y', *names])}\n"
                    + lines(np.c_[ROWS * [1, 1, 0, 0], ROWS[:, 2:]], separator)), time_step=1)
                self.assertEqual((data.times, data.units["u"]), (times, "m/s"))
                self.assert_holds_the_flow(data)

    def test_complex_values_show_their_real_part(self):
        data = self.open(self.write("a.csv", "% x,y,u,v\n" + "".join(
            f"{x},{y},{u:.6E}-2.5E-3i,{v}+1i\n" for x, y, u, v in ROWS)))
        self.assert_holds_the_flow(data)
        self.assertIn("real part", data.notes[0])

    def test_missing_values_are_holes(self):
        for text in ("", "NaN", "#N/A", "#DIV/0!", "-"):
            data = self.open(
                self.write(
                    "a.csv", "x,y,u,v\n" +
                    lines(np.where(BAD[:, None] & [False, False, True, True], 77, ROWS)).replace(
                        "77.00000", text)))
            np.testing.assert_array_equal(np.isnan(data["v"]), BAD)

    def test_each_piv_programs_rejected_vectors_are_holes(self):
        zeroed = np.where(BAD[:, None] & [False, False, True, True], 0, ROWS)
        tsi = ('TITLE="a.vec" VARIABLES="X mm", "Y mm", "U m/s", "V m/s", "CHC", '
               'DATASETAUXDATA Application="PIV" ZONE I=31, J=21, F=POINT\n')
        for name, content in {
                "OpenPIV":
                "# x\ty\tu\tv\tflags\tmask\n" + lines(ROWS, "\t", extra=np.c_[BAD, np.nan * BAD]),
                "old OpenPIV":
                lines(zeroed, "\t", extra=np.c_[np.arange(651), BAD]), "DaVis 8":
                '#DaVis 8.1 2D-vector 8 21 31 "position" "mm" "position" "mm" "velocity" '
                '"m/s"\n' + lines(zeroed, "\t").replace(".", ","), "DaVis 10":
                "x [mm];y [mm];Velocity u [m/s];Velocity v [m/s];isValid\n" +
                lines(ROWS, ";", extra=~BAD), "Insight":
                tsi + lines(ROWS, ", ", extra=1 - 2 * BAD), "PIVlab":
                "PIVlab, ASCII chart output\nFRAME: 1, filenames: A: a.tif & B: b.tif\n"
                "x [px],y [px],u [px/frame],v [px/frame],Vector type [-]\n" +
                lines(extra=np.where(BAD, 2 * (np.arange(651) % 2), 1)), "PIVlab with blanks":
                "x [px] y [px] u [px/frame] v [px/frame] Vector type [-]\n" +
                lines(separator=" ", extra=1 + BAD), "PIVlab without names":
                "PIVlab, ASCII chart output\nFRAME: 1, filenames: a & b, factor xy: 1, uv: 1\n" +
                lines(extra=1 + BAD), "PIVlab for Tecplot":
                'VARIABLES = "x", "y", "u", "v", "isNaN"\nZONE I=31, J=21, K=1, F=POINT\n' +
                lines(zeroed, " ", extra=BAD), "a mask of ones":
                "x,y,u,v,mask\n" + lines(zeroed, extra=~BAD)}.items():
            with self.subTest(name):
                data = self.open(self.write("a.txt", content))
                np.testing.assert_array_equal(data["vtkValidPointMask"].ravel(), ~BAD)
                self.assert_follows(data)
        self.open(self.write("a.txt", "x,y,u,v,mask\n" + lines(extra=BAD)), "with 0 or with 1")

    def test_a_table_without_a_header_in_space(self):
        rows = np.concatenate([
            np.c_[ROWS[:, :2], z + 0 * BAD, ROWS[:, 2:], 0 * BAD] for z in (0, 1)])
        self.assertEqual(list(self.open(self.write("a.txt", lines(rows))).arrays), ["u", "v", "w"])

    def test_times_and_other_columns_to_select_by(self):
        path = self.write("a.csv", "x,y,u,v,time\n" + lines(extra=0 * BAD + 0.5)
                          + lines(ROWS * [1, 1, 2, 2], extra=0 * BAD + 2))
        self.assertEqual(self.open(path).times, [0.5, 2])
        self.assert_holds_the_flow(self.open(path))
        for options in (dict(time_step=1), dict(select={"time": 2})):
            np.testing.assert_allclose(self.open(path, **options)["u"], 2 * U.ravel(), atol=1e-4)
        self.assert_refused(path, "0.5, 2", select={"time": 1})
        self.assertEqual(self.open([self.write("b.csv", lines())] * 3).times, [0, 1, 2])

    def test_t_is_time_only_where_positions_repeat(self):
        warm = lines(extra=15 + np.arange(651) % 5)
        for rows, times in ((warm, []), (warm * 2, []),
                            (lines(extra=0 * BAD) + lines(ROWS[9:], extra=[1] * 642), [0, 1])):
            self.assertEqual(self.open(self.write("a.csv", "x,y,u,v,t\n" + rows)).times, times)

    def test_tecplots_repeats_and_other_records(self):
        shape = 'GEOMETRY X=1, Y=1, T=LINE\n1\n2\n0 0\n1 1\nTEXT X=5, Y=9, T="a zone"\n'
        zones = ["ZONE I=31, J=21, F=POINT\n" + "".join(
            f"{x} {y} 0 2*{value}\n" for x, y in ROWS[:, :2]) + "# end of zone\n" + shape
            for value in (1, -1.5)]
        heading = 'VARIABLES="X","Y","Z","U","V"\n' + shape
        data = self.open(self.write("a.dat", heading + "".join(zones)), time_step=1)
        self.assertEqual((data.times, list(data.arrays)), ([0, 1], ["U", "V"]))
        np.testing.assert_array_equal(data["V"], np.full((21, 31), -1.5))
        data = self.open(self.write("a.dat", heading + "ZONE I=31, J=21, F=BLOCK\n" + lines(
            ROWS.T[:2], " ") + "651*0 651*2 651*1\n"))
        self.assert_follows(data, lambda *_: (2, 1))

    def test_tecplot_zones(self):
        heading = 'TITLE = "a"\nVARIABLES = "x"\n"y"\n"u"\n"v"\n'
        bent = np.c_[ROWS[:, 0], ROWS[:, 1] + ROWS[:, 0] ** 2 / 4]
        data = self.open(
            self.write(
                "a.dat", heading + "ZONE T=\"b\", I=31, J=21\nDATAPACKING=POINT\n" +
                lines(np.c_[bent, np.transpose(flow(*bent.T))].reshape(-1, 6), " ")))
        self.assertEqual(data.shape, (21, 31))
        self.assert_follows(data)
        zones = [
            f"ZONE I=31, J=21, F=POINT, SOLUTIONTIME={time}\n" +
            lines(ROWS * [1, 1, time, time], " ") for time in (1, 3)]
        data = self.open(self.write("a.dat", heading + "".join(zones)), time_step=1)
        self.assertEqual(data.times, [1, 3])
        np.testing.assert_allclose(data["u"], 3 * U, atol=1e-4)
        self.assert_refused(self.write("a.dat", heading + zones[0][:5000]), "cut short")

    @unittest.skipUnless(importlib.util.find_spec("paraview"), "no ParaView")
    def test_block_zones_go_to_paraviews_reader(self):
        data = self.open(
            self.write(
                "a.dat", 'VARIABLES = "X", "Y", "u", "v"\n'
                "ZONE I=31, J=21, DATAPACKING=BLOCK\n" + lines(ROWS.T.reshape(-1, 7), " ")))
        self.assert_follows(data)

    def test_bad_files_name_their_cause(self):
        plain = "x,y,u,v\n" + lines()
        for content, words in ((plain[:-12], "cut short"), ("", "no rows"),
                               ("x,y,u,v\n", "no rows"), (b"\x00\x01\x02" * 50, "not text"),
                               ("Dear all,\nhello\n", "no rows"),
                               (plain.replace("\n1.00000,-1.00000,", "\n1.00000,"),
                                "line 27 has 3"), (plain.replace("0.25888", "0.2o888",
                                                                 1), "Line 2 has '0.2o888'"),
                               (plain.encode("utf-16")[:-1], "cut short"),
                               ("x,y,u,v\n" + lines().replace("\n", " m/s\n"), "v holds text"),
                               ("% Model: a.mph\n% Grid\n" + lines(), "Spreadsheet"),
                               (plain.encode("utf-16-le"), "byte-order mark")):
            with self.subTest(words):
                self.assert_refused(self.write("a.csv", content), "a.csv.*" + words)
        self.assert_refused(self.write("a.txt", "x y u v\n0 0 1 1 inlet corner\n"
                                       + lines(separator=" ")), "line 2 has 6")

    def test_a_missing_library_is_named(self):
        with mock.patch.dict(sys.modules, pandas=None):
            self.assert_refused(self.write("a.csv", lines()), "python3-pandas")


if __name__ == "__main__":
    support.main()
