"""Writes one small mesh with one field in many formats, from the formats' own definitions.

Each function gives the files' contents by name, with the file to open first."""

import io
import pathlib
import struct
import tempfile
import zlib

import netCDF4
import numpy as np

#: Enough faces for several of the batches in which a PLY file is checked.
NX, NY = 50, 46
_Y, _X = np.mgrid[:NY, :NX].reshape(2, -1)
POINTS = np.c_[_X, _Y, 0 * _X].astype(np.float32)
FIELD = np.c_[_Y + 0.25, 1.5 - _X, 0 * _X].astype(np.float32)
QUADS = np.flatnonzero((_X < NX - 1) & (_Y < NY - 1))[:, None] + [0, 1, NX + 1, NX]
#: The same mesh with each seventh cell split, so that the rows of faces differ in length.
MIXED = [face for at, quad in enumerate(QUADS.tolist())
         for face in ([quad] if at % 7 else [quad[:3], quad[2:] + quad[:1]])]
NODES, CELLS = len(POINTS), len(QUADS)


def rows(table, form="{:g} "):
    return "".join("".join(map(form.format, np.ravel(row).tolist())).rstrip() + "\n"
                   for row in table)


def ply(form):
    """With comments, and with an element and a property that no reader wants."""
    header = (f"ply\nformat {form} 1.0\ncomment element face 99999\nobj_info a\n"
              f"element vertex {NODES}\n"
              + "".join(f"property float {name}\n" for name in "x y z nx ny nz".split())
              + f"element face {len(MIXED)}\nproperty list uchar int vertex_indices\n"
              "property short flag\nelement edge 2\nproperty int vertex1\nproperty int vertex2\n"
              "end_header\n")
    if form == "ascii":
        return {"a.ply": header + rows(np.c_[POINTS, FIELD]) + rows(
            [len(face), *face, 7] for face in MIXED) + "0 1\n1 2\n"}
    order = ">" if "big" in form else "<"
    return {"a.ply": header.encode() + np.c_[POINTS, FIELD].astype(order + "f4").tobytes()
            + b"".join(struct.pack(f"{order}B{len(face)}ih", len(face), *face, 7) for face in MIXED)
            + struct.pack(order + "4i", 0, 1, 1, 2)}


def stl(binary):
    triangles = POINTS[np.r_[QUADS[:, :3], QUADS[:, [2, 3, 0]]]]
    if binary:
        return {"a.stl": b"made here".ljust(80) + struct.pack("<i", len(triangles)) + b"".join(
            bytes(12) + each.tobytes() + bytes(2) for each in triangles)}
    return {"a.stl": "solid a\n" + "".join(
        "facet normal 0 0 1\nouter loop\n" + "vertex {} {} {}\n".format(*each[0])
        + "vertex {} {} {}\n".format(*each[1]) + "vertex {} {} {}\n".format(*each[2])
        + "endloop\nendfacet\n" for each in triangles.tolist()) + "endsolid\n"}


def legacy_vtk():
    return {"a.vtk": f"# vtk DataFile Version 3.0\na\nASCII\nDATASET POLYDATA\nPOINTS {NODES} float"
            f"\n{rows(POINTS)}POLYGONS {CELLS} {5 * CELLS}\n{rows(np.c_[[4] * CELLS, QUADS])}"
            f"POINT_DATA {NODES}\nVECTORS v float\n{rows(FIELD)}"}


def avs():
    cells = "".join(f"{at} 1 quad {rows([quad])}" for at, quad in enumerate(QUADS + 1, 1))
    ids = np.arange(NODES) + 1
    return {"a.inp": f"# a\n{NODES} {CELLS} 3 0 0\n{rows(np.c_[ids, POINTS])}{cells}1 3\nv, m\n"
            + rows(np.c_[ids, FIELD])}


def byu():
    return {"a.g": f"1 {NODES} {CELLS} {4 * CELLS}\n1 {CELLS}\n{rows(POINTS)}"
            + rows((QUADS + 1) * [1, 1, 1, -1])}


def tecplot(elements):
    """In blocks, and with a variable in the cells."""
    zone = (f"N={NODES}, E={CELLS}, ZONETYPE=FEQUADRILATERAL" if elements else f"I={NX}, J={NY}")
    return {"a.dat": f'VARIABLES = "X", "Y", "U", "V", "P"\nZONE T="a", {zone}, DATAPACKING=BLOCK, '
            "VARLOCATION=([5]=CELLCENTERED)\n" + rows(np.r_[POINTS.T[:2], FIELD.T[:2]].reshape(
                -1, 5)) + rows(np.ones(CELLS)) + rows(QUADS + 1) * elements}


def meta_image(name, compressed=False):
    values = zlib.compress(FIELD.tobytes()) if compressed else FIELD.tobytes()
    header = (f"ObjectType = Image\nNDims = 2\nBinaryData = True\nDimSize = {NX} {NY}\n"
              + f"CompressedData = True\nCompressedDataSize = {len(values)}\n" * compressed
              + "ElementNumberOfChannels = 3\nElementType = MET_FLOAT\nElementDataFile = ")
    return ({name: f"{header}LOCAL\n".encode() + values} if name.endswith(".mha")
            else {name: header + "a.raw\n", "a.raw": values})


def _netcdf(form, fill):
    with tempfile.TemporaryDirectory() as folder:
        with netCDF4.Dataset(path := pathlib.Path(folder, "a.nc"), "w", format=form) as file:
            fill(file)
        return path.read_bytes()


