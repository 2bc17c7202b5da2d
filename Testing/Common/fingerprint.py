"""Checksums of what the plugin's filters in a ParaView session give."""

import zlib

from paraview import simple

from filters import CLASSES, results_of


def plugin_filters():
    return {name: proxy for (name, _), proxy in simple.GetSources().items()
            if proxy.GetVTKClassName() in CLASSES}


def fingerprints():
    found = {}
    for name, proxy in plugin_filters().items():
        proxy.UpdatePipeline()
        arrays = results_of(proxy.GetClientSideObject())[0]
        found[name] = {str(key): zlib.crc32(values.tobytes()) for key, values in arrays.items()}
    return found
