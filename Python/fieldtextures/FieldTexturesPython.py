"""The file to load under Tools > Manage Plugins, in a ParaView without the compiled plugin."""

import os
import sys

# At the end, so that ParaView keeps its own VTK and NumPy.
sys.path.append(os.path.dirname(os.path.dirname(os.path.abspath(__file__))))

from fieldtextures.hosts.paraview.python_plugin import offer  # noqa: E402

offer(globals())
