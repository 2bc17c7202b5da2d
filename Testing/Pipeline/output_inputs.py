"""Small inputs for output_cases.py, with the same bits on every machine."""

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkPoints, vtkSOADataArrayTemplate, vtkStringArray
from vtkmodules.vtkCommonDataModel import (vtkCellArray, vtkPartitionedDataSetCollection,
                                           vtkPolyData, vtkUnstructuredGrid)
from vtkmodules.vtkFiltersGeneral import vtkDataSetTriangleFilter
from vtkmodules.vtkFiltersGeometry import vtkLinearToQuadraticCellsFilter

import datasets
from datasets import Series, apply, flow, image, packed, unstructured


def rounded(values):
    """Drops the last bits, which depend on the processor, and the sign of zero."""
    return np.round(values * 2.0**20) / 2**20 + 0.0


def add(data, cells=False, **arrays):
    def steady(function):
        def values(positions):
            found = function(positions)
            return rounded(found).astype(found.dtype) if found.dtype.kind == "f" else found
        return values

    for name, function in arrays.items():
        datasets.add(data, name, steady(function), cells)
    return data


def random(*shape):
    # Unlike NumPy's newer generators, this one promises never to change.
    return np.random.RandomState(0).random_sample(shape)


def height(p):
    return np.sin(5 * p[:, 0]) * np.cos(4 * p[:, 1]) + 0.3 * p[:, 2] + 1.5


def colours(p):
    return rounded(60 * flow(p) + 128).astype(np.uint8)


def in_hole(p):
    return np.hypot(p[:, 0] - 0.43, p[:, 1] - 0.52) < 0.1713


def spoiled(value):
    return lambda p: np.where(in_hole(p)[:, None], value, flow(p))


def angle(p):
    return np.arctan2(*flow(p).T[1::-1])


def eddies(p):
    """Has saddles, nodes and foci."""
    x, y = 9 * p[:, 0] + 0.3, 8 * p[:, 1] + 0.4
    mix = np.clip(2 * p[:, :1] - 0.5, 0, 1)
    return ((1 - mix) * np.c_[np.sin(x) * np.cos(y), -np.cos(x) * np.sin(y)]
            + mix * np.c_[np.sin(x) * np.cos(y), np.cos(x) * np.sin(y)])


def solid_tensor(p):
    return flow(p)[:, :, None] * flow(p)[:, None, :] + np.diag([0.5, 0.4, 0.3])


TENSOR = packed("xx yy zz xy yz xz", solid_tensor)


def stress(p):
    """Is indefinite, and has wedges and trisectors."""
    u, v = eddies(p).T
    return np.c_[u + 0.1, 0.1 - u, v, 0 * u, 0 * u, 0 * u][:, [0, 1, 3, 2, 4, 5]]


def filled(data, cells=False):
    """With vectors, tensors, and floating and whole scalars."""
    return add(data, cells, v=flow, t=TENSOR, s=lambda p: height(p).astype(np.float32),
               zone=lambda p: np.int16(3.1 * p[:, 0] + 0.013))


def square(cells=False, **arrays):
    return add(image((25, 21, 1)), cells, **arrays)


def cube():
    return image((9, 8, 7))


def turned(grid):
    grid.SetDirectionMatrix(0.8, 0, 0.6, 0.36, 0.8, -0.48, -0.48, 0.6, 0.64)
    return grid


def simplices(grid):
    return apply(vtkDataSetTriangleFilter(), grid)


def quadratic(grid):
    return apply(vtkLinearToQuadraticCellsFilter(), simplices(grid))


def curvilinear(*coordinates):
    return datasets.curvilinear(*map(rounded, coordinates))


def points_at(positions):
    points = vtkPoints()
    points.SetData(numpy_to_vtk(rounded(positions), deep=True))
    return points


