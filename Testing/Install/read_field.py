"""pvpython read_field.py FILE [PLUGIN [PORT]]: makes a texture through Field Reader, or fails.

It leaves it to the plugin to find the Python package. PORT is that of a server on this machine.
"""

import sys

from paraview import simple

file, *more = sys.argv[1:]
if more[1:]:
    simple.Connect("127.0.0.1", int(more[1]))
    simple.LoadPlugin(more[0], remote=True)
if more:
    simple.LoadPlugin(more[0], remote=False, ns=vars(simple))
lic = simple.LineIntegralConvolution(Input=simple.FieldReader(FileName=file), Resolution=32)
lic.UpdatePipeline()
assert lic.GetDataInformation().GetNumberOfPoints() == 32 * 32
