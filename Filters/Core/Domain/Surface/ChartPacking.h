#pragma once

#include "Core/Runtime/Execution.h"

namespace ft
{

/// A chart's texels: the first and the last in each of its rows.
struct Outline
{
  int width = 0;
  std::vector<std::pair<int, int>> rows;
};

/// Where an outline's corner goes, after it has perhaps been given half a turn.
struct ChartPlace
{
  int x = 0;
  int y = 0;
  bool turned = false;
};

/// Slides charts in from the right, the largest first, each where it leaves the least gap (after
/// Levy and others, "Least Squares Conformal Maps", 2002). Returns the box that holds them all.
Box packCharts(const std::vector<Outline>& outlines, std::vector<ChartPlace>& places,
               const Execution& execution);

} // namespace ft