def mixed_cells(layers, kinds):
    """Each box of a warped grid as the next of `kinds`: a cell type and its cells' corners."""
    z, y, x = np.mgrid[:layers, :8, :8].reshape(3, -1) / 7
    mesh = vtkUnstructuredGrid()
    mesh.SetPoints(points_at(np.c_[x + 0.04 * np.sin(6 * y), y + 0.04 * np.sin(5 * x), z]))
    corners = np.array([0, 1, 9, 8, 64, 65, 73, 72])
    for index, first in enumerate(np.arange(64 * max(layers - 1, 1)).reshape(-1, 8, 8)[:, :7, :7]
                                  .ravel()):
        cell_type, cells = kinds[index % len(kinds)]
        for cell in cells:
            mesh.InsertNextCell(cell_type, len(cell), [first + corners[int(c)] for c in cell])
    return mesh


def polygons():
    mesh, surface = mixed_cells(1, [(9, ["0123"]), (5, ["012", "023"])]), vtkPolyData()
    surface.SetPoints(mesh.GetPoints())
    surface.SetPolys(mesh.GetCells())
    return surface


def cloud(count=150, scale=(1, 0.8, 0), vertices=True):
    """Points with arrays of every sort, as another program would give them."""
    data, names = vtkPolyData(), vtkStringArray()
    data.SetPoints(points_at(random(count, 3) * scale))
    data.SetVerts(vtkCellArray())
    names.SetName("name")
    for index in range(count):
        names.InsertNextValue(f"station {index}")
        if vertices:
            data.GetVerts().InsertNextCell(1, [index])
    data.GetPointData().AddArray(names)
    return add(filled(data), id=lambda p: np.arange(len(p)) + 2**40, colour=colours)


def ellipses(rotation=np.eye(3)):
    """Samples from elsewhere, some of which overlap."""
    data = cloud(120)
    add(data, MajorAxis=lambda p: 0.035 * np.c_[np.cos(angle(p)), np.sin(angle(p)), 0 * angle(p)]
        @ rotation,
        MinorAxis=lambda p: 0.015 * np.c_[-np.sin(angle(p)), np.cos(angle(p)), 0 * angle(p)]
        @ rotation)
    data.SetPoints(points_at(datasets.positions_of(data) @ rotation))
    return data


def picture(values, size=(24, 20, 1)):
    """At the origin with unit spacing, as a reader gives it."""
    data = add(image(size), p=values)
    data.SetSpacing(1, 1, 1)
    data.GetPointData().SetActiveScalars("p")
    return data


def halves(cells):
    whole = filled(unstructured(image((13, 11, 1))), cells)
    return [datasets.cells_of(whole, *ids) for ids in ((53, 120), (0, 53))]


def collection():
    data = vtkPartitionedDataSetCollection()
    for index, half in enumerate(halves(False)):
        data.SetPartition(index, 0, half)
    return data


def globe(cells):
    latitude, longitude = np.mgrid[-80:80:17j, 101:461:12]
    return add(curvilinear(longitude % 360.0, latitude), cells, v=lambda p: flow(
        np.c_[np.sin(np.radians(p[:, 0])), p[:, 1] / 99, p[:, 2]]))


def struct_of_arrays():
    data, apart = square(v=flow), vtkSOADataArrayTemplate["float64"]()
    apart.DeepCopy(data.GetPointData().GetArray("v"))
    data.GetPointData().AddArray(apart)
    return data


