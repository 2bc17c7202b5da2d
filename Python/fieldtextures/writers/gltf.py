"""Writes polygons as glTF 2.0, with their texture or their colours."""

import base64
import json
import pathlib
import struct
from typing import Any

import numpy as np

from .. import _core
from ..model.result import Result
from ..support.arrays import Array
from .png import pixels_of, png_of

FLOAT, UNSIGNED_INT = 5126, 5125
VERTICES, INDICES = 34962, 34963
LINEAR, CLAMP_TO_EDGE = 9729, 33071
LINES, UNLIT = 1, "KHR_materials_unlit"


class _Scene:
    """The JSON document, and the one buffer that it describes."""

    def __init__(self, generator: str) -> None:
        self.data = bytearray()
        self.document: dict[str, Any] = {
            "asset": {"version": "2.0", "generator": generator}, "scene": 0,
            "scenes": [{"nodes": [0]}], "bufferViews": [], "accessors": []}

    def view(self, content: bytes, **more: int) -> int:
        views = self.document["bufferViews"]
        views.append({"buffer": 0, "byteOffset": len(self.data), "byteLength": len(content),
                      **more})
        self.data += content + bytes(-len(content) % 4)
        return len(views) - 1

    def accessor(self, values: Array) -> int:
        """Of indices, or of one row for each vertex."""
        rows = values.ndim > 1
        # The format allows no NaN.
        values = np.nan_to_num(values.astype("<f4" if rows else "<u4"))
        entry = {"bufferView": self.view(values.tobytes(), target=VERTICES if rows else INDICES),
                 "componentType": FLOAT if rows else UNSIGNED_INT, "count": len(values),
                 "type": f"VEC{values.shape[1]}" if rows else "SCALAR"}
        if rows:
            entry.update(min=values.min(0).tolist(), max=values.max(0).tolist())
        self.document["accessors"].append(entry)
        return len(self.document["accessors"]) - 1

    def save(self, path: pathlib.Path) -> None:
        binary = path.suffix.lower() == ".glb"
        self.document["buffers"] = [{"byteLength": len(self.data)}]
        if not binary:
            self.document["buffers"][0]["uri"] = ("data:application/octet-stream;base64,"
                                                  + base64.b64encode(self.data).decode())
        text = json.dumps(self.document).encode()
        text += b" " * (-len(text) % 4)
        head = struct.pack("<4sIII4s", b"glTF", 2, 28 + len(text) + len(self.data), len(text),
                           b"JSON")
        path.write_bytes(head + text + struct.pack("<I4s", len(self.data), b"BIN") + self.data
                         if binary else text)


def triangles_of(ids: Array, offsets: Array) -> Array:
    """Fans out each polygon from its first corner."""
    first = np.repeat(offsets[:-1], np.diff(offsets))
    last = np.flatnonzero(np.arange(len(ids)) > first + 1)
    return np.stack([ids[first[last]], ids[last - 1], ids[last]], -1)


def _is_ball(corners: Array) -> bool:
    """A sphere has the greatest volume for its area."""
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2
    area = np.linalg.norm(normals, axis=1).sum()
    return bool(np.sum(normals * corners[:, 0]) / 3 > 0.95 * area * np.sqrt(area / (36 * np.pi)))


def _wire_ends(result: Result) -> Array:
    """Of the slices' edges and the solid's creases. Its silhouette would depend on the viewer."""
    edges, bends = (np.reshape(result.field_data.get(name, ()), (-1, vectors, 3))
                    for name, vectors in (("SliceEdges", 2), ("SolidOutline", 4)))
    creases = bends[(bends[:, 2] == -bends[:, 3]).all(1), :2]
    return np.concatenate([edges, creases]).reshape(-1, 3)


def _glyph_inks(result: Result) -> Array:
    """For glyphs that have no colours, those of a view: by any magnitude, on a light grey part."""
    values = result.arrays.get("Magnitude", np.zeros(len(result.arrays["MajorAxis"])))
    low, high = _core.color_range(values.astype(np.float32).reshape(1, -1)) or (0, 1)
    shares = np.nan_to_num((values - low) / ((high - low) or 1)).clip(0, 1)
    table = np.array([_core.magnitude_ink(share) for share in np.linspace(0, 1, 256)])
    inks = table[np.rint(255 * shares).astype(int)]
    return np.where(np.reshape(result.arrays.get("Part", 0), (-1, 1)), 0.85, inks)


def write_gltf(result: Result, path: pathlib.Path, stamp: str = "") -> None:
    """As one file, which is binary if its name ends in .glb."""
    if (result.points is None or result.cell_ids is None or result.cell_offsets is None
            or not result.cell_ids.size):
        raise ValueError(f"Cannot write {path.name}, because the result has no polygons.")
    scene = _Scene(stamp or "FieldTextures")
    # Single precision suffices around the middle, however far out the surface lies.
    middle = (np.nanmin(result.points, 0).astype(float) + np.nanmax(result.points, 0)) / 2
    attributes = {"POSITION": scene.accessor(result.points - middle)}
    if "Normals" in result.arrays:
        attributes["NORMAL"] = scene.accessor(result.arrays["Normals"])
    surface: dict[str, Any] = {"metallicFactor": 0, "roughnessFactor": 1}
    triangles = triangles_of(result.cell_ids.ravel(), result.cell_offsets.ravel())
    # Through a globe's open land, the far side would pass for data that lies there.
    material = {"pbrMetallicRoughness": surface,
                "doubleSided": not _is_ball(result.points[triangles] - middle)}
    if atlas := result.atlas():
        # glTF counts a picture's rows from the top.
        attributes["TEXCOORD_0"] = scene.accessor(result.arrays["TCoords"] * [1, -1] + [0, 1])
        pixels = pixels_of(atlas)
        surface["baseColorTexture"] = {"index": 0}
        material["alphaMode"] = "MASK" if pixels.shape[2] % 2 == 0 else "OPAQUE"
        # No mipmaps, which would mix the atlas's charts.
        scene.document.update(
            images=[{"bufferView": scene.view(png_of(pixels)), "mimeType": "image/png"}],
            samplers=[{"magFilter": LINEAR, "minFilter": LINEAR, "wrapS": CLAMP_TO_EDGE,
                       "wrapT": CLAMP_TO_EDGE}], textures=[{"source": 0, "sampler": 0}])
    elif "Color" in result.arrays or "MajorAxis" in result.arrays:
        colors = result.arrays["Color"] / 255 if "Color" in result.arrays else _glyph_inks(result)
        # Unlike textures, the colours of vertices are linear in light.
        attributes["COLOR_0"] = scene.accessor(colors ** 2.2)
    indices = scene.accessor(triangles.ravel())
    materials, parts = [material], [{"attributes": attributes, "indices": indices, "material": 0}]
    if len(ends := _wire_ends(result)):
        unlit: dict[str, Any] = {"extensions": {UNLIT: {}}}
        scene.document["extensionsUsed"] = [UNLIT]
        # Light would only darken slices. The grey of the lines shows on white and on black.
        material.update(unlit if atlas else {})
        materials.append({"pbrMetallicRoughness": {"baseColorFactor": [0.3, 0.3, 0.3, 1]}, **unlit})
        parts.append({"attributes": {"POSITION": scene.accessor(ends - middle)}, "mode": LINES,
                      "indices": scene.accessor(np.arange(len(ends))), "material": 1})
    scene.document.update(nodes=[{"mesh": 0, "translation": middle.tolist()}], materials=materials,
                          meshes=[{"primitives": parts}])
    scene.save(path)
