"""The meshes of ocean, river and weather models, against closed forms."""

import warnings

import netCDF4
import numpy as np
import xarray as xr
from paraview import simple
from scipy.spatial import ConvexHull, SphericalVoronoi

import support
import fieldtextures as ft
from files import FileCase

# Triangles on the unit square. A pier, one cell wide, reaches up to y = 0.7.
Y, X = (each.ravel() for each in np.mgrid[0:1:11j, 0:1:11j])
CORNERS = np.flatnonzero((X < 1) & (Y < 1) & ~((X == 0.5) & (Y < 0.65)))[:, None]
FACES = np.r_[CORNERS + [0, 1, 12], CORNERS + [0, 12, 11]]
XC, YC, AREA = X[FACES].mean(1), Y[FACES].mean(1), 0.93
EAST, NORTH = dict(units="degrees_east"), dict(units="degrees_north")


def swirl(x, y, z=0):
    return 2 - y, 1 + x


def edges_of(faces):
    """Each edge's nodes, and the faces beside it, or -1."""
    found = {}
    for face, nodes in enumerate(faces):
        for pair in zip(nodes, np.roll(nodes, 1)):
            found.setdefault(tuple(sorted(pair)), []).append(face)
    return np.array(list(found)), np.array([(each + [-1])[:2] for each in found.values()])


def ugrid(**variables):
    """It counts from 1, and its table of faces is transposed and has a row to spare."""
    stated = dict(cf_role="mesh_topology", topology_dimension=2, node_coordinates="node_x node_y",
                  face_node_connectivity="faces", face_dimension="face",
                  edge_node_connectivity="edges", edge_face_connectivity="beside")
    first = dict(start_index=1)
    return xr.Dataset(dict(
        mesh=((), 0, stated), node_x=("node", X), node_y=("node", Y), **variables,
        faces=(("corner", "face"), np.r_[FACES.T + 1, [[-9] * len(FACES)]],
               dict(first, _FillValue=-9)),
        **{name: (("edge", "pair"), each + 1, first)
           for name, each in zip(("edges", "beside"), edges_of(FACES))}))


def unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def angles_of(points):
    return np.arctan2(points[:, 1], points[:, 0]), np.arcsin(np.clip(points[:, 2], -1, 1))


def east_and_north(points, vectors):
    lon, lat = angles_of(points)
    x, y, z = vectors.T
    return (y * np.cos(lon) - x * np.sin(lon),
            z * np.cos(lat) - (x * np.cos(lon) + y * np.sin(lon)) * np.sin(lat))


def spin(points):
    """About a tilted axis, so that the wind blows over the poles."""
    return np.cross((0.6, 0, 0.8), points)


def spin_on_map(x, y, z):
    lon, lat = np.radians([x, y])
    points = np.c_[np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)]
    u, v = east_and_north(points, spin(points))
    return u / np.cos(lat), v


HEIGHTS, TURNS = np.linspace(-1, 1, 1200), np.arange(1200) * np.pi * (3 - 5 ** 0.5)
#: Even points on the sphere, with both poles.
GLOBE = np.c_[np.sqrt(1 - HEIGHTS ** 2)[:, None] * np.c_[np.cos(TURNS), np.sin(TURNS)], HEIGHTS]


def mpas():
    """A mesh in radians that states no units, and its edges' middles and normals."""
    voronoi = SphericalVoronoi(GLOBE)
    voronoi.sort_vertices_of_regions()
    edges, beside = edges_of(voronoi.regions)
    middles = unit(voronoi.vertices[edges].sum(1))
    normals = unit(GLOBE[beside[:, 1]] - GLOBE[beside[:, 0]])
    east, north = east_and_north(middles, normals)
    mesh = xr.Dataset(dict(
        # What follows a cell's last vertex has no meaning.
        verticesOnCell=(("nCells", "maxEdges"),
                        np.array([(each + [7] * 9)[:9] for each in voronoi.regions]) + 1),
        nEdgesOnCell=("nCells", list(map(len, voronoi.regions))),
        verticesOnEdge=(("nEdges", "TWO"), edges + 1), cellsOnEdge=(("nEdges", "TWO"), beside + 1),
        angleEdge=("nEdges", np.arctan2(north, east))), attrs=dict(on_a_sphere="YES"))
    for name, dimension, points in (("Cell", "nCells", GLOBE), ("Edge", "nEdges", middles),
                                    ("Vertex", "nVertices", voronoi.vertices)):
        for prefix, values in zip(("lon", "lat", "x", "y", "z"), (*angles_of(points), *points.T)):
            mesh[prefix + name] = dimension, values % (2 * np.pi) if prefix == "lon" else values
    return mesh, middles, normals