def grids():
    """Geometry without arrays."""
    uneven = rounded(np.linspace(0, 1, 14) ** 1.5)
    radius, turn = np.mgrid[0.2:0.6:7j, 0:2 * np.pi:30j]
    z, y, x = np.mgrid[0:1:6j, 0:1:7j, 0:1:8j]
    return {
        "image": image((25, 21, 1)),
        "fine image": image((150, 131, 1)),
        "offset image": image((21, 17, 1), (-0.05, 0.04, 1), (100, -7, 3), (-5, 20, 4)),
        "xz image": image((19, 1, 23)),
        "yz image": image((1, 19, 23)),
        "turned image": turned(image((21, 17, 1), origin=(1, 2, 3))),
        "thin image": image((15, 13, 2), (0.07, 0.07, 10)),
        "rectilinear": datasets.rectilinear(uneven, uneven[::-1], [2]),
        "annulus": curvilinear(radius * np.cos(turn), radius * np.sin(turn)),
        "tilted sheet": curvilinear(x[0], y[0], 0.5 * x[0] + 0.25 * y[0]),
        "pixels": unstructured(image((15, 13, 1))),
        "thin mesh": unstructured(image((11, 9, 2), (0.1, 0.1, 10))),
        "triangles": simplices(image((15, 13, 1))),
        "quadratic triangles": quadratic(image((7, 6, 1))),
        "mixed faces": mixed_cells(1, [(9, ["0123"]), (5, ["012", "023"]), (7, ["0123"]),
                                       (6, ["0132"]), (3, ["01"])]),
        "polydata": polygons(),
        "solid image": cube(),
        "solid turned image": turned(cube()),
        "solid rectilinear": datasets.rectilinear(uneven, uneven[::2], uneven[::3]),
        "solid curvilinear": curvilinear(x + 0.1 * np.sin(3 * y), y + 0.1 * z * z, z),
        "solid voxels": unstructured(cube()),
        "solid tetrahedra": simplices(cube()),
        "solid quadratic": quadratic(image((4, 4, 4))),
        "solid mixed": mixed_cells(6, [(12, ["01234567"]), (13, ["021465", "032476"]),
                                       (14, ["01236", "04516", "03746"])]),
    }


DATASETS = {
    **{name: filled(grid) for name, grid in grids().items()},
    **{name + " cells": filled(grid, True) for name, grid in grids().items()},
    "blocks": datasets.blocks(image(origin=(5, 5, 5)), *halves(False)),
    "blocks cells": datasets.blocks(*halves(True)),
    "image blocks": datasets.blocks(*(filled(image((9, 17, 1), (1 / 16,) * 3, (x, 0, 0)))
                                      for x in (0, 0.5))),
    "collection": collection(),
    "amr": datasets.amr(),
    "globe": globe(False),
    "globe cells": globe(True),
    "hole": add(filled(image((25, 21, 1))), v=spoiled(np.nan)),
}


def missing_data():
    for name, grid in (("image", square), ("mesh", lambda: unstructured(square()))):
        for cells in (False, True):
            where = name + " cells" * cells
            for value in (np.nan, -np.inf, 9.969209968386869e36, -9999):
                yield f"{value:.0e} in {where}", add(grid(), cells, v=spoiled(value)), {}
            yield f"fill value in {where}", add(grid(), cells, v=spoiled(-9999)), dict(
                FillValue=-9999)
            yield f"mask in {where}", filled(grid(), cells), dict(Mask="s", MaskThreshold=1.1)
            for array, flags in (("vtkValidPointMask", [1, 0]),
                                 ("vtkGhostType", [0, 32 if cells else 2])):
                yield f"{array} in {where}", add(add(grid(), v=flow), cells, **{
                    array: lambda p: np.uint8(flags)[1 * in_hole(p)]}), {}


