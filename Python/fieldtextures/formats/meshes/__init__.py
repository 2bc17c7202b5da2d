"""The files that are left to VTK, PyVista or ParaView."""
