#pragma once

#include "Adaptors/Arrays.h"
#include "Adaptors/FieldSource.h"
#include "Adaptors/Update.h"

namespace ft
{

/// A texture's field array with the world width of a typical cell of the data that it shows.
constexpr const char* sourceCellSizeName = "SourceCellSize";

/// One call of vtkTextureAlgorithm::Render().
struct TextureRequest
{
  const Update& update;
  /// Covers GetFieldBox(box).
  FieldSource& source;
  /// The pixels to make; never empty.
  Box box;
  Execution execution;
};

/// A technique's result. Everything in it covers exactly the request's box.
struct Texture
{
  /// Raw values, one channel for grey or three for colour. noValue asks for neutral grey.
  Raster<float> values;
  /// Neutral grey among the raw values.
  float neutral = 0.5F;
  /// Optional: replaces the field's own flags.
  Raster<std::uint8_t> valid;
  /// Further point arrays. One named Magnitude replaces the field's.
  std::vector<vtkSmartPointer<vtkDataArray>> arrays;
};

} // namespace ft
