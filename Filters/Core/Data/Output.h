#pragma once

#include "Core/Data/Dataset.h"

namespace ft
{

/// Cells of one kind among an output's points.
struct Cells
{
  enum class Kind
  {
    Vertices,
    Lines,
    Polygons
  };

  Kind kind = Kind::Vertices;
  /// The point ids of each cell, one cell after another.
  Array ids;
  /// Where each cell starts in `ids`, and where the last one ends. Only polygons have these.
  Array offsets;
};

/// What a filter makes for one port: an image, points with cells, or with neither a table.
struct Output
{
  /// Replaces an array of the same name, whose role it takes over unless it is given one.
  void add(Array array, Role role = Role::None);
  /// Adds the valid mask, and blanks the points without data so that viewers draw holes.
  void addValidMask(Raster<std::uint8_t> valid);
  void addFieldValue(const std::string& name, double value)
  {
    fieldData.push_back(Array::of(name, std::vector{value}));
  }
  /// Gives the output these points, each as a vertex.
  void setVertices(const std::vector<Vec3>& positions);
  /// Takes three point ids for each triangle.
  void setTriangles(Array ids);

  /// This output as the input of another filter.
  Dataset asDataset() const;

  std::optional<ImageGeometry> image;
  /// The image's points that are no mere copies of a neighbouring piece's, if some are.
  std::optional<Box> core;
  Array points;
  Cells cells;
  /// On the points or the cells, or the table's columns.
  Arrays arrays;
  /// See Dataset. One without values removes what an earlier filter has left under its name.
  Arrays fieldData;
};

using Outputs = std::vector<Output>;

} // namespace ft