class ModelMeshes(FileCase):
    def save(self, dataset, name="a.nc"):
        dataset.to_netcdf(self.folder / name)
        return self.folder / name

    def assert_covers(self, data, share):
        """In the engine, and through VTK."""
        with warnings.catch_warnings():
            warnings.simplefilter("error", ft.FilterWarning)
            found = (1 - np.ma.getmaskarray(ft.lic(data, resolution=300, length=1)).mean(),
                     ft.to_array(ft.lic(data.to_vtk(), resolution=300, length=1),
                                 "vtkValidPointMask").mean())
        np.testing.assert_allclose(found, share, atol=0.006 if share < 1 else 0)

    def test_ugrid_on_nodes_faces_and_edges(self):
        middles = [each[edges_of(FACES)[0]].mean(1) for each in (X, Y)]
        for place, points in dict(node=(X, Y), face=(XC, YC), edge=middles).items():
            with self.subTest(place):
                u, v = swirl(*points)
                data = self.open(self.save(ugrid(ucx=(place, u), ucy=(place, v), bed=("node", X))))
                self.assertEqual((set(data.arrays), data.on_map), ({"ucx", "ucy", "bed"}, False))
                self.assert_follows(data, swirl)
                self.assert_covers(data, AREA)

    def test_components_across_edges_point_from_the_first_face_to_the_second(self):
        edges, beside = edges_of(FACES)
        ends = (X + 1j * Y)[edges]
        normals = 1j * np.exp(1j * np.angle(ends[:, 1] - ends[:, 0]))
        normals *= np.sign((normals.conj() * (ends[:, 0] - (XC + 1j * YC)[beside[:, 0]])).real)
        across = "edge", 3 * normals.real - 2 * normals.imag, dict(long_name="normal velocity")
        dataset = ugrid(mesh_u1=across, level=(("layer", "face"), [XC]))
        np.testing.assert_allclose(self.open(self.save(dataset))["mesh_u1"], [[3, -2, 0]] * len(XC))
        self.assert_refused(self.save(dataset.drop_vars("beside")), "which way they face")

    def test_a_table_that_lists_nodes_that_are_not_there_is_refused(self):
        cut = ugrid(u=("face", XC), v=("face", YC)).isel(node=slice(50))
        self.assert_refused(self.save(cut), "more than the 50 nodes")

    def test_fvcom_with_its_layers_and_dry_cells(self):
        u, v = swirl(XC, YC)
        path = self.save(xr.Dataset(dict(
            lon=("node", 0 * X, EAST), lat=("node", 0 * Y, NORTH), x=("node", X), y=("node", Y),
            nv=(("three", "nele"), FACES.T + 1), wet_cells=("nele", (YC < 0.8).astype(int)),
            u=(("siglay", "nele"), [u, -v]), v=(("siglay", "nele"), [v, u]))))
        with netCDF4.Dataset(path, "a") as file:
            file.createVariable("siglay", "f4", ("siglay", "node"))[:] = [[-0.25], [-0.75]] + 0 * X
        data = self.open(path)
        self.assertEqual([each[:22] for each in data.notes], ["Showing siglay = -0.25"])
        self.assert_follows(data, swirl)
        self.assert_covers(data, AREA - 0.2)
        np.testing.assert_array_equal(self.open(path, select=dict(siglay=-0.75))["v"], u)

        reader = simple.FieldReader(FileName=str(path))
        self.addCleanup(simple.Delete, reader)
        mesh = support.output(reader)
        self.assertEqual(mesh.GetCellData().GetArray("u").GetNumberOfTuples(), len(FACES))

    def test_adcirc_in_metres_that_it_calls_degrees(self):
        u, v = swirl(X, Y)
        data = self.open(self.save(xr.Dataset({
            "x": ("node", 500 * X, EAST), "y": ("node", 500 * Y, NORTH), "u-vel": ("node", u),
            "v-vel": ("node", v), "element": (("nele", "nvertex"), FACES + 1)})))
        self.assert_follows(data, lambda x, y, z: swirl(x / 500, y / 500))
        self.assert_covers(data, AREA)

    def test_tuflow_stacks_its_layers_from_the_top(self):
        counts = 1 + (YC > 0.7)
        owners, firsts = np.repeat(np.arange(len(XC)), counts), np.cumsum(counts) - counts
        sign = np.where(np.isin(np.arange(len(owners)), firsts), 1, -1)
        path = self.save(xr.Dataset(dict(
            ResTime=("Time", [0.5, 2]), node_X=("NumVert2D", X), node_Y=("NumVert2D", Y),
            cell_node=(("NumCells2D", "MaxNumCellVert"), np.c_[FACES + 1, 0 * counts]),
            NL=("NumCells2D", counts), idx3=("NumCells2D", firsts + 1),
            stat=(("Time", "NumCells2D"), [0 * counts - 1, -(YC < 0.9).astype(int)]),
            **{name: (("Time", "NumCells3D"), [sign * each[owners]] * 2)
               for name, each in zip(("V_x", "V_y"), swirl(XC, YC))})))
        data = self.open(path)
        self.assertEqual(data.times, [0.5, 2])
        self.assert_follows(data, swirl)
        self.assert_covers(data, AREA)
        lower = self.open(path, select=dict(layer=2), time_step=1)
        self.assert_follows(lower, lambda x, y, z: np.negative(swirl(x, y)))
        self.assert_covers(lower, 0.2)

    def test_schism_has_its_mesh_and_dry_cells_in_a_file_of_their_own(self):
        node, paths = "nSCHISM_hgrid_node", []
        for stack in (1, 2):
            time = dict(time=[10.0 * stack])
            paths.append(self.save(ugrid(dryFlagElement=(("time", "face"), [
                (YC > 1 - stack / 10).astype(int)])).rename(node=node).assign_coords(time),
                f"out2d_{stack}.nc"))
            for axis, values in zip("XY", swirl(X, Y)):
                name = "horizontalVel" + axis
                paths.append(self.save(xr.Dataset({name: (
                    ("time", node, "nSCHISM_vgrid_layers"), [np.c_[0 * X, values]])}, time),
                    f"{name}_{stack}.nc"))
        for named, step in ((paths, 1), (paths[4], 0)):
            data = self.open(named, time_step=step)
            self.assert_follows(data, swirl)
            self.assert_covers(data, AREA - 0.2)

    def test_mpas_in_each_of_its_forms_is_a_whole_map(self):
        mesh, middles, normals = mpas()
        across, along = (np.sum(spin(middles) * each, 1)
                         for each in (normals, np.cross(middles, normals)))
        forms = [
            mesh.assign({"uReconstruct" + name: ("nCells", values) for name, values
                         in zip(("Zonal", "Meridional"), east_and_north(GLOBE, spin(GLOBE)))}),
            mesh.assign({"velocity" + name: ("nCells", values)
                         for name, values in zip("XYZ", spin(GLOBE).T)}).drop_vars("lonCell"),
            mesh.assign(u=("nEdges", across), v=("nEdges", along)),
            mesh.assign(u=("nEdges", across)),
            mesh.assign(normalVelocity=("nEdges", across), tangentialVelocity=("nEdges", along)),
            mesh.assign(normalVelocity=("nEdges", across)).drop_vars("angleEdge")]
        for number, form in enumerate(forms):
            with self.subTest(number):
                data = self.open(self.save(form))
                self.assert_follows(data, spin_on_map, limit=3)
                self.assert_covers(data, 1)
        points = self.open(self.save(forms[2][["u", "v", "lonEdge", "latEdge", "angleEdge"]]))
        np.testing.assert_allclose([points["u"], points["v"]],
                                   east_and_north(middles, spin(middles)), atol=1e-9)
        self.assert_refused(self.save(forms[2][["u", "v", "lonEdge", "latEdge"]]), "which way")

    def test_icon_by_its_bounds_or_by_its_grid_file(self):
        faces, radians = ConvexHull(GLOBE).simplices, dict(units="radian")
        centres, (vlon, vlat) = unit(GLOBE[faces].sum(1)), angles_of(GLOBE)
        wind = xr.Dataset({
            name: ("ncells", values)
            for name, values in zip("uv", east_and_north(centres, spin(centres)))})
        bounded = wind.assign(clon_bnds=(("ncells", "nv"), vlon[faces]),
                              clat_bnds=(("ncells", "nv"), vlat[faces])).assign_coords({
                                  name: ("ncells", values, dict(radians, bounds=name + "_bnds"))
                                  for name, values in zip(("clon", "clat"), angles_of(centres))})
        grid = xr.Dataset(dict(vlon=("vertex", vlon, radians), vlat=("vertex", vlat, radians),
                               vertex_of_cell=(("nv", "cell"), faces.T + 1)))
        on_nodes = grid.assign({name: ("vertex", values) for name, values
                                in zip("uv", east_and_north(GLOBE, spin(GLOBE)))})
        alone, named = self.save(wind, "wind.nc"), self.save(grid, "R02B02.nc")
        self.assert_refused(alone, "no grid")
        self.assert_refused([alone, self.save(grid.isel(cell=slice(9)), "b.nc")], "not that of")
        stated = self.save(wind.assign_attrs(grid_file_uri="grids/R02B02.nc"), "c.nc")
        for paths in (self.save(bounded), [named, alone], stated, self.save(on_nodes, "d.nc")):
            with self.subTest(paths):
                data = self.open(paths)
                self.assert_follows(data, spin_on_map, limit=3)
                self.assert_covers(data, 1)

    def test_icons_wind_across_its_edges(self):
        faces = ConvexHull(GLOBE).simplices
        edges = edges_of(faces)[0]
        middles, normals = unit(GLOBE[edges].sum(1)), unit(np.cross(*GLOBE[edges.T]))
        grid = xr.Dataset(dict(
            vertex_of_cell=(("nv", "cell"), faces.T + 1),
            edge_vertices=(("nc", "edge"), edges.T + 1),
            vn=("edge", np.sum(spin(middles) * normals, 1)),
            **{place[0] + name: (place, values, dict(units="radian"))
               for place, points in (("vertex", GLOBE), ("edge", middles))
               for name, values in zip(("lon", "lat"), angles_of(points))},
            **{f"{name}_normal_primal_edge": ("edge", values)
               for name, values in zip(("zonal", "meridional"), east_and_north(middles, normals))}))
        data = self.open(self.save(grid))
        self.assert_follows(data, spin_on_map, limit=3)
        self.assertEqual(data.to_vtk().GetCellData().GetVectors().GetName(), "vn")

    def test_cells_that_wrap_round_a_periodic_plane_are_holes(self):
        # The last column of nodes is the first one again.
        faces = np.where(X[FACES] == 1, FACES - 10, FACES)
        plane = xr.Dataset(dict(
            verticesOnCell=(("nCells", "maxEdges"), faces + 1),
            nEdgesOnCell=("nCells", np.full(len(faces), 3)),
            xVertex=("nVertices", np.minimum(X, 0.9)), yVertex=("nVertices", Y),
            **{"uReconstruct" + name: ("nCells", values)
               for name, values in zip("XY", swirl(XC, YC))}),
            attrs=dict(on_a_sphere="NO", x_period=1.0))
        data = self.open(self.save(plane))
        self.assert_follows(data, swirl, limit=3)
        self.assert_covers(data, (AREA - 0.1) / 0.9)

    def test_a_mesh_around_a_pole_is_drawn_around_it(self):
        x, y = 20 * X - 10, 20 * Y - 10
        for side, (place, points) in zip((1, -1), dict(node=(x, y), face=(
                x[FACES].mean(1), y[FACES].mean(1))).items()):
            # Seen from above the pole, a wind along x is one along the globe's y.
            lon = np.arctan2(points[0], -side * points[1])
            data = self.open(self.save(ugrid(
                u=(place, np.cos(lon)), v=(place, -side * np.sin(lon))).assign(
                    node_x=("node", np.degrees(np.arctan2(x, -side * y)), EAST),
                    node_y=("node", side * (90 - np.hypot(x, y)), NORTH))))
            np.testing.assert_allclose(data.coordinates, [111.2 * x, 111.2 * y], 0.01, 1e-6)
            np.testing.assert_allclose(data["u"] + 1j * data["v"], 1, atol=0.01)

    def test_east_and_north_are_turned_onto_a_projected_mesh(self):
        crs = dict(grid_mapping_name="polar_stereographic", latitude_of_projection_origin=90,
                   straight_vertical_longitude_from_pole=0, standard_parallel=70)
        u, v = (("face", values, dict(standard_name=name, grid_mapping="crs", units=unit))
                for name, values, unit in (("eastward_wind", 1 + 0 * XC, "m s-1"),
                                           ("northward_wind", 100 + 0 * XC, "cm s-1")))
        data = self.open(self.save(ugrid(u=u, v=v, crs=((), 0, crs)).assign(
            node_x=("node", 1e6 * X), node_y=("node", 1e6 * Y))))
        self.assertEqual(data.units["v"], "m/s")
        self.assert_follows(data, lambda x, y, z: (-y - x, x - y))

    def test_a_bearing_in_classes(self):
        bearing = dict(standard_name="sea_water_velocity_to_direction", flag_bounds="classes")
        data = self.open(self.save(ugrid(
            ucdir=("face", [2] * len(XC), bearing), classes=(("class", "Two"), [[0, 30], [30, 60]]),
            ucmag=("face", 1 + XC, dict(standard_name="sea_water_speed")))))
        self.assert_follows(data, lambda x, y, z: (1, 1))

    def test_a_whole_dataset(self):
        u, v = swirl(XC, YC)
        dataset = ugrid(ucx=("face", u), ucy=("face", v))
        self.assert_follows(dataset, swirl)
        self.assertAlmostEqual(ft.lic(dataset, resolution=300).mask.mean(), 1 - AREA, delta=0.006)

    def test_a_region_across_the_date_line_stays_in_one_piece(self):
        data = self.open(self.save(ugrid(u=("face", XC), v=("face", YC)).assign(
            node_x=("node", (X + 359.5) % 360 - 180, EAST), node_y=("node", Y, NORTH))))
        np.testing.assert_allclose(data.coordinates[0], X + 179.5)


if __name__ == "__main__":
    support.main()
