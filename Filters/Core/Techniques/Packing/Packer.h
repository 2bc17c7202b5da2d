#pragma once

#include "Core/Techniques/Packing/Darts/Darts.h"
#include "Core/Techniques/Packing/Relaxation/Relax.h"
#include "Core/Techniques/Packing/Search/Batches.h"

/// Fills a domain with disjoint ellipses or ellipsoids whose shapes follow a metric, after Feng,
/// Hotz, Hamann and Joy, "Anisotropic Noise Samples". The passes, in order:
///
/// 1. The field becomes a metric on a lattice, within limits on shape and size (Metric/).
/// 2. A packer places samples at a given scale. If their number is given instead, packCount()
///    searches for the scale.
/// 3. The packer evens them out, keeping them disjoint.
///
/// The packers are PlanePacker, SurfacePacker, SolidPacker and DriftPacker. Each has:
///
///     Result                      The Packing that it makes.
///     dimension                   2 or 3.
///     hasData()                   Whether there is a metric anywhere.
///     scaleFor(count)             A first guess of the scale that gives so many samples.
///     pack(sizing, execution)     Step 2, but for trimming. Throws if there would be too many.
///     trim(result)                Drops the samples beyond the sizing's kept share.
///     finish(result, execution)   Step 3. Warns if the samples cover less than they should.
namespace ft::packing
{

struct PackOptions
{
  DartOptions darts;
  /// Whole ellipses, and not only their centres, stay clear of borders and holes.
  bool keepInside = true;
  /// The share of the domain to cover; 0 takes what the darts give.
  double targetCoverage = 0;
};

/// What fixes the number of ellipses.
struct Sizing
{
  /// The factor on the size of the metric's ellipses. 0 stands for no packing at all.
  double scale = 0;
  /// The share of the ellipses to keep, the first placed first. It is below 1 only where no scale
  /// gives the wanted number.
  double keptShare = 1;
  /// In a volume, where the scale does not fix the number: the share to fill, or 0 for the
  /// options'.
  double coverage = 0;
  /// The packer may lower the scale until the samples fit.
  bool isGuess = false;
};

template <class Samples> struct Packing
{
  Samples samples;
  Sizing sizing;
  /// The share of the domain that they cover. A plane measures it only for a target coverage.
  double coverage = 0;
};

/// Throws if a scale would give this many ellipses, and that is too many.
void requireCountInRange(double count);

/// Keeps a share of the samples, in their order: those with the lowest `arrivalOf(index)`.
template <class Samples, class ArrivalOf>
void keepEarliest(Samples& samples, double share, const ArrivalOf& arrivalOf)
{
  const Index count = std::lround(std::min(share, 1.0) * static_cast<double>(samples.size()));
  if (count == sizeOf(samples))
  {
    return;
  }
  std::vector<std::pair<double, int>> arrivals(samples.size());
  for (int i = 0; i < sizeOf(samples); ++i)
  {
    arrivals[i] = {arrivalOf(i), i};
  }
  std::nth_element(arrivals.begin(), arrivals.begin() + count, arrivals.end());
  std::vector<std::uint8_t> flags(samples.size());
  std::for_each_n(arrivals.begin(), count, [&](const auto& early) { flags[early.second] = 1; });
  keepFlagged(samples, flags);
}

/// Applies a packing's kept share, which lowers its coverage. `content` is a sample's area or
/// volume.
template <class Samples, class Sample, class ArrivalOf>
void trimPacking(Packing<Samples>& packing, double (Sample::*content)() const,
                 const ArrivalOf& arrivalOf)
{
  const auto total = [&] {
    double sum = 0;
    for (const Sample& sample : packing.samples)
    {
      sum += (sample.*content)();
    }
    return sum;
  };
  if (packing.sizing.keptShare < 1 && !packing.samples.empty())
  {
    const double before = total();
    keepEarliest(packing.samples, packing.sizing.keptShare, arrivalOf);
    packing.coverage *= total() / before;
  }
}

/// Packs `count` samples to within 3%, if the domain can hold them. Each attempt corrects the scale
/// by the count of the last. Where no scale hits it, the smallest surplus is trimmed. That lowers
/// the coverage, so with `keepsCoverage` more attempts come first.
template <class Packer>
typename Packer::Result packCount(const Packer& packer, int count, bool keepsCoverage,
                                  const Execution& execution)
{
  using Result = typename Packer::Result;
  if (!packer.hasData())
  {
    return {};
  }
  const auto root = [](double value) {
    return Packer::dimension == 3 ? std::cbrt(value) : std::sqrt(value);
  };
  const auto excess = [&](const Result& packing) { return sizeOf(packing.samples) - count; };
  const int patience = keepsCoverage ? 10 : 2;
  Sizing guess{packer.scaleFor(count)};
  guess.isGuess = true;
  // Slivers of a domain may hold nothing however small the samples are.
  const double smallest = guess.scale / root(16 + 20000.0 / count);
  Result best;
  Attempts attempts(execution);
  for (int attempt = 0; attempt < 16; ++attempt)
  {
    Result packing = packer.pack(guess, attempts.next());
    packing.sizing.isGuess = false;
    const double ratio = static_cast<double>(packing.samples.size()) / count;
    if (std::abs(ratio - 1) <= 0.03)
    {
      return packing;
    }
    // The best attempt has the smallest surplus or, if all fall short, the most samples.
    if (excess(best) < 0 ? excess(packing) >= excess(best)
                         : excess(packing) > 0 && excess(packing) < excess(best))
    {
      best = std::move(packing);
    }
    if ((attempt >= patience + 2 && excess(best) > 0) || (ratio < 1 && guess.scale == smallest))
    {
      break;
    }
    // Later attempts aim a little high, so that there is a surplus to trim.
    const double bias = attempt < patience ? 1 : 0.98;
    guess.scale = std::max(smallest, guess.scale * bias * root(std::clamp(ratio, 0.4, 4.0)));
  }
  if (excess(best) > 0)
  {
    best.sizing.keptShare = count / static_cast<double>(best.samples.size());
    packer.trim(best);
  }
  return best;
}

} // namespace ft::packing
