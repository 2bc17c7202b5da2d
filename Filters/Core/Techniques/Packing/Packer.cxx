#include "Core/Techniques/Packing/Packer.h"

#include "Core/Runtime/Error.h"

namespace ft::packing
{

void requireCountInRange(double count)
{
  if (!(count < 1.5 * sampleLimit))
  {
    throw Error(message("This would take more than ", sampleLimit,
                        " ellipses. Raise Scale, or set it to 0 to use NumberOfSamples."));
  }
}

} // namespace ft::packing
