"""`fieldtextures setup-paraview`: makes a ParaView load the Python plugin when it starts."""

import json
import os
import pathlib
import shutil
import subprocess
import sys
from typing import Optional

from .python_plugin import proxy_xml

PLUGIN = '''"""Written by `fieldtextures setup-paraview`. Delete this file to remove the filters."""
import runpy

globals().update(runpy.run_path({plugin!r}, run_name=__name__))
'''

CLASSES = '''"""Written by `fieldtextures setup-paraview`, for FieldTexturesPython.xml."""
import sys

sys.path.append({site!r})

from fieldtextures.paraview_classes import *
'''

QUESTION = """import json, site, sys
try:
    import paraview.detail.pythonalgorithm
    loads_python = True
except ImportError:
    loads_python = False
print(json.dumps(["%d.%d" % sys.version_info[:2], loads_python, site.getusersitepackages()]))
"""


def _pvpython(place: Optional[str]) -> pathlib.Path:
    """From ParaView's folder or one of its programs, or else from PATH."""
    found = pathlib.Path(place or shutil.which("pvpython") or "")
    folders = [found.resolve().parent] if found.is_file() else [
        found, found / "bin", found / "Contents" / "bin"] * bool(place)
    for folder in folders:
        if program := shutil.which("pvpython", path=folder):
            return pathlib.Path(program)
    raise OSError(f"There is no pvpython {'in ' + place if place else 'on PATH'}. Give the folder "
                  "that ParaView was unpacked to.")


def set_up(place: Optional[str], folder: Optional[str]) -> list[pathlib.Path]:
    """Returns the files that it wrote."""
    program = _pvpython(place)
    # A ParaView that uses the system's Python takes its library from the first one on PATH.
    environment = {**os.environ, "PATH": f"{program.parent}{os.pathsep}{os.environ['PATH']}"}
    answer = subprocess.run([program, "-c", QUESTION], capture_output=True, text=True,
                            env=environment)
    if answer.returncode or not answer.stdout.split():
        raise OSError(f"{program} does not run: {answer.stderr.strip()}")
    theirs, loads_python, own_packages = json.loads(answer.stdout.splitlines()[-1])
    ours = f"{sys.version_info[0]}.{sys.version_info[1]}"
    if theirs != ours:
        raise OSError(f"That ParaView has Python {theirs}, and this package is for {ours}. Install "
                      f"fieldtextures for Python {theirs}, and run this command from there.")
    package = pathlib.Path(__file__).absolute().parents[2]
    target = pathlib.Path(folder or program.parent / "plugins") / "FieldTexturesPython.py"
    files = {target: PLUGIN.format(plugin=str(package / target.name))}
    if not loads_python:
        # ParaView 5.11.0 on Python 3.11, as in Debian 12, loads no plugin that is a Python file.
        module = "fieldtextures_paraview"
        files = {
            target.with_suffix(".xml"): proxy_xml(module),
            pathlib.Path(own_packages, module + ".py"): CLASSES.format(site=str(package.parent))}
    for path, text in files.items():
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, "utf-8")
        except PermissionError:
            raise OSError(f"There is no permission to write {path}. Give --folder DIR, and add DIR "
                          "to the variable PV_PLUGIN_PATH.") from None
    return list(files)
