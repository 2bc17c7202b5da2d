#pragma once

#include "Core/Engine/ExemplarFilter.h"
#include "Core/Techniques/Synthesis/Recipe.h"

namespace ft
{

/// Grows an exemplar along a field; see docs/steerable-texture-synthesis.md. Beside the exemplar
/// on input 1, input 2 may hold a second field and input 3 a picture to inpaint.
class SynthesisFilter : public ExemplarFilter
{
public:
  SynthesisFilter();

  std::vector<int> stepsBefore(const Request& request) override;

  /// Planning completes it from the members below and from the inputs.
  SynthesisRecipe recipe;
  ExemplarOptions exemplarOptions;

  /// Each is a pattern's name or a file.
  std::vector<std::string> moreExemplars;
  std::array<std::string, criticalTypeCount> singularityExemplars;
  std::string secondExemplar;

  ArrayChoice secondInputField;
  bool weaveEigenvectors = false;

protected:
  Needs declare(const Request& request) override;
  Texture render(const TextureRequest& request) override;

private:
  void addDriver(const char* array, Driver& driver, const Range& limits = {});
  void readExemplars(const Request& request);
  const Field& openSecondField(const TextureRequest& request);

  MeasuredInput secondInput_;
  FieldSource secondSource_;
  /// The memories of the last two frames, by time step. The earlier one lets the last be made
  /// again.
  std::map<int, FrameMemories> frames_;
};

} // namespace ft
