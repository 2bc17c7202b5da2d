"""Every filter gives the recorded bits, errors and warnings in each case of output_cases.py.

It needs only the module and its Python wrappers. To see how far two builds differ, dump the cases
with each and compare the arrays.
"""

import argparse
import pathlib
import platform
import re
import sys
import zlib

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy

from output_cases import CASES

FIXTURE = pathlib.Path(__file__).with_name("Released") / "outputs.txt"
#: Where the record was made: Debian 12. Other libraries round differently.
RECORDED_ON = ("x86_64", "glibc", "2.36")
SKIPPED = 77
ASSOCIATIONS = {"point": 0, "cell": 1, "field": 2, "row": 6}
# The C library's pow, sin and cos round differently on processors without fused multiply-add, and
# these doubles show it. They are recorded in single precision.
FROM_LIBM = re.compile(r"Superquadric.* 0\.points$|^pups.* 1\.point\.Orientation$")


def values_of(array):
    if array.IsNumeric():
        values = np.array(vtk_to_numpy(array))
        # A NaN's sign and payload mean nothing.
        return np.where(np.isnan(values), np.nan, values) if values.dtype.kind == "f" else values
    return np.array([array.GetVariantValue(i).ToString() for i in range(array.GetNumberOfValues())])


def vtk_arrays(data):
    """Coordinates, connectivity and attributes, by name."""
    if data.IsA("vtkPointSet") and data.GetNumberOfPoints():
        yield "points", data.GetPoints().GetData()
    for kind in ("Verts", "Lines", "Polys", "Strips") if data.IsA("vtkPolyData") else ():
        if (cells := getattr(data, "Get" + kind)()).GetNumberOfCells():
            yield kind + ".offsets", cells.GetOffsetsArray()
            yield kind + ".connectivity", cells.GetConnectivityArray()
    for association, number in ASSOCIATIONS.items():
        arrays = data.GetAttributesAsFieldData(number)
        for index in range(arrays.GetNumberOfArrays() if arrays else 0):
            array = arrays.GetAbstractArray(index)
            yield f"{association}.{array.GetName()}", array


def active_attributes(data):
    for association, number in ASSOCIATIONS.items():
        arrays = data.GetAttributes(number)
        for role in range(arrays.NUM_ATTRIBUTES if arrays else 0):
            if array := arrays.GetAbstractAttribute(role):
                yield f"{association} {arrays.GetAttributeTypeAsString(role)}: {array.GetName()}"


def contents(data):
    """Each part's name, values and description."""
    geometry = [*data.GetExtent(), *data.GetOrigin(), *data.GetSpacing(),
                *data.GetDirectionMatrix().GetData()] if data.IsA("vtkImageData") else []
    yield ("structure", np.array(geometry) + 0.0,
           "; ".join([data.GetClassName(), *active_attributes(data)]))
    for name, array in vtk_arrays(data):
        components = [array.GetComponentName(i) for i in range(array.GetNumberOfComponents())]
        yield name, values_of(array), f"{array.GetDataTypeAsString()} {components}"


def run(name):
    """By port and part: the description, and the values after each of the case's updates."""
    parts, messages = {}, []
    for algorithm in CASES[name](messages):
        for port in range(algorithm.GetNumberOfOutputPorts()):
            for part, values, description in contents(algorithm.GetOutputDataObject(port)):
                if FROM_LIBM.search(f"{name} {port}.{part}"):
                    values = values.astype(np.float32)
                parts.setdefault(f"{port}.{part}", []).extend([np.array(description), values])
    if messages:
        parts["messages"] = [np.array(messages)]
    return parts


def checksum(arrays):
    return "%08x" % zlib.crc32(b"".join(f"{each.shape}".encode() + each.tobytes()
                                        for each in arrays))


def read_fixture():
    """A line that starts with # names the columns of the cases below it."""
    recorded = {}
    for line in FIXTURE.read_text().splitlines():
        first, *rest = line.split("\t")
        if first == "#":
            columns = rest
        else:
            recorded[first] = dict(zip(columns, rest))
    return recorded


def write_fixture(recorded):
    tables = {}
    for name, sums in sorted(recorded.items()):
        columns = sorted(sums)
        tables.setdefault("\t".join(["#", *columns]), []).append(
            "\t".join([name, *map(sums.get, columns)]))
    FIXTURE.write_text("".join("\n".join([head, *rows, ""])
                               for head, rows in sorted(tables.items())))


def differences(old, new):
    for part in sorted({*old, *new}):
        if old.get(part) != new.get(part):
            yield part + (" (new)" if part not in old else " (gone)" if part not in new else "")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pattern", nargs="?", default="",
                        help="a regular expression; only cases whose names hold it run")
    parser.add_argument("--rewrite", action="store_true", help="record these cases anew")
    parser.add_argument("--dump", metavar="FOLDER", type=pathlib.Path,
                        help="write each case's arrays there, as a .npz file")
    options = parser.parse_args()
    recorded = read_fixture()
    names = sorted(filter(re.compile(options.pattern).search, {*CASES, *recorded}))
    if not names:
        parser.error("no case matches the pattern")
    changed = 0
    for name in names:
        parts = run(name) if name in CASES else {}
        sums = {part: checksum(arrays) for part, arrays in parts.items()}
        if different := list(differences(recorded.pop(name, {}), sums)):
            changed += 1
            print(f"{name}: {', '.join(different)}", flush=True)
            if "messages" in parts and any(part.startswith("messages") for part in different):
                print("   ", *parts["messages"][0])
        if sums:
            recorded[name] = sums
        if options.dump:
            options.dump.mkdir(parents=True, exist_ok=True)
            np.savez(options.dump / (name.replace("/", "_") + ".npz"), **{
                f"{part}:{index // 2}{'' if index % 2 else ':text'}": array
                for part, arrays in parts.items() for index, array in enumerate(arrays)})
    print(f"{changed} of {len(names)} cases differ from the record.")
    if options.rewrite:
        write_fixture(recorded)
    elif changed and (platform.machine(), *platform.libc_ver()) != RECORDED_ON:
        print("The record is from another system, so this proves nothing; see test_state.py.")
        return SKIPPED
    return changed and not options.rewrite


if __name__ == "__main__":
    sys.exit(int(main()))
