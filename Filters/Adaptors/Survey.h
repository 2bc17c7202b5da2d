#pragma once

#include "Adaptors/FieldChoice.h"
#include "Adaptors/Shape.h"

namespace ft
{

/// What a filter takes from its input.
enum class InputUse
{
  Field,  ///< the chosen field; blocks without it are ignored
  Domain, ///< only the region that the cells cover
  Points  ///< only the bounds of the points
};

/// What an input holds and where it lies, kept until the input changes.
class Survey
{
public:
  /// Collective. `wholeImage` gives an image's extent when only a part of it was asked for.
  /// Changes are looked for in `produced`, from producedData(), if it is given.
  void update(vtkDataObject* input, InputUse use, const FieldChoice& field,
              const std::optional<Box>& wholeImage, const Ranks& ranks, const Execution& execution,
              vtkDataObject* produced = nullptr);

  /// Whether there is a region to fill, as opposed to mere points or no input at all.
  bool hasDomain() const { return hasDomain_; }
  /// This rank's blocks that count.
  const Blocks& blocks() const { return blocks_; }
  const Catalog& catalog() const { return catalog_; }
  const Shape& shape() const { return shape_; }
  /// Changes whenever any of the above does.
  Index version() const { return version_; }

private:
  bool hasDomain_ = false;
  Blocks blocks_;
  Catalog catalog_;
  Shape shape_;
  std::string signature_;
  Index version_ = 0;
};

} // namespace ft
