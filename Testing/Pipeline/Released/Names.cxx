// Uses every released public member of the C++ classes, so it stops compiling when one goes.
// It is never run. Add to it with each release, and take nothing out.

#include "vtkAnisotropicEllipseSampler.h"
#include "vtkAnisotropicLloydRelax.h"
#include "vtkFieldDrivenAlgorithm.h"
#include "vtkFieldGlyphs.h"
#include "vtkFieldSingularities.h"
#include "vtkFieldTexturesAlgorithm.h"
#include "vtkLineIntegralConvolution.h"
#include "vtkPUPsTexture.h"
#include "vtkPackedGlyphs.h"
#include "vtkSampleAlgorithm.h"
#include "vtkSampleQuality.h"
#include "vtkSpotNoiseTexture.h"
#include "vtkSteerableTextureSynthesis.h"
#include "vtkTextureAlgorithm.h"
#include "vtkTextureLayers.h"
#include "vtkTexturedStreamlines.h"

#include <vtkImageData.h>
#include <vtkPolyData.h>

#include <array>
#include <initializer_list>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>

template <class T> T some();
template <class T> void gives(const T& result);

template <class Enum> constexpr bool countsFrom(int number, std::initializer_list<Enum> values)
{
  for (const Enum value : values)
  {
    if (value != number++)
    {
      return false;
    }
  }
  return true;
}