def encodings():
    def flipped(p):
        return flow(p) * np.sign(random(len(p), 1) - 0.5)

    for dtype in (np.float32, np.int8, np.uint16, np.int32, np.int64):
        yield dtype.__name__, square(v=lambda p: rounded(
            30 * flow(p) + 60 * (dtype == np.uint16)).astype(dtype)), {}
    for scale in (1e-30, 1e30):
        yield f"scaled by {scale}", datasets.add(square(), values=lambda p: scale * flow(p)), {}
    yield "struct of arrays", struct_of_arrays(), {}
    yield "two components", add(image((19, 1, 23)), v=lambda p: flow(p)[:, ::2]), {}
    for name, grid in (("image", square), ("mesh", lambda: simplices(square())), ("solid", cube)):
        yield f"undirected {name}", add(grid(), v=flipped), dict(FieldType="Undirected")
        yield f"flipped {name}", add(grid(), v=flipped), {}
        yield f"radians {name}", add(grid(), v=angle), dict(FieldType="Angle")
        yield f"degrees {name}", add(grid(), v=lambda p: np.degrees(angle(p))), dict(
            FieldType="Angle", AngleUnits="Degrees")
        apart = add(grid(), a=lambda p: flow(p)[:, 0], b=lambda p: flow(p)[:, 1], c=height)
        yield f"components {name}", apart, dict(Field="", ComponentX="a", ComponentY="c")
        yield f"three components {name}", apart, dict(
            FieldType="Components", ComponentX="a", ComponentY="b", ComponentZ="c")
        yield f"contour {name}", add(grid(), v=height), {}
        yield f"gradient {name}", add(grid(), v=height), dict(FieldType="Gradient", GradientBlur=1)
        yield f"rgb {name}", add(grid(), v=colours), {}
        yield f"stress {name}", add(grid(), v=stress), {}
        yield f"minor {name}", add(grid(), v=TENSOR), dict(FieldType="Tensor Minor")
        yield f"guessed {name}", filled(grid()), dict(Field="")
    for entries, order in (("xx yy xy", "VTK"), ("xx xy yy", "Upper Triangle"),
                           ("xx xy yx yy", "VTK"), ("xx xy xz yy yz zz", "Upper Triangle"),
                           ("xx xy xz yy yz zz", "VTK"), ("xx xy yy xz yz zz", "Lower Triangle"),
                           ("xx yy zz yz xz xy", "Voigt"), ("xx xy xz yx yy yz zx zy zz", "VTK")):
        yield f"{entries} as {order}", square(v=packed(entries, solid_tensor)), dict(
            FieldType="Tensor Major", TensorOrder=order)
    yield "confidence", square(v=lambda p: np.c_[~in_hole(p), TENSOR(p)]), {}
    yield "asymmetric", square(v=lambda p: packed("xx xy yx yy")(p) + [0, 1, -1, 0]), {}
    yield "degrees as radians", square(v=lambda p: np.degrees(angle(p))), dict(FieldType="Angle")
    active = filled(square())
    active.GetPointData().SetActiveTensors("t")
    yield "active tensors", active, dict(Field="")


def faults():
    y, x = np.mgrid[0:1:9j, 0:1:9j]
    yield "zeros", square(v=lambda p: 0 * p), {}
    yield "all missing", square(v=lambda p: np.nan * p), {}
    yield "no arrays", square(), dict(Field="")
    yield "absent array", square(w=flow), {}
    yield "five components", square(v=lambda p: TENSOR(p)[:, :5]), {}
    yield "one component chosen", filled(square()), dict(FieldType="Components", ComponentX="s")
    yield "scalar as vector", square(v=height), dict(FieldType="Vector")
    yield "curved", add(curvilinear(x, y, np.sin(3 * x)), v=flow), {}
    yield "line", add(image((9, 1, 1)), v=flow), {}
    yield "empty", vtkUnstructuredGrid(), {}
    yield "points", cloud(), {}
    yield "missed plane", filled(cube()), dict(Plane=datasets.plane((0, 0, 1), (0, 0, 2)))
    yield "bad resolution", filled(square()), dict(Resolution=-5)


def drifting(data, time):
    return add(data, v=lambda p: flow(p + 0.03 * time) * (1 + time), s=lambda p: height(p) + time)


SERIES = {
    "image series": Series(lambda time: drifting(square(), time), square()),
    "growing series": Series(lambda time: drifting(unstructured(
        image((13, 11, 1), (0.08, 0.06 + 0.01 * time, 1))), time)),
    "patchy series": Series(lambda time: None if time == 1 else add(
        unstructured(square()), **{"w" if time == 2 else "v": flow})),
}
