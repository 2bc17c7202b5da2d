"""The filters and Field Reader as a Python plugin, for a ParaView without the compiled one.

`fieldtextures setup-paraview` writes the few lines that make ParaView load this.
"""

from typing import Any
from xml.etree import ElementTree

from ...configuration import PROXY_XML, READER_XML, VERSION

#: What only the compiled plugin can do: look at the camera, and place its plane's widget.
LEFT_OUT = ("FollowView", "DefaultPlane")

#: The ordinary displays, but showing the active scalars as they are: grey or colour.
DISPLAYS = {"FieldTextureDisplay": "UniformGridRepresentation",
            "TextureLayersDisplay": "UniformGridRepresentation"}


def _rewrite(each: ElementTree.Element) -> None:
    """Puts a property in terms that any ParaView knows."""
    name = each.attrib["name"]
    if each.find("EnumerationDomain") is not None:
        each.set("command", "Set" + name)
    for domain in each.findall("FieldArrayListDomain"):
        # ParaView's own list leaves only a property of one value at its default.
        domain.tag = "ArrayListDomain"
        default = domain.attrib.setdefault("none_string", "Auto")
        each.attrib = {key: value for key, value in each.attrib.items()
                       if key in ("name", "label", "panel_visibility")}
        each.attrib.update(command="Set" + name, number_of_elements="1", default_values=default)
    if name == "Plane":
        each.tag = "DoubleVectorProperty"
        each.attrib.update(number_of_elements="6", default_values="0 0 0 0 0 0")
        for child in [child for child in each if child.tag != "Hints"]:
            each.remove(child)
        ElementTree.SubElement(each, "Documentation").text = (
            "Where a solid input is cut: a point, and then a normal. Without a normal, the "
            "mid-plane across its thinnest axis.")


def _belongs_to_compiled_plugin(element: ElementTree.Element) -> bool:
    if element.tag == "Representation":
        return element.get("type", "").endswith("Display") and element.get("type") not in DISPLAYS
    return (element.tag in ("InitializationHelper", "NamedArrayDomain")
            or element.get("name") in LEFT_OUT or element.get("property") in LEFT_OUT
            or element.get("information_only") == "1" and "command" in element.attrib)


def proxy_xml(module: str = "fieldtextures.paraview_classes") -> str:
    """`module` holds the classes."""
    root = ElementTree.Element("ServerManagerConfiguration")
    for group in ElementTree.fromstring(PROXY_XML).iter("ProxyGroup"):
        proxies = ElementTree.SubElement(root, "ProxyGroup", group.attrib)
        for proxy in group.iterfind("SourceProxy"):
            proxy.attrib.update({"class": f"{module}.{proxy.attrib['name']}",
                                 "si_class": "vtkSIPythonSourceProxy"})
            for parent in proxy.iter():
                for child in list(filter(_belongs_to_compiled_plugin, parent)):
                    parent.remove(child)
            for each in proxy:
                if "command" in each.attrib:
                    _rewrite(each)
            proxies.append(proxy)
    displays = ElementTree.SubElement(root, "ProxyGroup", name="representations")
    for name, base in DISPLAYS.items():
        ElementTree.SubElement(displays, "PVRepresentationProxy", {
            "name": name, "class": "vtkPVCompositeRepresentation", "base_proxyname": base,
            "base_proxygroup": "representations", "processes": "client|renderserver|dataserver"})
    root.extend(ElementTree.fromstring(
        READER_XML.replace("fieldtextures_reader", module)))
    return ElementTree.tostring(root, "unicode")


def offer(namespace: dict[str, Any]) -> None:
    """Fills a plugin's module with what ParaView looks for, unless the compiled one is loaded."""
    from paraview.modules.vtkRemotingCore import vtkPVPluginTracker
    plugins = vtkPVPluginTracker.GetInstance()
    if any(plugins.GetPluginName(index) == "FieldTextures" and plugins.GetPluginLoaded(index)
           for index in range(plugins.GetNumberOfPlugins())):
        return
    namespace["paraview_plugin_version"] = VERSION
    namespace["Proxies"] = type("Proxies", (), {"_pvsm_proxy_xml": proxy_xml()})
