#pragma once

namespace ft
{

/// Lets ParaView's Python import Field Reader's module, which lies in `python/` beside the plugin.
/// It does not start Python.
void addReaderToPythonPath();

} // namespace ft
