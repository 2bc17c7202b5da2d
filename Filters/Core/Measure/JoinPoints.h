#pragma once

#include "Core/Data/Dataset.h"
#include "Core/Runtime/Ranks.h"

namespace ft
{

/// Collective: whether there are points, and no cells other than vertices.
bool isPointCloud(const Blocks& blocks, const Ranks& ranks);

struct JoinedPoints
{
  /// It owns its values. Only the root has a block, and none has if the points span no area.
  Dataset data;
  /// What to tell the user. Only the root knows.
  std::string note;
  std::vector<std::string> warnings;
};

/// Collective: the grid that points form, or else their triangulation without its wide gaps; see
/// openGaps(). `onMap` says that x is a longitude, so that a region across the date line is one
/// piece. Triangles are well shaped once y has been multiplied by `stretch`.
JoinedPoints joinPoints(const Blocks& blocks, double gapWidth, bool onMap, const Ranks& ranks,
                        const Execution& execution, double stretch = 1);

} // namespace ft
