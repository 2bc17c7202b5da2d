#pragma once

#include "Core/Engine/ExemplarFilter.h"
#include "Core/Techniques/Lines/Placement.h"
#include "Core/Techniques/Lines/Ribbons.h"

namespace ft
{

/// Evenly spaced, thick streamlines that carry an exemplar; see docs/textured-streamlines.md.
class StreamlinesFilter : public ExemplarFilter
{
public:
  /// What a second set of ribbons follows.
  enum class Weave
  {
    None,
    Angle,
    SecondField,
    /// Both families of a stress, and one set of any other field.
    Auto
  };

  StreamlinesFilter();

  /// The filter fills in some of these options, such as the width and the seed, from its other
  /// members.
  streamlines::PlacementOptions placement;
  streamlines::RibbonOptions ribbons;
  /// The ribbons' width as a share of their spacing.
  double thickness = 0.65;
  double gapTone = 0;
  bool transparentGaps = false;

  double textureScale = 1;
  ArrayChoice scaleArray;
  bool scaleByMagnitude = false;
  std::array<double, 2> scaleFactors{0.5, 2};

  Weave weave = Weave::Auto;
  /// In degrees.
  double weaveAngle = 90;
  std::string secondExemplarFile;
  Pattern secondPattern = Pattern::Stripes;

protected:
  Needs declare(const Request& request) override;
  Texture render(const TextureRequest& request) override;

private:
  bool asksForSecondSet() const { return weave == Weave::Angle || weave == Weave::SecondField; }
  double ribbonWidth() const;
  streamlines::RibbonOptions ribbonOptions(const PreparedField& field) const;
  const Field& secondFieldIn(FieldSource& source) const;
  streamlines::Strand makeStrand(const TextureRequest& request, bool second) const;
};

} // namespace ft