// NOLINTBEGIN(bugprone-macro-parentheses): types cannot stand in parentheses.
#define VALUE(name, type)                                                                          \
  f.Set##name(some<type>());                                                                       \
  static_assert(std::is_same_v<decltype(f.Get##name()), type>)

#define FLAG(name)                                                                                 \
  VALUE(name, bool);                                                                               \
  f.name##On();                                                                                    \
  f.name##Off()

// Both setters and all three getters of VTK's vector macros.
#define VECTOR(name, type, count)                                                                  \
  std::apply(                                                                                      \
      [&](auto&... each) {                                                                         \
        f.Set##name(each...);                                                                      \
        f.Get##name(each...);                                                                      \
      },                                                                                           \
      some<std::array<type, count>&>());                                                           \
  f.Set##name(some<const type*>());                                                                \
  f.Get##name(some<type*>());                                                                      \
  gives<type*>(f.Get##name())
// NOLINTEND(bugprone-macro-parentheses)

#define LAYER(number)                                                                              \
  VALUE(Layer##number##Effect, int);                                                               \
  VALUE(Layer##number##Source, int);                                                               \
  VALUE(Layer##number##Opacity, double);                                                           \
  VALUE(Layer##number##ColorMap, int);                                                             \
  VALUE(Layer##number##Invert, bool);                                                              \
  f.SetLayer##number##Array("");                                                                   \
  f.SetLayer##number##Range(0.0, 0.0);                                                             \
  f.SetLayer##number##Range(some<const double*>());                                                \
  gives<const double*>(f.GetLayer##number##Range())

void use(vtkAnisotropicEllipseSampler& f)
{
  using F = vtkAnisotropicEllipseSampler;
  static_assert(std::is_base_of_v<vtkFieldDrivenAlgorithm, F>);
  gives<vtkAnisotropicEllipseSampler*>(F::New());
  static_assert(
      countsFrom<F::Centroids>(0, {F::CENTROID_AUTO, F::CENTROID_METRIC, F::CENTROID_AREA}));
  static_assert(countsFrom<F::MetricTypes>(0, {F::METRIC_AUTO, F::METRIC_METRIC, F::METRIC_TENSOR,
                                               F::METRIC_STRESS, F::METRIC_VECTOR, F::METRIC_SCALAR,
                                               F::METRIC_IMAGE}));
  static_assert(countsFrom<F::Traversals>(0, {F::RANDOM, F::HILBERT, F::SCAN_LINE}));
  VALUE(MetricType, int);
  VALUE(NumberOfSamples, int);
  VALUE(Scale, double);
  VALUE(Exponent, double);
  VALUE(Elongation, double);
  VALUE(MaxAnisotropy, double);
  VALUE(MaxSizeRatio, double);
  VALUE(CandidateDensity, double);
  VALUE(Traversal, int);
  FLAG(FillGaps);
  VALUE(TargetCoverage, double);
  FLAG(KeepInside);
  VALUE(RelaxIterations, int);
  FLAG(PreventOverlap);
  VALUE(Tolerance, double);
  VALUE(Centroid, int);
  FLAG(PassArrays);
  FLAG(Advect);
  VALUE(AdvectionScale, double);
  VALUE(MinAnisotropy, double);
  FLAG(WholeTensor);
}

void use(vtkAnisotropicLloydRelax& f)
{
  using F = vtkAnisotropicLloydRelax;
  static_assert(std::is_base_of_v<vtkFieldTexturesAlgorithm, F>);
  gives<vtkAnisotropicLloydRelax*>(F::New());
  static_assert(
      countsFrom<F::Centroids>(0, {F::CENTROID_AUTO, F::CENTROID_METRIC, F::CENTROID_AREA}));
  f.SetMetricConnection(some<vtkAlgorithmOutput*>());
  f.SetMetricData(some<vtkDataObject*>());
  f.SetMetricArray("");
  VALUE(Iterations, int);
  VALUE(Tolerance, double);
  VALUE(Centroid, int);
  FLAG(PreventOverlap);
  VALUE(TargetCoverage, double);
  VALUE(Scale, double);
  FLAG(KeepInside);
  VECTOR(Periodic, int, 3);
  VALUE(Resolution, int);
}

void use(vtkFieldDrivenAlgorithm& f)
{
  using F = vtkFieldDrivenAlgorithm;
  static_assert(std::is_base_of_v<vtkFieldTexturesAlgorithm, F>);
  static_assert(
      countsFrom<F::FieldTypes>(0, {F::AUTO, F::VECTOR, F::COMPONENTS, F::UNDIRECTED, F::ANGLE,
                                    F::TENSOR_MAJOR, F::TENSOR_MINOR, F::GRADIENT, F::CONTOUR}));
  static_assert(countsFrom<F::AngleUnitTypes>(
      0, {F::RADIANS, F::DEGREES, F::BEARING_TOWARDS, F::BEARING_FROM}));
  static_assert(countsFrom<F::Bases>(0, {F::BASIS_AUTO, F::BASIS_CARTESIAN, F::BASIS_CYLINDRICAL,
                                         F::BASIS_SPHERICAL, F::BASIS_GEOGRAPHIC, F::BASIS_GRID}));
  static_assert(countsFrom<F::TensorOrders>(
      0, {F::ORDER_VTK, F::ORDER_UPPER_TRIANGLE, F::ORDER_LOWER_TRIANGLE, F::ORDER_VOIGT}));
  static_assert(countsFrom<F::Domains>(0, {F::SLICE, F::VOLUME, F::SURFACE}));
  static_assert(countsFrom<F::ArrayIndices>(0, {F::FIELD_ARRAY, F::COMPONENT_X_ARRAY,
                                                F::COMPONENT_Y_ARRAY, F::COMPONENT_Z_ARRAY,
                                                F::MASK_ARRAY, F::FIRST_TECHNIQUE_ARRAY}));
  f.SetField("");
  f.SetComponentX("");
  f.SetComponentY("");
  f.SetComponentZ("");
  f.SetMask("");
  VALUE(MaskThreshold, double);
  VALUE(FieldType, int);
  VALUE(AngleUnits, int);
  VALUE(TensorOrder, int);
  VALUE(GradientBlur, double);
  VALUE(FillValue, double);
  VALUE(Domain, int);
  f.SetPlane(some<vtkPlane*>());
  gives<vtkPlane*>(std::as_const(f).GetPlane());
  VALUE(Resolution, int);
  VECTOR(Periodic, int, 3);
  VALUE(Seed, int);
  FLAG(LockScales);
  VALUE(LockTimeStep, int);
  gives<const double*>(f.GetDefaultPlane());
  gives<int>(F::GetFieldLikelihood("", 0, 0, 0));
  gives<vtkMTimeType>(f.GetMTime());
  VALUE(Basis, int);
  VECTOR(BasisOrigin, double, 3);
  VECTOR(BasisAxis, double, 3);
  VALUE(GapWidth, double);
  FLAG(DetectFillValue);
  VECTOR(Region, double, 6);
  FLAG(FollowView);
  gives<const double*>(f.GetSettingsForView(some<const double*>(), 0, 0));
  gives<int>(F::GetFieldLikelihood("", 0, 0, 0, {}));
}

void use(vtkFieldGlyphs& f)
{
  using F = vtkFieldGlyphs;
  static_assert(std::is_base_of_v<vtkSampleAlgorithm, F>);
  gives<vtkFieldGlyphs*>(F::New());
  static_assert(
      countsFrom<F::Shapes>(0, {F::ELLIPSE, F::ARROW, F::RECTANGLE, F::SUPERQUADRIC, F::CYLINDER}));
  static_assert(countsFrom<F::Colorings>(0, {F::COLOR_AUTO, F::COLOR_DIRECTION, F::COLOR_NONE}));
  VALUE(Shape, int);
  VALUE(GlyphScale, double);
  VALUE(Coloring, int);
  VALUE(Sharpness, double);
  VALUE(Segments, int);
  FLAG(Instancing);
}

void use(vtkFieldSingularities& f)
{
  using F = vtkFieldSingularities;
  static_assert(std::is_base_of_v<vtkFieldDrivenAlgorithm, F>);
  gives<vtkFieldSingularities*>(F::New());
  static_assert(countsFrom<F::Types>(0, {F::SADDLE, F::CENTER, F::ATTRACTING_NODE,
                                         F::REPELLING_NODE, F::ATTRACTING_FOCUS, F::REPELLING_FOCUS,
                                         F::HIGHER_ORDER, F::WEDGE, F::TRISECTOR}));
  gives<const char*>(F::GetTypeName(0));
  VALUE(CenterTolerance, double);
  VALUE(MergeDistance, double);
  VALUE(NoiseFloor, double);
  gives<vtkPolyData*>(f.GetOutput());
  gives<vtkDataObject*>(f.GetOutput(0));
}

void use(vtkFieldTexturesAlgorithm& f)
{
  using F = vtkFieldTexturesAlgorithm;
  static_assert(std::is_base_of_v<vtkDataObjectAlgorithm, F>);
  gives<const char*>(std::as_const(f).GetLastError());
  f.SetController(some<vtkMultiProcessController*>());
  gives<vtkMultiProcessController*>(std::as_const(f).GetController());
  gives<std::string>(F::GetVectorTargets());
  gives<bool>(F::UseVectorTarget(""));
  gives<const char*>(f.GetValuesInUse());
  VALUE(XColumn, const char*);
  VALUE(YColumn, const char*);
  VALUE(ZColumn, const char*);
}

void use(vtkLineIntegralConvolution& f)
{
  using F = vtkLineIntegralConvolution;
  static_assert(std::is_base_of_v<vtkTextureAlgorithm, F>);
  gives<vtkLineIntegralConvolution*>(F::New());
  static_assert(countsFrom<F::Methods>(0, {F::FAST, F::CELL_WALK, F::DDA}));
  static_assert(countsFrom<F::Kernels>(0, {F::BOX, F::TRIANGLE, F::HANNING, F::RAMP, F::RIPPLE}));
  static_assert(countsFrom<F::Normalizations>(0, {F::VARIABLE, F::FIXED}));
  static_assert(countsFrom<F::ZeroVectorLooks>(
      0, {F::ZERO_AUTO, F::ZERO_GREY, F::ZERO_TEXTURE, F::ZERO_BLACK, F::ZERO_HOLE}));
  static_assert(
      countsFrom<F::Noises>(0, {F::WHITE, F::BUTTERWORTH, F::ONE_OVER_F, F::SPARSE_SPOTS}));
  static_assert(
      countsFrom<F::TexturePlacements>(0, {F::PLACE_AUTO, F::PLACE_WRAP, F::PLACE_RESAMPLE}));
  VALUE(Method, int);
  VALUE(Length, double);
  VALUE(Kernel, int);
  VALUE(Phase, double);
  VALUE(Cycles, double);
  VALUE(Passes, int);
  VALUE(Normalization, int);
  FLAG(ScaleLengthByMagnitude);
  VALUE(ReferenceMagnitude, double);
  VALUE(ZeroVectors, int);
  VECTOR(MagnitudeWindow, double, 2);
  VALUE(Noise, int);
  VALUE(NoiseCutoff, double);
  VALUE(SpotSize, double);
  VALUE(SpotDensity, double);
  f.SetInputTextureConnection(some<vtkAlgorithmOutput*>());
  f.SetInputTextureData(some<vtkImageData*>());
  VALUE(TexturePlacement, int);
  FLAG(Advect);
  VALUE(AdvectionScale, double);
}

void use(vtkPUPsTexture& f)
{
  using F = vtkPUPsTexture;
  static_assert(std::is_base_of_v<vtkTextureAlgorithm, F>);
  gives<vtkPUPsTexture*>(F::New());
  static_assert(countsFrom<F::Presets>(
      0, {F::PRESET_NOISE, F::PRESET_MULTISCALE_NOISE, F::PRESET_TURBULENCE, F::PRESET_CELLS,
          F::PRESET_GROUPED_CELLS, F::PRESET_MULTISCALE_CELLS, F::PRESET_COW,
          F::PRESET_SPACE_GIRAFFE, F::PRESET_REFERENCE, F::PRESET_FRACTAL,
          F::PRESET_PROGRESSIVE_COW, F::PRESET_PROGRESSIVE_GIRAFFE, F::PRESET_LABEL_RAMP,
          F::PRESET_CONNECTED_CLUSTERS, F::PRESET_WIDENED_CLUSTERS, F::PRESET_BREADTH_FIRST,
          F::PRESET_DEPTH_FIRST, F::PRESET_ROUND_ROBIN, F::PRESET_FIELD_CELLS}));
  static_assert(countsFrom<F::Modes>(0, {F::MODE_AUTO, F::INTERPOLATE, F::CELLULAR}));
  static_assert(countsFrom<F::Placements>(
      0, {F::PLACE_AUTO, F::POISSON_DISK, F::SPACE_GIRAFFE, F::INPUT_POINTS}));
  static_assert(countsFrom<F::Densities>(
      0, {F::DENSITY_AUTO, F::DENSITY_UNIFORM, F::DENSITY_RAMP, F::DENSITY_DATA}));
  static_assert(countsFrom<F::RampDirections>(0, {F::RAMP_X, F::RAMP_Y, F::RAMP_RADIAL}));
  static_assert(countsFrom<F::Assignments>(
      0, {F::ASSIGN_AUTO, F::RANDOM_VALUES, F::ONE_PER_POINT, F::SMALL_GROUPS, F::RANDOM_BINARY,
          F::BY_POSITION, F::REFERENCE, F::FRACTAL, F::CONNECTED_CLUSTERS, F::BREADTH_FIRST,
          F::DEPTH_FIRST, F::ROUND_ROBIN, F::VALUES}));
  static_assert(countsFrom<F::LongEdgeRemedies>(0, {F::KEEP_EDGES, F::DROP_EDGES, F::SPLIT_EDGES}));
  static_assert(
      countsFrom<F::Orientations>(0, {F::ORIENT_AUTO, F::ORIENT_NONE, F::ORIENT_CONSTANT,
                                      F::ORIENT_RADIAL, F::ORIENT_RANDOM, F::ORIENT_FIELD}));
  static_assert(
      countsFrom<F::TechniqueArrays>(5, {F::VALUES_ARRAY, F::DENSITY_ARRAY, F::REFERENCE_ARRAY}));
  VALUE(Preset, int);
  VALUE(Mode, int);
  FLAG(Antialias);
  VALUE(AxisLength, double);
  VALUE(Orientation, int);
  VALUE(OrientationStrength, double);
  VECTOR(Direction, double, 3);
  VALUE(Placement, int);
  VALUE(Radius, double);
  VALUE(Density, int);
  VALUE(SizeRatio, double);
  VALUE(RampDirection, int);
  f.SetDensityArray("");
  VECTOR(DensityRange, double, 2);
  VALUE(Assignment, int);
  f.SetValues("");
  f.SetReferenceArray("");
  VECTOR(ReferenceRange, double, 2);
  VALUE(Iterations, int);
  VALUE(Proportion, double);
  VALUE(ClusterSize, int);
  VALUE(ClusterCount, int);
  FLAG(Widen);
  VALUE(LongEdges, int);
  VALUE(LongEdgeFactor, double);
  VALUE(Octaves, int);
  FLAG(Turbulence);
  FLAG(Colored);
  VECTOR(DarkColor, double, 3);
  VECTOR(LightColor, double, 3);
  gives<vtkPolyData*>(f.GetGraphOutput());
}

void use(vtkPackedGlyphs& f)
{
  using F = vtkPackedGlyphs;
  static_assert(std::is_base_of_v<vtkAnisotropicEllipseSampler, F>);
  gives<vtkPackedGlyphs*>(F::New());
  FLAG(Emphasize);
  VALUE(Shape, int);
  VALUE(GlyphScale, double);
  VALUE(Coloring, int);
  VALUE(Sharpness, double);
  VALUE(Segments, int);
  FLAG(Instancing);
}

void use(vtkSampleAlgorithm& f)
{
  using F = vtkSampleAlgorithm;
  static_assert(std::is_base_of_v<vtkFieldTexturesAlgorithm, F>);
  VALUE(Resolution, int);
}

void use(vtkSampleQuality& f)
{
  using F = vtkSampleQuality;
  static_assert(std::is_base_of_v<vtkSampleAlgorithm, F>);
  gives<vtkSampleQuality*>(F::New());
  static_assert(countsFrom<F::Outputs>(
      0, {F::SUMMARY, F::DENSITY, F::DIRECTIONAL_DENSITY, F::POWER_SPECTRUM, F::RADIAL_SPECTRUM}));
  VALUE(Blur, double);
}

void use(vtkSpotNoiseTexture& f)
{
  using F = vtkSpotNoiseTexture;
  static_assert(std::is_base_of_v<vtkTextureAlgorithm, F>);
  gives<vtkSpotNoiseTexture*>(F::New());
  static_assert(countsFrom<F::Methods>(0, {F::CONVOLUTION, F::SPLAT, F::BENT, F::FOURIER}));
  static_assert(countsFrom<F::Shapes>(
      0, {F::LINE, F::ELLIPSE, F::RECTANGLE, F::CROSS, F::GAUSSIAN, F::IMAGE}));
  static_assert(countsFrom<F::SizeScalings>(
      0, {F::SCALE_NONE, F::SCALE_BY_MAGNITUDE, F::SCALE_BY_ARRAY, F::SCALE_BY_EIGENVALUES}));
  static_assert(countsFrom<F::Noises>(0, {F::UNIFORM_NOISE, F::GAUSSIAN_NOISE}));
  static_assert(countsFrom<F::BorderTypes>(0, {F::CIRCULAR, F::LINEAR}));
  static_assert(countsFrom<F::SpotArrayIndices>(5, {F::SIZE_ARRAY}));
  VALUE(Method, int);
  VALUE(Shape, int);
  VECTOR(Size, double, 2);
  f.SetSize(0.0);
  f.SetSpotImageConnection(some<vtkAlgorithmOutput*>());
  f.SetSpotImageData(some<vtkImageData*>());
  VALUE(ScaleSizeBy, int);
  f.SetSizeArray("");
  VALUE(ReferenceValue, double);
  VALUE(Density, double);
  VALUE(Angle, double);
  VALUE(Noise, int);
  VALUE(NoiseMean, double);
  VALUE(NoiseDeviation, double);
  VALUE(Borders, int);
  FLAG(Normalize);
  FLAG(Advect);
  VALUE(AdvectionScale, double);
}

void use(vtkSteerableTextureSynthesis& f)
{
  using F = vtkSteerableTextureSynthesis;
  static_assert(std::is_base_of_v<vtkTextureAlgorithm, F>);
  gives<vtkSteerableTextureSynthesis*>(F::New());
  static_assert(countsFrom<F::Patterns>(
      0, {F::STRIPES, F::RAMPS, F::STREAMLETS, F::ARROWS, F::FABRIC, F::BRICKS}));
  static_assert(countsFrom<F::Borders>(0, {F::BORDER_AUTO, F::TOROIDAL, F::MIRRORED, F::CROPPED}));
  static_assert(countsFrom<F::Searches>(0, {F::FAST, F::EXHAUSTIVE}));
  static_assert(countsFrom<F::Neighborhoods>(0, {F::FULL, F::CAUSAL}));
  static_assert(countsFrom<F::Weightings>(0, {F::SQUARE, F::CIRCULAR, F::ELLIPTICAL, F::BLOBS}));
  static_assert(countsFrom<F::Drivers>(
      0, {F::BY_ARRAY, F::BY_MAGNITUDE, F::BY_X, F::BY_Y, F::BY_Z, F::BY_CURVATURE}));
  static_assert(countsFrom<F::Mixings>(0, {F::CHOOSE, F::BLEND}));
  static_assert(countsFrom<F::SynthesisArrayIndices>(
      5, {F::SECOND_FIELD_ARRAY, F::MIX_ARRAY, F::SCALE_ARRAY, F::SHEAR_ARRAY, F::BRIGHTNESS_ARRAY,
          F::CONTRAST_ARRAY, F::BLUR_ARRAY, F::EMBOSS_ARRAY, F::COLOR_ARRAY,
          F::SECOND_INPUT_FIELD_ARRAY, F::INPAINT_MASK_ARRAY}));
  f.SetExemplarConnection(some<vtkAlgorithmOutput*>());
  f.SetExemplarData(some<vtkImageData*>());
  VALUE(ExemplarFile, const char*);
  VALUE(Pattern, int);
  VALUE(ExemplarDirection, double);
  VALUE(ExemplarScale, double);
  VALUE(Border, int);
  VALUE(Search, int);
  VALUE(Levels, int);
  VALUE(Passes, int);
  VALUE(Neighborhood, int);
  VALUE(Epsilon, double);
  VALUE(EarlyExit, double);
  VALUE(NeighborhoodSize, int);
  VALUE(Weighting, int);
  VALUE(Elongation, double);
  VALUE(BlobAngle, double);
  VALUE(BilateralRange, double);
  VALUE(AngleSteps, int);
  VALUE(ScaleSteps, int);
  FLAG(Bend);
  VALUE(ScaleBy, int);
  f.SetScaleArray("");
  VECTOR(ScaleRange, double, 2);
  VALUE(ShearBy, int);
  f.SetShearArray("");
  VECTOR(ShearRange, double, 2);
  VALUE(BrightnessBy, int);
  f.SetBrightnessArray("");
  VECTOR(BrightnessRange, double, 2);
  VALUE(ContrastBy, int);
  f.SetContrastArray("");
  VECTOR(ContrastRange, double, 2);
  VALUE(BlurBy, int);
  f.SetBlurArray("");
  VECTOR(BlurRange, double, 2);
  VALUE(EmbossBy, int);
  f.SetEmbossArray("");
  VECTOR(EmbossRange, double, 2);
  VALUE(ColorBy, int);
  f.SetColorArray("");
  VECTOR(LowColor, double, 3);
  VECTOR(HighColor, double, 3);
  VALUE(Smoothing, int);
  f.AddExemplar("");
  f.RemoveAllExemplars();
  VALUE(MixBy, int);
  f.SetMixArray("");
  VALUE(Mixing, int);
  VALUE(SaddleExemplar, const char*);
  VALUE(CenterExemplar, const char*);
  VALUE(AttractingNodeExemplar, const char*);
  VALUE(RepellingNodeExemplar, const char*);
  VALUE(AttractingFocusExemplar, const char*);
  VALUE(RepellingFocusExemplar, const char*);
  VALUE(HigherOrderExemplar, const char*);
  VALUE(WedgeExemplar, const char*);
  VALUE(TrisectorExemplar, const char*);
  VALUE(SingularityRadius, double);
  f.SetSecondField("");
  VALUE(SecondFieldType, int);
  f.SetSecondInputConnection(some<vtkAlgorithmOutput*>());
  f.SetSecondInputData(some<vtkDataObject*>());
  f.SetSecondInputField("");
  FLAG(WeaveEigenvectors);
  VALUE(SecondExemplar, const char*);
  VALUE(StrandSpacing, double);
  VALUE(StrandWidth, double);
  VECTOR(StrandColor, double, 3);
  VECTOR(SecondStrandColor, double, 3);
  f.SetInpaintImageConnection(some<vtkAlgorithmOutput*>());
  f.SetInpaintImageData(some<vtkImageData*>());
  f.SetInpaintMask("");
  FLAG(TemporalCoherence);
  VALUE(TemporalWeight, double);
}

void use(vtkTextureAlgorithm& f)
{
  using F = vtkTextureAlgorithm;
  static_assert(std::is_base_of_v<vtkFieldDrivenAlgorithm, F>);
  gives<vtkPolyData*>(f.GetSurfaceOutput());
  static_assert(
      countsFrom<F::Contrasts>(0, {F::CONTRAST_NONE, F::CONTRAST_STRETCH, F::CONTRAST_EQUALIZE}));
  VALUE(Contrast, int);
  FLAG(PassArrays);
  gives<vtkImageData*>(f.GetOutput());
  gives<vtkDataObject*>(f.GetOutput(0));
}

void use(vtkTextureLayers& f)
{
  using F = vtkTextureLayers;
  static_assert(std::is_base_of_v<vtkTextureAlgorithm, F>);
  gives<vtkTextureLayers*>(F::New());
  static_assert(countsFrom<F::Effects>(0, {F::EFFECT_NONE, F::EFFECT_COLOR, F::EFFECT_BRIGHTNESS,
                                           F::EFFECT_CONTRAST, F::EFFECT_BLUR, F::EFFECT_BUMP,
                                           F::EFFECT_OPACITY}));
  static_assert(countsFrom<F::Sources>(0, {F::SOURCE_AUTO, F::SOURCE_ARRAY, F::SOURCE_MAGNITUDE,
                                           F::SOURCE_CURL, F::SOURCE_DIVERGENCE, F::SOURCE_TEXTURE,
                                           F::SOURCE_HIGHLIGHT}));
  static_assert(countsFrom<F::ColorMaps>(
      0, {F::COLORS_AUTO, F::VIRIDIS, F::PLASMA, F::INFERNO, F::CIVIDIS, F::COOL_TO_WARM}));
  static_assert(countsFrom<F::Regions>(0, {F::REGION_NONE, F::REGION_ELLIPSE, F::REGION_BOX}));
  static_assert(countsFrom<F::Blends>(0, {F::OVER, F::CLOUDS, F::MULTIPLY}));
  static_assert(
      countsFrom<F::BackgroundPlacements>(0, {F::PLACE_AUTO, F::PLACE_WORLD, F::PLACE_STRETCH}));
  LAYER(1);
  LAYER(2);
  LAYER(3);
  LAYER(4);
  VALUE(TextureStrength, double);
  VECTOR(TextureRange, double, 2);
  VALUE(BlurWidth, double);
  VALUE(BumpHeight, double);
  VALUE(LightAngle, double);
  VALUE(DerivativeBlur, double);
  VALUE(HighlightRegion, int);
  VECTOR(RegionBounds, double, 6);
  FLAG(HighlightSingularities);
  VALUE(SingularityRadius, double);
  VALUE(HighlightStrength, double);
  f.SetBackgroundConnection(some<vtkAlgorithmOutput*>());
  f.SetBackgroundData(some<vtkImageData*>());
  VALUE(Blend, int);
  VALUE(TextureOpacity, double);
  VALUE(BackgroundPlacement, int);
  gives<const char*>(std::as_const(f).GetLegendTitle());
  gives<const double*>(std::as_const(f).GetLegendColors());
  VALUE(CustomColors, const char*);
}

void use(vtkTexturedStreamlines& f)
{
  using F = vtkTexturedStreamlines;
  static_assert(std::is_base_of_v<vtkTextureAlgorithm, F>);
  gives<vtkTexturedStreamlines*>(F::New());
  static_assert(countsFrom<F::Patterns>(
      0, {F::STRIPES, F::RAMPS, F::STREAMLETS, F::ARROWS, F::FABRIC, F::BRICKS}));
  static_assert(countsFrom<F::Weaves>(0, {F::WEAVE_NONE, F::WEAVE_ANGLE, F::WEAVE_SECOND_FIELD}));
  static_assert(countsFrom<F::TechniqueArrayIndices>(5, {F::SCALE_ARRAY, F::SECOND_FIELD_ARRAY}));
  VALUE(Spacing, double);
  VALUE(Thickness, double);
  VALUE(ClosestApproach, double);
  VALUE(Outline, double);
  f.SetExemplarConnection(some<vtkAlgorithmOutput*>());
  f.SetExemplarData(some<vtkImageData*>());
  VALUE(ExemplarFile, const char*);
  VALUE(Pattern, int);
  VALUE(ExemplarDirection, double);
  FLAG(RandomOffsets);
  VALUE(TextureScale, double);
  f.SetScaleArray("");
  FLAG(ScaleByMagnitude);
  VECTOR(ScaleFactors, double, 2);
  VALUE(GapTone, double);
  FLAG(TransparentGaps);
  VALUE(Weave, int);
  VALUE(WeaveAngle, double);
  f.SetSecondField("");
  VALUE(SecondFieldType, int);
  VALUE(SecondExemplarFile, const char*);
  VALUE(SecondPattern, int);
  VECTOR(StrandColor, double, 3);
  VECTOR(SecondStrandColor, double, 3);
  FLAG(Advect);
  VALUE(AdvectionScale, double);
}
