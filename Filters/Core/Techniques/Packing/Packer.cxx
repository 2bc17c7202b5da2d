#include "Core/Techniques/Packing/Packer.h"

#include "Core/Runtime/Error.h"
#include "Core/Techniques/Packing/Relaxation/Densify.h"

namespace ft::packing
{

void validate(const PackOptions& options)
{
  requireRange("CandidateDensity", options.darts.candidateDensity, 0.5, 64);
  requireRange("TargetCoverage", options.targetCoverage, 0, coverageLimit);
}

void requireCountInRange(double count)
{
  if (!(count < 1.5 * sampleLimit))
  {
    throw Error(message("This would take more than ", sampleLimit,
                        " ellipses. Raise Scale, or set it to 0 to use NumberOfSamples."));
  }
}

} // namespace ft::packing
