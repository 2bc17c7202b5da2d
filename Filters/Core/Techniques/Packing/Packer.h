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
/// The packers are Packer, for any metric of MetricGrid.h, and DriftPacker, which has the same
/// members.
namespace ft::packing
{

struct PackOptions
{
  DartOptions darts;
  /// Whole ellipses, and not only their centres, stay clear of borders and holes.
  bool keepInside = true;
  /// The share of the domain to cover; 0 takes what the darts give.
  double targetCoverage = 0;
  RelaxOptions relax;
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

/// Throws darts at a plane or a surface (Darts.h), inserts ellipses into a plane up to a target
/// coverage (Densify.h), and finishes with Lloyd's relaxation (Relax.h). In a volume it scatters
/// ellipsoids and pushes them apart (Scatter.h), which leaves them even enough.
template <class AnyMetric> struct Packer
{
  using Result = Packing<typename AnyMetric::Samples>;

  Packer(const MetricGrid& grid, const PackOptions& given = {})
    : options(given), metric(grid, 1, given.keepInside)
  {
  }

  /// About the share of the domain that pack() covers.
  double coverage() const;
  /// Step 2, but for trimming. Throws if there would be too many samples.
  Result pack(const Sizing& sizing, const Execution& execution) const;
  /// Drops the samples beyond the sizing's kept share.
  static void trim(Result& packing);
  /// Step 3. Warns if the samples cover less than they should.
  void finish(Result& packing, const Execution& execution) const;

  PackOptions options;
  /// At scale 1.
  AnyMetric metric;
};

/// Packs `count` samples to within 3%, if the domain can hold them. Each attempt corrects the scale
/// by the count of the last. Where no scale hits it, the smallest surplus is trimmed. That lowers
/// the coverage, so with a target for that, more attempts come first.
template <class AnyPacker>
typename AnyPacker::Result packCount(const AnyPacker& packer, int count, const Execution& execution)
{
  using Result = typename AnyPacker::Result;
  if (!(packer.metric.capacity() > 0))
  {
    return {};
  }
  const auto root = decltype(packer.metric)::root;
  const auto excess = [&](const Result& packing) { return sizeOf(packing.samples) - count; };
  const int patience = packer.options.targetCoverage > 0 ? 10 : 2;
  Sizing guess{root(packer.coverage() * packer.metric.capacity() / count)};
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
    AnyPacker::trim(best);
  }
  return best;
}

} // namespace ft::packing
