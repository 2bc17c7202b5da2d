#pragma once

#include "Core/Interpret/FieldChoice.h"
#include "Core/Resample/Resample.h"

namespace ft
{

/// The array that holds the directions of a grid's lines, as three vectors.
constexpr const char* gridAxesName = "vtkGridAxes";

/// Gives that array to each block that is a structured grid. It is computed as it is read.
void addGridAxes(Blocks& blocks, double seamPeriod);
/// The same for the cells of closingCells().
void addClosingAxes(Blocks& closure, double seamPeriod);

/// The world directions that a settled basis's components have at each pixel of a job.
class LocalBasis
{
public:
  LocalBasis(const Resampling& job, const BasisChoice& basis, const Execution& execution);

  struct AtPixel
  {
    /// Not finite where they are unknown. On an axis of symmetry, those across it are zero.
    Axes axes = worldAxes;
    /// How much longer a step to the east is on the map than one to the north.
    double stretch = 1;
  };
  AtPixel at(int x, int y, int z) const;
  /// The same anywhere. Only Basis Grid reads `lines`, which are the grid's axes there.
  static AtPixel at(const BasisChoice& basis, const Vec3& world, const float* lines);

private:
  const Resampling& job_;
  BasisChoice basis_;
  Raster<float> gridAxes_;
};

} // namespace ft