def netcdf(form):
    """Two steps of short integers, whose records need padding."""
    def fill(file):
        for name, size in (("time", None), ("y", 5), ("x", 7)):
            file.createDimension(name, size)
        file.title = "odd"
        for name in "uv":
            file.createVariable(name, "i2", ("time", "y", "x"))[:] = np.ones((2, 5, 7))
    return {"a.nc": _netcdf(form, fill)}


def exodus(variables=3):
    def fill(file):
        file.setncatts(dict(api_version=np.float32(5), version=np.float32(5), title="a",
                            floating_point_word_size=np.int32(4), file_size=np.int32(1)))
        for name, size in dict(time_step=None, len_string=33, len_line=81, four=4, num_dim=3,
                               num_nodes=NODES, num_elem=CELLS, num_el_blk=1, num_nod_var=variables,
                               num_el_in_blk1=CELLS, num_nod_per_el1=4).items():
            file.createDimension(name, size)

        def add(name, kind, dimensions, values, /, **attributes):
            variable = file.createVariable(name, kind, dimensions.split())
            variable.setncatts(attributes)
            variable[:] = values

        add("eb_status", "i4", "num_el_blk", [1])
        add("eb_prop1", "i4", "num_el_blk", [1], name="ID")
        add("connect1", "i4", "num_el_in_blk1 num_nod_per_el1", QUADS + 1, elem_type="SHELL4")
        add("name_nod_var", "S1", "num_nod_var len_string",
            np.resize(np.array(["vX", "vY", "vZ"], "S33").view("S1"), (variables, 33)))
        add("time_whole", "f4", "time_step", [0])
        for axis, name in enumerate("xyz"):
            add("coord" + name, "f4", "num_nodes", POINTS[:, axis])
        for each in range(variables):
            add(f"vals_nod_var{each + 1}", "f4", "time_step num_nodes", FIELD[None, :, each % 3])
    return {"a.ex2": _netcdf("NETCDF3_64BIT_OFFSET", fill)}


def xdmf(hdf):
    def fill(file):
        for name, size in (("z", 1), ("y", NY), ("x", NX), ("c", 3)):
            file.createDimension(name, size)
        file.createVariable("v", "f4", tuple("zyxc"))[:] = FIELD.reshape(1, NY, NX, 3)
    item = '<DataItem Dimensions="{}" Format="{}">{}</DataItem>\n'.format
    values = item(f"1 {NY} {NX} 3", *(("HDF", "a.h5:/v") if hdf else ("Binary", "a.bin")))
    return {"a.xdmf": '<?xml version="1.0"?>\n<Xdmf Version="2.0"><Domain><Grid GridType='
            '"Collection" CollectionType="Temporal"><Grid Name="a"><Time Value="0"/>\n'
            f'<Topology TopologyType="3DCoRectMesh" Dimensions="1 {NY} {NX}"/>\n<Geometry '
            f'GeometryType="ORIGIN_DXDYDZ">{item(3, "XML", "0 0 0")}{item(3, "XML", "1 1 1")}'
            f'</Geometry><Attribute Name="v" AttributeType="Vector" Center="Node">{values}'
            "</Attribute></Grid></Grid></Domain></Xdmf>\n",
            **({"a.h5": _netcdf("NETCDF4", fill)} if hdf else {"a.bin": FIELD.tobytes()})}


def ensight(form, cells="quad4"):
    """Two steps. `form` is "text", "<", ">" or "fortran", and `cells` may be "nsided" or
    "block"."""
    def written(*items):
        file = io.BytesIO()
        for item in items:
            if form == "text":
                table = [item] if isinstance(item, tuple) else item
                file.write((item + "\n" if isinstance(item, str) else rows(
                    table, "{:12.5e}" if getattr(item, "dtype", 0) == "f4" else "{:10}")).encode())
                continue
            order = ">" if form == ">" else "<"
            record = item.encode().ljust(80) if isinstance(item, str) else np.hstack(item).astype(
                order + ("f4" if getattr(item, "dtype", 0) == "f4" else "i4")).tobytes()
            mark = struct.pack("<i", len(record)) * (form == "fortran")
            file.write(mark + record + mark)
        return file.getvalue()

    faces = [np.add(face, 1) for face in MIXED] if cells == "nsided" else QUADS + 1
    part = (["block", (NX, NY, 1), *POINTS.T] if cells == "block" else [
        "coordinates", [NODES], np.arange(NODES) + 1, *POINTS.T, cells, [len(faces)],
        np.arange(len(faces)) + 1, *[list(map(len, faces))] * (cells == "nsided"), faces])
    ids = "off" if cells == "block" else "given"
    field = written("v", "part", [1], "block" if cells == "block" else "coordinates", *FIELD.T)
    return {"a.case": "FORMAT\ntype: ensight gold\n\n# a comment\nGEOMETRY\nmodel: a.geo\n\n"
            "VARIABLE\nvector per node: 1 v a*.vel\n\nTIME\ntime set: 1\nnumber of steps: 2\n"
            "filename start number: 0\nfilename increment: 1\ntime values:\n0\n1\n",
            "a.geo": written(*{"text": [], "fortran": ["Fortran Binary"]}.get(form, ["C Binary"]),
                             "a", "b", f"node id {ids}", f"element id {ids}", "extents",
                             np.float32([[0, NX], [0, NY], [-1, 0]]), "part", [1], "wall", *part),
            "a0.vel": field, "a1.vel": field}
