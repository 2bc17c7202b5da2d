"""Further formats as xarray Datasets. Each module has load(path, wanted); a library reads."""
