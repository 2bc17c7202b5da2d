#pragma once

#include "Core/Geometry/InputGeometry.h"
#include "Core/Sampling/FieldChoice.h"

namespace ft
{

/// What a filter takes from its input.
enum class InputUse
{
  Field,  ///< the chosen field; blocks without it are ignored
  Domain, ///< only the region that the cells cover
  Points  ///< only the bounds of the points
};

/// An input with the list of its arrays and its geometry, which are kept until it changes.
class MeasuredInput
{
public:
  /// Collective. There is no `input` if the filter has none connected.
  void update(std::optional<Dataset> input, InputUse use, const FieldChoice& field,
              const Ranks& ranks, const Execution& execution);

  /// Whether there is a region to fill, as opposed to mere points or no input at all.
  bool hasDomain() const { return hasDomain_; }
  /// This rank's blocks that count.
  const Blocks& blocks() const { return blocks_; }
  const Arrays& figures() const { return figures_; }
  const Catalog& catalog() const { return catalog_; }
  const InputGeometry& geometry() const { return geometry_; }
  /// Changes whenever any of the above does.
  Index version() const { return version_; }

private:
  void measure(const Dataset& input, InputUse use, const Ranks& ranks, const Execution& execution);

  bool hasDomain_ = false;
  Blocks blocks_;
  /// See closingCells().
  Blocks closure_;
  Arrays figures_;
  Catalog catalog_;
  InputGeometry geometry_;
  std::string signature_;
  Index version_ = 0;
};

} // namespace ft
