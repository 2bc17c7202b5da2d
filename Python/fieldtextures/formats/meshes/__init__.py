"""The files that are left to VTK, PyVista, ParaView or meshio."""
