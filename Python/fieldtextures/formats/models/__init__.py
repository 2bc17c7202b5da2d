"""The unstructured meshes of ocean, river and weather models, from an xarray Dataset."""
