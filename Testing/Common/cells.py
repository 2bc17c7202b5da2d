"""One cell of each type that VTK has, with its outline known in closed form."""

import itertools

import numpy as np
from vtkmodules import vtkCommonDataModel as vtk
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkIdList, vtkPoints
from vtkmodules.vtkFiltersCore import vtkAppendFilter
from vtkmodules.vtkFiltersSources import vtkCellTypeSource

#: The height at which solid cells are cut.
HEIGHT = 0.3
L_SHAPE = [(0, 0), (1, 0), (1, 0.3), (0.3, 0.3), (0.3, 1), (0, 1)]
SQUARE = [(0, 0), (1, 0), (1, 1), (0, 1)]


def mesh_of(kind, positions, ids=None):
    mesh = vtk.vtkUnstructuredGrid()
    mesh.SetPoints(vtkPoints())
    positions = np.array(positions, float)
    mesh.GetPoints().SetData(
        numpy_to_vtk(np.pad(positions, ((0, 0), (0, 3 - positions.shape[1]))), deep=True))
    listed = vtkIdList()
    for each in range(len(positions)) if ids is None else ids:
        listed.InsertNextId(each)
    mesh.InsertNextCell(kind, listed)
    return mesh


def prism(outline):
    return [(x, y, z) for z in (0, 1) for x, y in outline]


def polyhedron(outline):
    n = len(outline)
    faces = [range(n)[::-1], range(n, 2 * n)]
    faces += [(i, (i + 1) % n, (i + 1) % n + n, i + n) for i in range(n)]
    return mesh_of(vtk.VTK_POLYHEDRON, prism(outline),
                   [len(faces), *itertools.chain(*((len(face), *face) for face in faces))])


def regular(corners):
    turns = 2 * np.pi * np.arange(corners) / corners
    return list(0.5 + 0.5 * np.c_[np.cos(turns), np.sin(turns)])


def higher_order(kind, order):
    """The first of the cells that fill the unit square or cube."""
    source = vtkCellTypeSource()
    source.SetCellType(kind)
    source.SetCellOrder(order)
    source.SetOutputPrecision(source.DOUBLE_PRECISION)
    source.Update()
    return source.GetOutput()


def uneven_lagrange():
    """Of order 2 along x and 1 along y, which only a cell array tells."""
    mesh = mesh_of(vtk.VTK_LAGRANGE_QUADRILATERAL, SQUARE + [(0.5, 0), (0.5, 1)])
    degrees = numpy_to_vtk(np.array([[2.0, 1, 0]]), deep=True)
    degrees.SetName("HigherOrderDegrees")
    mesh.GetCellData().SetHigherOrderDegrees(degrees)
    return mesh


def quarter_ring():
    """A rational Bezier cell between the radii 1 and 2."""
    mesh = mesh_of(vtk.VTK_BEZIER_QUADRILATERAL, [(1, 0), (2, 0), (0, 2), (0, 1), (1.5, 0), (2, 2),
                                                  (0, 1.5), (1, 1), (1.5, 1.5)])
    weights = numpy_to_vtk(np.sqrt([1, 1, 1, 1, 1, 0.5, 1, 0.5, 0.5]), deep=True)
    weights.SetName("RationalWeights")
    mesh.GetPointData().SetRationalWeights(weights)
    return mesh


def mixed_solids():
    """Polyhedra of unlike sizes among other cells, side by side along x."""
    joined = vtkAppendFilter()
    for place, mesh in enumerate((mesh_of(vtk.VTK_HEXAHEDRON, prism(SQUARE)), polyhedron(L_SHAPE),
                                  higher_order(vtk.VTK_LAGRANGE_WEDGE, 2), polyhedron(SQUARE))):
        vtk_to_numpy(mesh.GetPoints().GetData())[:, 0] += 1.25 * place
        joined.AddInputData(mesh)
    joined.Update()
    return joined.GetOutput()


def mixed_polydata():
    """A concave polygon, and a square beside it that is a strip."""
    surface = vtk.vtkPolyData()
    surface.SetPoints(mesh_of(vtk.VTK_POLY_VERTEX,
                              [*L_SHAPE, *np.add(SQUARE, (1.25, 0))]).GetPoints())
    surface.AllocateEstimate(2, 6)
    surface.InsertNextCell(vtk.VTK_POLYGON, 6, range(6))
    surface.InsertNextCell(vtk.VTK_TRIANGLE_STRIP, 4, (6, 7, 9, 8))
    return surface


def types():
    """The names of the types of cell that have area or volume, by number."""
    found = {}
    for kind in range(1, vtk.VTK_NUMBER_OF_CELL_TYPES):
        name = vtk.vtkCellTypes.GetClassNameFromTypeId(kind)
        try:
            dimension = getattr(vtk, name)().GetCellDimension()
        except (AttributeError, TypeError):
            continue
        if dimension > 1:
            found[kind] = name
    return found


def examples():
    """Yields a name, a mesh and the outline of its section, for every type at least once."""
    triangle = np.array([(0, 0), (1, 0), (0, 1)])
    dart = [(0, 0), (1, 0), (0.3, 0.3), (0, 1)]
    middles = (np.array(SQUARE) + np.roll(SQUARE, -1, 0)) / 2
    by_hand = {vtk.VTK_TRIANGLE_STRIP: ([(0, 0), (1, 0), (0, 1), (1, 1)], SQUARE),
               vtk.VTK_POLYGON: (L_SHAPE, L_SHAPE),
               vtk.VTK_QUADRATIC_POLYGON: ([*SQUARE, *middles], SQUARE),
               vtk.VTK_CONVEX_POINT_SET: (prism(SQUARE), SQUARE),
               vtk.VTK_PENTAGONAL_PRISM: (prism(regular(5)), regular(5)),
               vtk.VTK_HEXAGONAL_PRISM: (prism(regular(6)), regular(6))}
    for kind, name in types().items():
        if kind in by_hand:
            yield name, mesh_of(kind, by_hand[kind][0]), by_hand[kind][1]
        elif kind == vtk.VTK_POLYHEDRON:
            yield name, polyhedron(regular(7)), regular(7)
        elif kind >= vtk.VTK_LAGRANGE_CURVE:
            for order in (1, 2, 3):
                yield f"{name} {order}", higher_order(kind, order), SQUARE
        else:
            cell = getattr(vtk, name)()
            nodes = np.reshape(cell.GetParametricCoords(), (-1, 3))
            if "Pyramid" in name:
                corners = np.array([*np.c_[SQUARE, [0] * 4], (0, 0, 1)])
                edges = [(0, 1), (1, 2), (2, 3), (3, 0), (0, 4), (1, 4), (2, 4), (3, 4)]
                faces = [(0, 1, 2, 3), (0, 1, 4), (1, 2, 4), (2, 3, 4), (3, 0, 4), range(5)]
                nodes = [*corners, *(corners[list(ids)].mean(0) for ids in edges + faces)]
                nodes = nodes[:cell.GetNumberOfPoints()]
            outline = triangle if any(map(name.count, ("Triangle", "Tetra", "Wedge"))) else SQUARE
            scale = 1 - HEIGHT if "Tetra" in name or "Pyramid" in name else 1
            yield name, mesh_of(kind, nodes), scale * np.array(outline)
    yield "concave polyhedron", polyhedron(L_SHAPE), L_SHAPE
    for turn in range(4):
        yield f"concave quad {turn}", mesh_of(vtk.VTK_QUAD, np.roll(dart, turn, 0)), dart
    yield "uneven Lagrange", uneven_lagrange(), SQUARE
