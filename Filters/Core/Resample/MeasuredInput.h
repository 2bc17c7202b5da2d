#pragma once

#include "Core/Domain/Surface/Section.h"
#include "Core/Domain/Surface/Surface.h"
#include "Core/Interpret/BasisGuess.h"
#include "Core/Measure/JoinPoints.h"

namespace ft
{

/// What a filter takes from its input.
enum class InputUse
{
  Field,  ///< the chosen field; blocks without it are ignored
  Domain, ///< only the region that the cells or the joined points cover
  Cells,  ///< the same, without joining points
  Points  ///< only the bounds of the points
};

/// An input with the list of its arrays and its geometry, which are kept until it changes.
class MeasuredInput
{
public:
  /// Collective. There is no `input` if the filter has none connected.
  void update(std::optional<Dataset> input, InputUse use, const FieldChoice& field,
              const Ranks& ranks, const Execution& execution);

  /// Collective, after update(): replaces the blocks by the triangles of the input's surface or
  /// skin within `region`, which all go to the root. Any `sections` take the skin's place.
  Surface& takeSurface(const Bounds& region, double fillValue, const Ranks& ranks,
                       const Execution& execution, const std::vector<Section>& sections = {});
  /// Collective, between update() and takeSurface(): see skinOf().
  const SurfaceMesh& skin(const Ranks& ranks, const Execution& execution);
  /// All of the triangles that takeSurface() has made.
  const Blocks& triangles() const { return triangles_; }
  bool isScattered() const { return joined_.has_value(); }
  /// For a surface that an earlier filter has textured: adds its atlas's arrays to the catalog,
  /// and returns the atlas's size. Throws if there is none.
  Box listAtlas();
  /// That atlas as an image, if there is one.
  const Blocks& atlas() const { return atlas_; }

  /// Says what was made of a table or of mere points.
  void report(const std::function<void(const std::string&)>& note,
              const Execution& execution) const;

  /// Whether there is a region to fill, as opposed to mere points or no input at all.
  bool hasDomain() const { return hasDomain_; }
  /// This rank's blocks that count.
  const Blocks& blocks() const { return blocks_; }
  const Arrays& fieldData() const { return fieldData_; }
  const Catalog& catalog() const { return catalog_; }
  const InputGeometry& geometry() const { return geometry_; }
  const BasisHints& hints() const { return hints_; }
  /// See FieldChoice.
  double stokesZero() const { return stokesZero_; }
  /// Changes whenever any of the above does.
  Index version() const { return version_; }

  /// See openGaps().
  double gapWidth = 5;
  /// See joinPoints().
  double stretch = 1;

private:
  void measure(const Dataset& input, InputUse use, const Ranks& ranks, const Execution& execution);
  void findLevels(const FieldChoice& field, const Ranks& ranks);

  bool hasDomain_ = false;
  Blocks blocks_;
  /// Those blocks' indices, which outlast them.
  std::vector<std::shared_ptr<CellIndex>> indices_;
  /// See closingCells().
  Blocks closure_;
  /// Set if the input is mere points.
  std::optional<JoinedPoints> joined_;
  /// All of the triangles, and the version() that they were made from.
  Blocks triangles_;
  Index surfaceVersion_ = 0;
  std::vector<Section> sections_;
  double sectionFill_ = 0;
  Surface surface_;
  /// Set once `surface_` holds the part of them in that region, cut with that fill value.
  std::optional<std::pair<Bounds, double>> surfaceRegion_;
  Blocks atlas_;
  std::shared_ptr<const SurfaceMesh> skin_;
  bool isBox_ = false;
  Arrays fieldData_;
  BasisHints hints_;
  double stokesZero_ = 0;
  Catalog catalog_;
  InputGeometry geometry_;
  std::string signature_;
  Index version_ = 0;
};

} // namespace ft
