"""The results of finite element programs: what meshio reads, and Exodus's tensors."""

import h5py
import meshio
import netCDF4
import numpy as np

import support
import fieldtextures as ft
import mesh_files
from fieldtextures.hosts.paraview.field_reader import FieldReader
from files import FileCase

# Quadrilaterals below y = 1, and triangles above.
Y, X = (each.ravel() for each in np.mgrid[0:2:9j, 0:2:9j])
QUADS = np.flatnonzero((X < 2) & (Y < 2))[:, None] + [0, 1, 10, 9]
BLOCKS = [("quad", QUADS[:32]), ("triangle", np.r_[QUADS[32:, :3], QUADS[32:, [0, 2, 3]]])]
POINTS = np.c_[X, Y, 0 * X]


def swirl(x, y, z=0):
    return 3 - y, 1 + x


def swirl_at(points):
    return np.c_[(*swirl(*points.T), 0 * points[:, 0])]


class Meshio(FileCase):
    def test_fields_on_points_and_on_cells_of_two_kinds(self):
        on_points = meshio.Mesh(POINTS, BLOCKS, dict(flow=swirl_at(POINTS)))
        on_cells = meshio.Mesh(POINTS, BLOCKS, cell_data=dict(
            flow=[swirl_at(POINTS[cells].mean(1)) for _, cells in BLOCKS]))
        for name, form, mesh in (("a.msh", "gmsh22", on_points), ("a.med", "med", on_cells),
                                 ("a.avs", "avsucd", on_points)):
            with self.subTest(name):
                mesh.write(self.folder / name, form)
                data = self.open(self.folder / name)
                self.assertEqual(sorted(data.cells.types), [5] * 64 + [9] * 32)
                self.assert_follows(data, swirl)

    def test_gmshs_values_go_by_their_numbers(self):
        cells = BLOCKS[0][1]
        for form in ("gmsh22", "gmsh"):
            for kind, places in (("Node", POINTS), ("Element", POINTS[cells].mean(1))):
                with self.subTest(form=form, kind=kind):
                    path = self.folder / "a.msh"
                    meshio.Mesh(POINTS, BLOCKS[:1]).write(path, form, binary=False)
                    rows = [f"{at + 1} {u} {v} 0" for at, (u, v, _) in enumerate(swirl_at(places))]
                    path.write_text(path.read_text() + "\n".join([
                        f"${kind}Data", "1", '"flow"', "1", "0", "3", "0", "3", str(len(rows)),
                        *np.random.default_rng(1).permutation(rows), f"$End{kind}Data", ""]))
                    np.testing.assert_allclose(self.open(path)["flow"], swirl_at(places))

    def test_a_med_tensor_is_read_by_its_components_names(self):
        u, v = swirl(X, Y)
        path = self.folder / "a.med"
        stress = np.c_[u * v, 0 * u, 0 * u, u * u + 1, v * v + 1, 0 * u + 1]
        meshio.Mesh(POINTS, BLOCKS, dict(SIGM=stress)).write(path)
        with h5py.File(path, "a") as file:
            file["CHA/SIGM"].attrs["NOM"] = np.bytes_("SIXY SIXZ SIYZ SIXX SIYY SIZZ")
        self.assert_follows(self.open(path), swirl, signed=False)

    def test_a_cut_gives_one_error(self):
        path = self.folder / "a.msh"
        meshio.Mesh(POINTS, BLOCKS, dict(flow=swirl_at(POINTS))).write(path, "gmsh22", binary=False)
        whole = path.read_bytes()
        for share in (0, 0.01, 0.2, 0.5, 0.9):
            self.assert_refused(self.write("b.msh", whole[:int(share * len(whole))]), "cut short")


class Exodus(FileCase):
    def save(self, values):
        """A file with these variables, each the same at all nodes."""
        path = self.write("a.ex2", mesh_files.exodus(len(values))["a.ex2"])
        with netCDF4.Dataset(path, "a") as file:
            file["name_nod_var"][:] = np.array(list(values), "S33").view("S1").reshape(-1, 33)
            for number, value in enumerate(values.values(), 1):
                file[f"vals_nod_var{number}"][0] = value
        return path

    def test_a_tensor_in_any_order(self):
        stress = dict(xx=11, yy=-22, zz=-90, xy=12, yx=12, xz=13, zx=13, yz=23, zy=23)
        major = np.linalg.eigh([[11, 12], [12, -22]])[1][:, 1]
        for order in ("xx xy xz yy yz zz", "xx yy zz xy xz yz", "xx yy zz yz xz xy", "xx xy yy",
                      "xx yy zz xy yz zx", "xx yy zz xy", "xx xy xz yx yy yz zx zy zz",
                      "xx yy zz xy yz zx yx zy xz"):
            with self.subTest(order):
                data = self.open(self.save({"stress_" + each: stress[each]
                                            for each in order.split()}))
                self.assert_follows(data, lambda x, y, z: major, signed=False, limit=0.1)
                if "stress_" in data.arrays or "stress" in data.arrays:
                    tensor = data.arrays.get("stress", data.arrays.get("stress_"))[0]
                    self.assertIn(list(tensor), ([11, -22, -90, 12, 23, 13], [11, -22, 0, 12, 0, 0],
                                                 [11, -22, -90, 12, 0, 0],
                                                 [11, 12, 13, 12, -22, 23, 13, 23, -90]))

    def test_field_reader_mends_it_too(self):
        path = self.save(dict(stress_xx=11, stress_xy=12, stress_xz=13, stress_yy=22, stress_yz=23,
                              stress_zz=33))
        with netCDF4.Dataset(path, "a") as file:
            file["time_whole"][:2] = 1, 5
            for number in range(1, 7):
                file[f"vals_nod_var{number}"][1] = 5 * file[f"vals_nod_var{number}"][0]
        reader = FieldReader()
        reader.AddFileName(str(path))
        for time in (1, 5, 1):
            reader.UpdateTimeStep(time)
            block = reader.GetOutputDataObject(0).GetBlock(0).GetBlock(0)
            tensor = block.GetPointData().GetArray("stress")
            np.testing.assert_equal(tensor.GetTuple(0), time * np.array([11, 22, 33, 12, 23, 13]))

    def test_a_vector_whose_name_ends_in_x_stays_one(self):
        data = ft.open(self.save(dict(fluxx=1, fluxy=2, fluxz=0)))
        self.assert_follows(data, lambda x, y, z: (1, 2))


if __name__ == "__main__":
    support.main()
