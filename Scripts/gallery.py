"""Makes one labelled sheet from the pictures of each example, and the page that shows them."""

import ast
import math
import os
import pathlib
import shutil
import subprocess

from PIL import Image, ImageDraw

ROOT = pathlib.Path(__file__).resolve().parents[1]
SHEET_WIDTH, GAP, LABEL_HEIGHT = 1200, 6, 16
#: The page's sections, with their examples.
SECTIONS = {
    "A flow": "layers_cover lic_surface motion_loop lic_volume textured_streamlines",
    "Stress and diffusion": "stress_fabric packed_volume packed_stress packed_glyphs",
    "Several quantities at once": "layers_effects layers_lic_figures field_singularities "
                                  "synthesis_operators synthesis_weave pups_data",
    "Choosing a texture": "lic_methods lic_noise spot_noise_charges spot_noise_studies "
                          "synthesis_patterns synthesis_time",
    "Pictures and patterns": "lic_painting pups_families pups_weights packed_relaxation",
}


def pictures_of(example: pathlib.Path) -> list[pathlib.Path]:
    folder = ROOT / "build" / "gallery" / example.stem
    shutil.rmtree(folder, ignore_errors=True)
    subprocess.run(["pvpython", example, folder], check=True)
    return sorted(folder.iterdir(), key=lambda path: path.stat().st_mtime_ns)


def sheet_of(paths: list[pathlib.Path]) -> Image.Image:
    pictures = [Image.open(path).convert("RGBA") for path in paths]
    columns = len(paths) if len(paths) < 4 else min(4, math.ceil(math.sqrt(len(paths))))
    width = min(SHEET_WIDTH // columns, max(picture.width for picture in pictures))
    for picture in pictures:
        picture.thumbnail((width, width), Image.LANCZOS)
    height = max(picture.height for picture in pictures) + (LABEL_HEIGHT if len(paths) > 1 else 0)
    rows = math.ceil(len(paths) / columns)
    sheet = Image.new("RGB", (columns * (width + GAP) - GAP, rows * (height + GAP) - GAP), "white")
    names = [path.stem.split("_") for path in paths]
    shared = len(os.path.commonprefix(names))
    for index, picture in enumerate(pictures):
        left, top = index % columns * (width + GAP), index // columns * (height + GAP)
        sheet.paste(picture, (left, top), picture)
        label = " ".join(names[index][shared:]).capitalize()
        ImageDraw.Draw(sheet).text((left + 2, top + picture.height + 2), label, "black")
    return sheet


def entry(example: pathlib.Path, sheets: pathlib.Path) -> str:
    """Runs an example, saves its sheet, and returns its part of the page."""
    pictures = pictures_of(example)
    name = example.stem + (".gif" if pictures[0].suffix == ".gif" else ".jpg")
    if name.endswith(".gif"):
        shutil.copy(pictures[0], sheets / name)
    else:
        sheet_of(pictures).save(sheets / name, quality=80)
    caption = ast.get_docstring(ast.parse(example.read_text()))
    return f"![](gallery/{name})\n\n{caption} [Script](../Examples/{example.name})\n"


def main() -> None:
    listed = " ".join(SECTIONS.values()).split() + ["common"]
    if missing := {path.stem for path in ROOT.glob("Examples/*.py")} - set(listed):
        raise SystemExit(f"Add {', '.join(missing)} to SECTIONS.")
    sheets = ROOT / "docs" / "gallery"
    shutil.rmtree(sheets, ignore_errors=True)
    sheets.mkdir()
    page = ["# Gallery\n\n`Scripts/gallery.sh` makes this page by running `Examples/` on the "
            "project's own data.\n"]
    for title, names in SECTIONS.items():
        page.append(f"## {title}\n")
        page += [entry(ROOT / "Examples" / f"{name}.py", sheets) for name in names.split()]
    (ROOT / "docs" / "gallery.md").write_text("\n".join(page))


if __name__ == "__main__":
    main()
