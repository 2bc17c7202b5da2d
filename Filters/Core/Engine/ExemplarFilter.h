#pragma once

#include "Core/Engine/Exemplar.h"
#include "Core/Engine/TextureFilter.h"

namespace ft
{

/// Base of the filters that lay an example texture along a field, and can weave in a second field.
/// The exemplar is the image on input 1 if there is one, else the file, else the pattern.
class ExemplarFilter : public TextureFilter
{
public:
  std::string exemplarFile;
  Pattern pattern = Pattern::Stripes;
  /// The direction in the exemplar that runs along the field, in degrees.
  double exemplarDirection = 0;

  ArrayChoice secondField;
  FieldType secondFieldType = FieldType::Auto;
  /// These dye the grey exemplars of a weave, so that its two sets of strands can be told apart.
  std::array<Vec3, 2> strandColors;

protected:
  static constexpr int exemplarPort = 1;

  /// A subclass adds the array SecondField itself, because its number differs among them.
  ExemplarFilter()
  {
    inputPorts_.push_back(optionalImage);
    contrast = Contrast::None;
    properties_.add("ExemplarFile", exemplarFile);
    properties_.add("Pattern", pattern, Pattern::Bricks);
    properties_.add("ExemplarDirection", exemplarDirection, {-360, 360});
    properties_.add("SecondFieldType", secondFieldType, FieldType::UndirectedAngle);
    properties_.add("StrandColor", strandColors[0], {0, 1});
    properties_.add("SecondStrandColor", strandColors[1], {0, 1});
  }

  /// Throws if SecondFieldType is one that a second field cannot have.
  void checkSecondField() const
  {
    if (secondFieldType == FieldType::Components)
    {
      throw Error("SecondFieldType cannot be Components. Join the scalars into a vector first, "
                  "with Merge Vector Components.");
    }
  }

  /// Collective: the exemplar that is connected to input 1.
  static Exemplar exemplarInput(const TextureRequest& request)
  {
    return exemplarOfImage(request.image(exemplarPort), "Exemplar", request.execution);
  }
};

} // namespace ft
