"""Makes one labelled sheet from the pictures of each example, and the page that shows them."""

import ast
import math
import pathlib
import shutil
import subprocess

from PIL import Image, ImageDraw

ROOT = pathlib.Path(__file__).resolve().parents[1]
SHEET_WIDTH, GAP, LABEL_HEIGHT = 1200, 6, 16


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
    for index, (path, picture) in enumerate(zip(paths, pictures)):
        left, top = index % columns * (width + GAP), index // columns * (height + GAP)
        sheet.paste(picture, (left, top), picture)
        ImageDraw.Draw(sheet).text((left + 2, top + picture.height + 2), path.stem, "black")
    return sheet


def main() -> None:
    sheets = ROOT / "docs" / "gallery"
    shutil.rmtree(sheets, ignore_errors=True)
    sheets.mkdir()
    page = ["# Gallery\n\n`Scripts/gallery.sh` makes this page by running `Examples/` on the "
            "project's own data.\n"]
    for example in sorted(set((ROOT / "Examples").glob("*.py")) - {ROOT / "Examples/common.py"}):
        pictures = pictures_of(example)
        name = example.stem + (".gif" if pictures[0].suffix == ".gif" else ".jpg")
        if name.endswith(".gif"):
            shutil.copy(pictures[0], sheets / name)
        else:
            sheet_of(pictures).save(sheets / name, quality=80)
        caption = ast.get_docstring(ast.parse(example.read_text()))
        page.append(f"## [{example.name}](../Examples/{example.name})\n\n{caption}\n\n"
                    f"![{example.stem}](gallery/{name})\n")
    (ROOT / "docs" / "gallery.md").write_text("\n".join(page))


if __name__ == "__main__":
    main()
