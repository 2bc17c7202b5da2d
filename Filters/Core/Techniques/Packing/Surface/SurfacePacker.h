#pragma once

#include "Core/Techniques/Packing/Packer.h"
#include "Core/Techniques/Packing/Surface/SurfaceMetric.h"

namespace ft::packing
{

/// The packer for a surface; see Packer.h. It throws darts at the texels of the atlas until hardly
/// any finds room, or the target coverage is met, and finishes with Lloyd's relaxation.
class SurfacePacker
{
public:
  using Result = Packing<SurfaceEllipses>;
  static constexpr int dimension = 2;

  /// The metric's scale is ignored.
  SurfacePacker(const SurfaceMetric& metric, const PackOptions& options,
                const RelaxOptions& relaxing = {})
    : metric_(metric), extent_(metric.extent()), options_(options), relaxing_(relaxing)
  {
  }

  bool hasData() const { return extent_.area > 0; }
  double scaleFor(int count) const;
  Result pack(const Sizing& sizing, const Execution& execution) const;
  static void trim(Result& packing);
  void finish(Result& packing, const Execution& execution) const;

private:
  SurfaceMetric metric_;
  SurfaceMetric::Extent extent_;
  PackOptions options_;
  RelaxOptions relaxing_;
};

/// Lloyd's relaxation as Relax.h has it for a plane, but the Voronoi cells are made of texels, and
/// the ellipses move one after another. Returns the number of iterations that it took.
int relax(SurfaceEllipses& ellipses, const SurfaceMetric& metric, const RelaxOptions& options,
          const Execution& execution);

} // namespace ft::packing
