#pragma once

namespace ft
{

/// The point array of a sparse volume, whose contour at `streakLevel` is the skin of its streaks.
/// It starts as a copy of Texture, and outlasts the layers that replace that.
constexpr const char* streaksName = "Streaks";
constexpr double streakLevel = 0.5;

/// Only these voxels show, so only their values decide which ones are outliers to a colour map.
constexpr bool isInStreak(double value) { return value >= streakLevel; }

} // namespace ft
