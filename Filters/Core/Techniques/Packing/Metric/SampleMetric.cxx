#include "Core/Techniques/Packing/Metric/SampleMetric.h"

#include "Core/Grid/Interpolation.h"
#include "Core/Runtime/Error.h"
#include "Core/Techniques/Packing/Samples.h"

namespace ft
{

SampleMetric::SampleMetric(FieldSource& source, const MetricChoice& choice)
  : source_(source), choice_(choice), field_(source.choice()), type_(choice.type)
{
  // An empty time step has no arrays, and reads as tensors without data.
  if (source.geometry().empty())
  {
    type_ = MetricType::Metric;
  }
  field_.array = source.catalog().orLikeliestField(field_.array);
  type_ = type_ == MetricType::Auto ? likeliestType() : type_;
  typicalStress_ = isStress() ? measureStress() : 0;
  choice_.emphasize = choice.emphasize && (isStress() || type_ == MetricType::Tensor);
  if (inVolume() && type_ == MetricType::Image)
  {
    if (choice.type == MetricType::Image)
    {
      throw Error("MetricType Image has no 3D form. Choose Scalar, or set Domain to Slice.");
    }
    type_ = MetricType::Scalar;
  }
  shapes_ = readShapes();
  if (resizes())
  {
    shapes_ = packing::ShapeField::of(shapes_.lattice, shapes_.shortensMajor, [this](Pixel point) {
      return shapeOf(packing::eigenAt(*tensors_, point), shapes_.lattice.dimension());
    });
  }
  leaveOutIsotropic();
  leaveOutWeak();

  FieldChoice meant = source.choice();
  meant.type = tensors_ ? FieldType::TensorMajor : meant.type;
  source.reportChoice(meant, false);
  if (type_ == MetricType::Tensor && backgroundLevel() > 0)
  {
    source.options().note(
        message("Taking tensors below ", backgroundLevel(),
                " for empty background. To show them, turn DetectFillValue off."));
  }
}

// A tensor fit leaves tiny tensors where there was no signal. They would take most of the ellipses.
double SampleMetric::backgroundLevel()
{
  const auto measure = [&] {
    FieldChoice choice = field_;
    choice.tensorFloor = 0;
    const Raster<float>& all = source_.tensors(choice);
    // Each tensor's size, and whether it is positive definite.
    std::vector<std::pair<float, bool>> seen;
    for (Index i = 0; i < all.size(); i += all.channels() * ((all.box().count() / 16384) | 1))
    {
      if (const float* t = all.begin() + i; !std::isnan(t[0]) && (t[0] != 0 || t[1] != 0))
      {
        seen.emplace_back(std::max({std::abs(t[0]), std::abs(t[1]), std::abs(t[2])}),
                          all.channels() == 6 ? eigensystem(toTensor(t)).minor > 0
                                              : t[0] > 0 && 1.0 * t[0] * t[1] > 1.0 * t[2] * t[2]);
      }
    }
    std::sort(seen.begin(), seen.end());
    const double peak = seen.empty() ? 0 : seen[seen.size() - 1 - seen.size() / 500].first;
    const auto firstAbove = [&](double share) {
      return std::partition_point(seen.begin(), seen.end(),
                                  [&](auto& each) { return each.first < share * peak; });
    };
    // A field that fades smoothly has no gap between its large tensors and its small ones.
    const auto hasGap = [&](double low, double high) {
      return firstAbove(high) - firstAbove(low) < (firstAbove(low) - seen.begin()) / 8;
    };
    const auto definiteShare = [](auto begin, auto end) {
      return 1.0 * std::count_if(begin, end, [](auto& each) { return each.second; }) /
             std::max<Index>(end - begin, 1);
    };
    // Larger ones are background only if they are noise, which unlike the rest is indefinite.
    const bool noisy = hasGap(0.02, 0.1) && definiteShare(seen.begin(), firstAbove(0.02)) < 0.5 &&
                       definiteShare(firstAbove(0.1), seen.end()) > 0.95;
    return peak * (noisy ? 0.02 : hasGap(1e-4, 1e-2) ? 1e-4 : 0);
  };
  return source_.options().missing.detectFillValue ? source_.remembered("background", measure) : 0;
}

const Raster<float>& SampleMetric::tensors(bool zeroIsMissing)
{
  FieldChoice choice = field_;
  choice.tensorFloor = zeroIsMissing ? backgroundLevel() : -1;
  tensors_ = &source_.tensors(choice);
  return *tensors_;
}

double SampleMetric::measureStress()
{
  return source_.remembered("typicalStress", [&] {
    return packing::typicalMagnitude(tensors(false), source_.lattice(),
                                     source_.options().execution.aside());
  });
}

MetricType SampleMetric::likeliestType()
{
  const FieldChoice resolved = resolve(field_, source_.catalog(), source_.lattice().dimension());
  if (resolved.type == FieldType::Components)
  {
    return MetricType::Vector;
  }
  const ArrayInfo& array = source_.catalog().require(resolved.array);
  if (array.name == metricName && isTensorSize(array.components))
  {
    return MetricType::Metric;
  }
  switch (resolved.type)
  {
    case FieldType::TensorMajor:
    case FieldType::TensorMinor:
    case FieldType::TensorBoth:
      return source_.options().stress ? MetricType::StressMagnitude : MetricType::Tensor;
    case FieldType::Gradient:
    case FieldType::Contour:
      return field_.type == FieldType::Auto && !array.isBytes() ? MetricType::Scalar
                                                                : MetricType::Image;
    default:
      return MetricType::Vector;
  }
}

packing::ShapeField SampleMetric::readShapes()
{
  const Lattice& lattice = source_.lattice();
  switch (type_)
  {
    case MetricType::Stress:
    case MetricType::StressMagnitude:
      return packing::stressShapes(tensors(false), lattice, typicalStress_,
                                   std::log(choice_.elongation));
    case MetricType::Vector:
      vectors_ = &source_.field();
      return packing::vectorShapes(*vectors_, source_.typicalPeakMagnitude(), choice_.elongation);
    case MetricType::Scalar:
      return packing::densityShapes(source_.scalars(field_.array), lattice,
                                    std::min(0.0, source_.range(field_.array).low));
    case MetricType::Image:
      field_.type = field_.type == FieldType::Gradient ? field_.type : FieldType::Contour;
      field_.blur = std::hypot(field_.blur, choice_.extraBlur);
      return packing::contourShapes(source_.field(field_), source_.typicalPeakMagnitude(field_),
                                    choice_.elongation);
    case MetricType::Tensor:
      return packing::tensorShapes(tensors(true), lattice, choice_.exponent);
    default:
      return packing::tensorShapes(tensors(false), lattice, -0.5);
  }
}

PrincipalAxes SampleMetric::shapeOf(const PrincipalAxes& eigen, int dimension) const
{
  const double gain = std::log(choice_.elongation);
  PrincipalAxes shape =
      isStress()
          ? packing::stressShape(eigen, typicalStress_, gain)
          : packing::tensorShape(eigen, type_ == MetricType::Tensor ? choice_.exponent : -0.5);
  if (!resizes() || !(shape.values.x > 0))
  {
    return shape;
  }
  // Diffusion's eigenvalues differ too little to show a fibre, so emphasis cubes their ratios.
  const auto ratioOf = [&](double length) {
    const double ratio = length / shape.values.x;
    return std::max(isStress() ? ratio : std::pow(ratio, 3), 1e-6);
  };
  const Vec3 ratios{1, ratioOf(shape.values.y), ratioOf(shape.values.z)};
  const double strongest = std::max(eigen.values.x, -eigen.values.z);
  const double interest = isStress() ? strongest / typicalStress_ : 1 - ratios.z;
  // Without emphasis, it is as large as under Stress for a tension of that strength along one axis.
  const double radius = choice_.emphasize
                            ? 1 / (0.8 + (dimension == 3 ? std::min(interest, 3.0) : interest))
                            : packing::stressLength(strongest, typicalStress_, gain / dimension);
  const double mean = dimension == 3 ? std::cbrt(ratios.y * ratios.z) : std::sqrt(ratios.z);
  return {(radius / mean) * ratios, shape.axes};
}

std::function<double(const Vec3&)> SampleMetric::anisotropies() const
{
  // A slice's own tensors would not tell the anisotropy in space.
  const ArrayInfo* array = source_.catalog().find(field_.array);
  const bool whole = array && array->components >= 6 && array->components <= 9;
  return [this, &values = whole ? source_.values(field_.array) : *tensors_,
          tuples = whole ? TensorTuples::of(*array, field_.order)
                         : TensorTuples{6, TensorOrder::VTK}](const Vec3& position) -> double {
    std::array<float, 9> t{};
    interpolate(values, source_.lattice(), position, t.data());
    if (values.channels() == 3)
    {
      const Eigensystem eigen = eigensystem(t[0], t[1], t[2]);
      return (eigen.major - eigen.minor) / std::hypot(eigen.major, eigen.minor, 1e-300);
    }
    std::array<double, 9> tuple{};
    std::copy(t.begin(), t.end(), tuple.begin());
    return fractionalAnisotropy(tuples(tuple.data()));
  };
}

bool SampleMetric::isAtRim(const Vec3& position) const
{
  const double reach = 1.25 * source_.geometry().cellSize / source_.frame().pixelSize();
  for (int side = 0; side < 6; ++side)
  {
    const Vec3 p = position + (side < 3 ? reach : -reach) * worldAxes[side % 3];
    const auto at = [&](int axis) { return static_cast<int>(std::lround(p[axis])); };
    if (tensors_->box().contains(at(0), at(1), at(2)) &&
        std::isnan(*tensors_->at(at(0), at(1), at(2))))
    {
      return true;
    }
  }
  return false;
}

void SampleMetric::leaveOutWeak()
{
  // The tissue around a vessel would hide the flow in it.
  const auto choose = [&] {
    const double weak = 0.1 * source_.typicalPeakMagnitude();
    const std::vector<double> isStrong = packing::atSomePoints(
        source_.lattice(),
        [&](const Pixel& p) {
          return vectors_->valid(p[0], p[1], p[2]) == 0         ? noValue
                 : vectors_->magnitude(p[0], p[1], p[2]) > weak ? 1
                                                                : 0;
        },
        source_.options().execution.aside());
    const auto known = static_cast<double>(isStrong.size());
    const auto strong = static_cast<double>(std::count(isStrong.begin(), isStrong.end(), 1));
    return strong > 0.005 * known && strong < 0.2 * known ? weak : 0;
  };
  double& least = choice_.minMagnitude;
  if (least < 0 && choice_.findsTracts && inVolume() && vectors_ &&
      (least = source_.remembered("minMagnitude", choose)) > 0)
  {
    source_.options().note(message("Leaving out vectors with a magnitude below ", least,
                                   ". To show all, set MinMagnitude to 0."));
  }
  least = vectors_ ? std::max(least, 0.0) : 0;
  if (least > 0)
  {
    shapes_ = packing::ShapeField::of(
        shapes_.lattice, shapes_.shortensMajor, [this, all = shapes_.at](const Pixel& p) {
          return vectors_->magnitude(p[0], p[1], p[2]) >= choice_.minMagnitude ? all(p)
                                                                               : packing::noShape;
        });
  }
}

void SampleMetric::leaveOutIsotropic()
{
  // In a brain, grey matter and fluid would hide the tracts.
  const auto choose = [&] {
    constexpr double tracts = 0.25;
    const auto anisotropyAt = anisotropies();
    const std::vector<double> isTract = packing::atSomePoints(
        source_.lattice(),
        [&](const Pixel& p) {
          return !(shapes_.at(p).values.x > 0)               ? noValue
                 : anisotropyAt(firstPoint({p, p})) > tracts ? 1
                                                             : 0;
        },
        source_.options().execution.aside());
    const auto known = static_cast<double>(isTract.size());
    const auto anisotropic = static_cast<double>(std::count(isTract.begin(), isTract.end(), 1));
    return anisotropic > 0.02 * known && anisotropic < 0.6 * known ? tracts : 0;
  };
  double& least = choice_.minAnisotropy;
  const bool findsTracts =
      least < 0 && choice_.findsTracts && inVolume() && type_ == MetricType::Tensor;
  if (findsTracts && (least = source_.remembered("minAnisotropy", choose)) > 0)
  {
    source_.options().note(message("Leaving out tensors with a fractional anisotropy below ", least,
                                   ", and the data's rim. To show all, set MinAnisotropy to 0."));
  }
  least = tensors_ ? std::max(least, 0.0) : 0;
  if (least == 0)
  {
    return;
  }
  const auto admits = [this, least, findsTracts,
                       anisotropyAt = anisotropies()](const Vec3& position) {
    // The margin is for rounding in the arrays that the samples carry.
    // At the rim of a fit, anisotropy is noise.
    return anisotropyAt(position) >= least + 1e-6 && !(findsTracts && isAtRim(position));
  };
  shapes_ = packing::ShapeField::of(shapes_.lattice, shapes_.shortensMajor,
                                    [admits, all = shapes_.at](const Pixel& p) {
                                      return admits(firstPoint({p, p})) ? all(p) : packing::noShape;
                                    });
  if (inVolume())
  {
    shapes_.admits = admits;
  }
}

} // namespace ft
