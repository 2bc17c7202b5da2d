// Prints a checksum of each technique's result, to compare one system's bits with another's.
#include "Core/Techniques/Convolution/LicFilter.h"
#include "Core/Techniques/Layers/LayersFilter.h"
#include "Core/Techniques/Lines/StreamlinesFilter.h"
#include "Core/Techniques/PUPs/PupsFilter.h"
#include "Core/Techniques/Packing/SamplerFilter.h"
#include "Core/Techniques/SpotNoise/SpotNoiseFilter.h"
#include "Core/Techniques/Synthesis/SynthesisFilter.h"
#include "Core/Techniques/Topology/SingularitiesFilter.h"
#include "Support/Datasets.h"

#include <iostream>

namespace
{

using namespace ft;

template <class Technique> Output report(const char* name, const Dataset& data)
{
  Technique filter;
  filter.input.resolution = 200;
  Output output = apply(filter, {data})[0];
  std::uint64_t sum = 0;
  for (const Array& array : output.arrays)
  {
    for (Index i = 0; array.type != ValueType::Text && i < array.tuples * array.tupleStride; ++i)
    {
      sum = sum * 1099511628211U + array.values<std::uint8_t>()[i];
    }
  }
  std::cout << name << ' ' << std::hex << sum << '\n';
  return output;
}

} // namespace

// NOLINTNEXTLINE(bugprone-exception-escape)
int main()
{
  // A polynomial, so that the input owes nothing to the system's sine and cosine.
  const Dataset flow = test::flowDataset({{33, 33, 1}}, [](const Vec3& p) {
    return Vec3{(p.y - 10.5) * (p.y - 24.5) / 64, (p.x - 15.5) / 8};
  });
  report<LayersFilter>("Layers", report<LicFilter>("LIC", flow).asDataset());
  report<SpotNoiseFilter>("SpotNoise", flow);
  report<SynthesisFilter>("Synthesis", flow);
  report<StreamlinesFilter>("Streamlines", flow);
  report<PupsFilter>("PUPs", flow);
  report<SamplerFilter>("Ellipses", flow);
  report<SingularitiesFilter>("Singularities", flow);
}
