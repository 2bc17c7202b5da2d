#include "Core/Runtime/Error.h"
#include "Core/Techniques/Convolution/SurfaceLic.h"

namespace ft
{
namespace
{

Box passInputBox(const Lattice& lattice, const Box& box, const LicOptions& options,
                 const Ranks& ranks)
{
  return lattice.halo(options.method == LicMethod::Fast ? lic::sharingTilesBox(lattice, box, ranks)
                                                        : box,
                      lic::reachOf(options));
}

/// The box that each pass makes, and before those the texture's.
std::vector<Box> passBoxes(const Lattice& lattice, const Box& box, const LicOptions& options,
                           const Ranks& ranks)
{
  std::vector<Box> boxes{box};
  for (int pass = options.passes; pass > 0 && options.length > 0; --pass)
  {
    boxes.insert(boxes.begin(),
                 lattice.halo(passInputBox(lattice, boxes.front(), options, ranks),
                              pass > 1 ? options.grain + (options.grain > 1 ? 1 : 0) : 0));
  }
  return boxes;
}

/// A copy of a pass's result without the pixels that have no direction.
Raster<float> onlyConvolved(const Field& field, const Raster<float>& image,
                            const Execution& execution)
{
  Raster<float> convolved = image.clone();
  execution.forPixels(image.box(), [&](int x, int y, int z) {
    std::fill_n(convolved.at(x, y, z), field.hasDirection(x, y, z) ? 0 : image.channels(), noValue);
  });
  return convolved;
}

/// Unsharp masking, which restores the contrast across streamlines that the next pass would
/// otherwise lack. A pixel's difference from the mean of itself and its neighbours, which are a
/// `grain` away, is added `sharpening` times. Only pixels that have been convolved take part.
Raster<float> sharpened(const lic::Pass& pass, const Raster<float>& image, const Box& box,
                        int grain, float sharpening, const Execution& execution)
{
  const Lattice& lattice = pass.field.lattice;
  const ZeroVectorLook look = pass.options.zeroVectors;
  const Raster<float> masked = look == ZeroVectorLook::Texture || look == ZeroVectorLook::Black
                                   ? onlyConvolved(pass.field, image, execution)
                                   : Raster<float>();
  const Raster<float>& convolved = masked.empty() ? image : masked;
  const Index channels = image.channels();
  const Index length = box.size(0) * channels;
  const Index apart = grain * channels;
  const Box around = Box::ofSize(1, 1).grown(1, lattice.dimension());
  Raster<float> result(box, image.channels());
  execution.forRows(box, [&](int y, int z) {
    // The sums and counts of the neighbouring rows, for the columns from a grain before the box.
    std::vector<float> sums(length + 2 * apart);
    std::vector<float> counts(sums.size());
    Execution::serial().forRows(around, [&](int dy, int dz) {
      const auto add = [&](int x, Index first, Index count) {
        const Pixel from{lattice.wrap(0, x), lattice.wrap(1, y + grain * dy),
                         lattice.wrap(2, z + dz)};
        if (std::min({from[0], from[1], from[2]}) >= 0)
        {
          const float* values = convolved.at(from[0], from[1], from[2]);
          for (Index i = 0; i < count; ++i)
          {
            const float value = values[i];
            sums[first + i] += std::isnan(value) ? 0.0F : value;
            counts[first + i] += std::isnan(value) ? 0.0F : 1.0F;
          }
        }
      };
      add(box.begin[0], apart, length);
      for (int i = 0; i < grain; ++i)
      {
        add(box.begin[0] - grain + i, i * channels, channels);
        add(box.end[0] + i, apart + length + i * channels, channels);
      }
    });
    const float* values = image.at(box.begin[0], y, z);
    const float* kept = convolved.at(box.begin[0], y, z);
    float* row = result.at(box.begin[0], y, z);
    for (Index i = 0; i < length; ++i)
    {
      const float mean = (sums[i] + sums[i + apart] + sums[i + 2 * apart]) /
                         (counts[i] + counts[i + apart] + counts[i + 2 * apart]);
      const float change = sharpening * (kept[i] - mean);
      row[i] = values[i] + (std::isnan(change) ? 0.0F : change);
    }
  });
  return result;
}

/// Fills the pixels that a pass does not compute, and flags the holes.
void fillRest(const lic::Pass& pass, LicImage& image, const Execution& execution)
{
  const Box& box = image.values.box();
  const int channels = image.values.channels();
  const ZeroVectorLook look = pass.options.zeroVectors;
  execution.forRows(box, [&](int y, int z) {
    const Index first = pass.field.box().offset(box.begin[0], y, z);
    std::uint8_t* valid = image.valid.at(box.begin[0], y, z);
    const int length = box.size(0);
    const bool complete = pass.flagComputed(first, length, valid) == length;
    for (int i = 0; i < length && !complete; ++i)
    {
      if (valid[i] != 0)
      {
        continue;
      }
      const bool shown = pass.shows(first + i);
      valid[i] = shown ? 1 : 0;
      float* pixel = image.values.at(box.begin[0] + i, y, z);
      if (shown && look == ZeroVectorLook::Texture)
      {
        std::copy_n(pass.texture.at(box.begin[0] + i, y, z), channels, pixel);
      }
      else
      {
        std::fill_n(pixel, channels, shown && look == ZeroVectorLook::Black ? 0 : noValue);
      }
    }
  });
}

/// The steps of a pass that differ between domains.
template <class Domain> class Convolver;

template <> class Convolver<LatticeDomain>
{
public:
  Convolver(const LatticeDomain&, const Field&, const Execution&) {}

  static void convolve(const lic::Pass& pass, Raster<float>&, Raster<float>& result,
                       const Execution& execution)
  {
    (pass.options.method == LicMethod::Fast ? lic::convolveSharing
                                            : lic::convolveEachPixel)(pass, result, execution);
  }

  static void mendSeams(Raster<float>&, const Execution&) {}
};

template <> class Convolver<SurfaceDomain>
{
public:
  Convolver(const SurfaceDomain& domain, const Field& field, const Execution& execution)
    : atlas_(domain.atlas())
  {
    if (atlas_.screen())
    {
      flat_ = atlas_.flattened(field, execution);
    }
    else
    {
      tracer_.emplace(atlas_, field, execution);
    }
  }

  /// `texture` is the pass's own.
  void convolve(const lic::Pass& pass, Raster<float>& texture, Raster<float>& result,
                const Execution& execution)
  {
    if (tracer_)
    {
      tracer_->setTexture(pass.texture, execution.aside());
      lic::convolveAtlas(atlas_, *tracer_, pass, result, execution);
      return;
    }
    // A line that ends early goes on through the mean tone. Otherwise the short ones along
    // silhouettes would be speckled.
    const float mean = pass.options.fixedNormalization ? 0 : meanOf(pass.texture);
    const auto shift = [&](Raster<float>& values, float by) {
      execution.aside().forItems(values.size(), 1 << 16, [&](Index i) { values.begin()[i] += by; });
    };
    shift(texture, -mean);
    lic::Pass onScreen{flat_, texture, pass.options, pass.kernel, pass.ranks};
    onScreen.options.fixedNormalization = true;
    std::fill(result.begin(), result.end(), noValue);
    Convolver<LatticeDomain>::convolve(onScreen, texture, result, execution);
    shift(texture, mean);
    shift(result, mean);
    atlas_.fillSilhouettes(flat_, result, execution.aside());
  }

  void mendSeams(Raster<float>& values, const Execution& execution) const
  {
    atlas_.mend(values, execution);
  }

private:
  float meanOf(const Raster<float>& texture) const
  {
    double sum = 0;
    double count = 0;
    for (Index i = 0; i < texture.size(); i += 7)
    {
      const bool counts = flat_.hasDirection(i) && !std::isnan(texture.begin()[i]);
      sum += counts ? texture.begin()[i] : 0;
      count += counts ? 1 : 0;
    }
    return static_cast<float>(sum / std::max(count, 1.0));
  }

  const Atlas& atlas_;
  std::optional<SurfaceTracer> tracer_;
  /// On the screen, which is convolved as a plane is.
  Field flat_;
};

} // namespace

Box licFieldBox(const Lattice& lattice, const Box& box, const LicOptions& options,
                const Ranks& ranks)
{
  return passBoxes(lattice, box, options, ranks).front();
}

template <class Domain>
LicImage lineIntegralConvolution(const Domain& domain, const Field& field, Raster<float> texture,
                                 const Box& box, const LicOptions& options,
                                 const Execution& execution, const Ranks& ranks)
{
  const std::vector<Box> boxes = passBoxes(field.lattice, box, options, ranks);
  lic::Pass pass{field, texture, options, Kernel(options.kernel, field.undirected), ranks};
  Convolver<Domain> convolver(domain, field, execution.aside());
  LicImage image;
  if (options.length == 0 || box.empty())
  {
    pass.options.zeroVectors = ZeroVectorLook::Texture;
    image = {texture.crop(box), Raster<std::uint8_t>(box)};
    fillRest(pass, image, execution);
    convolver.mendSeams(image.values, execution.aside());
    return image;
  }
  for (int index = 1; index <= options.passes; ++index)
  {
    const Execution step = execution.step(index - 1, options.passes);
    if (index > 1)
    {
      // Each raster is freed as soon as it can be, which keeps the peak of memory low.
      texture = {};
      const Box input = passInputBox(field.lattice, boxes[index], options, ranks);
      if (options.grain > 1 && options.refines)
      {
        image.values = sharpened(pass, image.values, field.lattice.halo(input, options.grain), 1,
                                 3.5F * static_cast<float>(options.grain - 1), step.aside());
      }
      texture = sharpened(pass, image.values, input, options.grain, 7, step.aside());
      convolver.mendSeams(texture, step.aside());
      image = {};
    }
    pass.options.fixedNormalization = options.fixedNormalization && index == options.passes;
    image.values = Raster<float>(boxes[index], texture.channels());
    convolver.convolve(pass, texture, image.values, step);
    image.valid = Raster<std::uint8_t>(boxes[index]);
    fillRest(pass, image, step.aside());
    convolver.mendSeams(image.values, step.aside());
  }
  return image;
}

template LicImage lineIntegralConvolution(const LatticeDomain&, const Field&, Raster<float>,
                                          const Box&, const LicOptions&, const Execution&,
                                          const Ranks&);
template LicImage lineIntegralConvolution(const SurfaceDomain&, const Field&, Raster<float>,
                                          const Box&, const LicOptions&, const Execution&,
                                          const Ranks&);

} // namespace ft
