#pragma once

namespace ft
{

/// The point array of a sparse volume, whose contour at `streakLevel` is the skin of its streaks.
/// It starts as a copy of Texture, and outlasts the layers that replace that.
constexpr const char* streaksName = "Streaks";
constexpr double streakLevel = 0.5;

} // namespace ft
