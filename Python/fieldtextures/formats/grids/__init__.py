"""netCDF, NIfTI and NRRD files, and xarray's labelled arrays."""
