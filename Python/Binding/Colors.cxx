#include "Binding.h"

#include "Core/Data/Quantities.h"
#include "Core/Grid/ColorRange.h"
#include "Core/Grid/Shading.h"
#include "Core/Techniques/Packing/SampleColors.h"

#include <nanobind/ndarray.h>
#include <nanobind/stl/pair.h>

namespace ft
{

void bindColors(nb::module_& module)
{
  using Pixels = nb::ndarray<std::uint8_t, nb::shape<-1, -1, 4>, nb::c_contig, nb::device::cpu>;
  using Tones = nb::ndarray<const std::uint8_t, nb::ndim<2>, nb::c_contig, nb::device::cpu>;
  using Values = nb::ndarray<const float, nb::ndim<2>, nb::c_contig, nb::device::cpu>;
  static constexpr auto countOf = [](const Pixels& pixels, const Tones& tones) {
    if (pixels.shape(0) != tones.shape(0) || pixels.shape(1) != tones.shape(1))
    {
      throw nb::value_error("The pixels and their tones differ in shape.");
    }
    return static_cast<Index>(tones.size());
  };
  module.attr("TEXTURE_STRENGTH") = defaultTextureStrength;
  module.attr("SIGN_COLORS") = signColors;
  module.def(
      "shade",
      [](const Pixels& pixels, const Tones& tones, double strength) {
        shadePixels(pixels.data(), tones.data(), countOf(pixels, tones),
                    std::clamp(strength, 0.0, 1.0));
      },
      nb::arg("pixels").noconvert(), nb::arg("tones"),
      nb::arg("strength") = defaultTextureStrength);
  module.def(
      "mark",
      [](const Pixels& pixels, const Tones& marks) {
        markPixels(pixels.data(), marks.data(), countOf(pixels, marks));
      },
      nb::arg("pixels").noconvert(), nb::arg("marks"));
  module.def("magnitude_ink", [](double share) {
    const Vec3 ink = magnitudeInk(share);
    return nb::make_tuple(ink.x, ink.y, ink.z);
  });
  module.def("color_range", [](const Values& values) {
    Raster<float> raster(
        Box::ofSize(static_cast<int>(values.shape(1)), static_cast<int>(values.shape(0))));
    std::copy_n(values.data(), values.size(), raster.begin());
    const Distribution all(raster, Execution());
    const Range whole = all.range();
    const Range range = whole.low < whole.high ? colorRange(all, whole) : whole;
    return range.empty() ? std::nullopt : std::optional(std::pair(range.low, range.high));
  });
}

} // namespace ft
