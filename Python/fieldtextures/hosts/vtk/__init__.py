"""Between NumPy's arrays and the datasets of any version of VTK."""
