/**
 * @class vtkFieldDrivenAlgorithm
 * @brief Base of the filters that read a field from any dataset onto a regular grid.
 *
 * docs/inputs.md describes the datasets, arrays and properties. The resampled field is kept, so
 * changing only a technique's own property does not read the input again.
 */
#ifndef vtkFieldDrivenAlgorithm_h
#define vtkFieldDrivenAlgorithm_h

#include "vtkFieldTexturesAlgorithm.h"

#include <memory>

class vtkPlane;

class FIELDTEXTURESFILTERS_EXPORT vtkFieldDrivenAlgorithm : public vtkFieldTexturesAlgorithm
{
public:
  vtkAbstractTypeMacro(vtkFieldDrivenAlgorithm, vtkFieldTexturesAlgorithm);

  enum FieldTypes
  {
    AUTO,
    VECTOR,
    COMPONENTS,
    UNDIRECTED,
    ANGLE,
    TENSOR_MAJOR,
    TENSOR_MINOR,
    GRADIENT,
    CONTOUR,
    STOKES,
    UNDIRECTED_ANGLE,
    TENSOR_BOTH
  };
  enum Reversals
  {
    REVERSE_AUTO,
    REVERSE_OFF,
    REVERSE_ON
  };
  enum AngleUnitTypes
  {
    RADIANS,
    DEGREES,
    BEARING_TOWARDS,
    BEARING_FROM
  };
  enum Bases
  {
    BASIS_AUTO,
    BASIS_CARTESIAN,
    BASIS_CYLINDRICAL,
    BASIS_SPHERICAL,
    BASIS_GEOGRAPHIC,
    BASIS_GRID
  };
  enum TensorOrders
  {
    ORDER_VTK,
    ORDER_UPPER_TRIANGLE,
    ORDER_LOWER_TRIANGLE,
    ORDER_VOIGT
  };
  enum Domains
  {
    SLICE,
    VOLUME,
    SURFACE,
    THREE_SLICES
  };

  /// The indices for SetInputArrayToProcess(). A technique's own arrays follow these.
  enum ArrayIndices
  {
    FIELD_ARRAY,
    COMPONENT_X_ARRAY,
    COMPONENT_Y_ARRAY,
    COMPONENT_Z_ARRAY,
    MASK_ARRAY,
    FIRST_TECHNIQUE_ARRAY
  };

  /// The point or cell array to show. By default the likeliest; see docs/inputs.md.
  ftArrayMacro(Field);

  ///@{
  /// The scalar arrays for FieldType COMPONENTS; at least two.
  ftArrayMacro(ComponentX);
  ftArrayMacro(ComponentY);
  ftArrayMacro(ComponentZ);
  ///@}

  ///@{
  /// An optional array; where it is below the threshold (0.5) there is no data.
  ftArrayMacro(Mask);
  ftPropertyMacro(MaskThreshold, double);
  ///@}

  ///@{
  /// How to read the array. AUTO takes 2 or 3 components as a vector, more as a tensor's major
  /// eigenvector, and a scalar or RGB bytes as contours (as the gradient in a volume).
  ftPropertyMacro(FieldType, int);
  ftPropertyMacro(AngleUnits, int);
  ftPropertyMacro(TensorOrder, int);
  ///@}

  ///@{
  /// What the components mean, and the origin and axis of polar ones. An axis of zero follows from
  /// the input's shape.
  ftPropertyMacro(Basis, int);
  ftVector3Macro(BasisOrigin, double);
  ftVector3Macro(BasisAxis, double);
  ///@}

  /// Among scattered points, gaps wider than this many of their spacings stay empty; 0 fills all.
  ftPropertyMacro(GapWidth, double);

  /// For GRADIENT and CONTOUR: the standard deviation of the blur, in output pixels.
  ftPropertyMacro(GradientBlur, double);

  /// Turns the field round. REVERSE_AUTO does so for OpenFOAM's wallShearStress.
  ftPropertyMacro(Reverse, int);

  /// Averages a noisy field over this many of its cells; 0 leaves it as it is.
  ftPropertyMacro(FieldSmoothing, double);

  /// A value that stands for missing data. netCDF's default always does.
  ftPropertyMacro(FillValue, double);

  /// Also takes for missing data what evidently is, such as -9999 among small values, and says so.
  ftSwitchMacro(DetectFillValue);

  ///@{
  /// For a solid input: a slice, the whole volume, or its skin. Without a plane, the slice is the
  /// mid-plane across the thinnest axis. A curved surface is always taken as it is.
  ftPropertyMacro(Domain, int);
  void SetPlane(vtkPlane* plane);
  vtkPlane* GetPlane() const;
  ///@}

  /// World bounds that limit the output; Resolution then spans what is left. A pair that does not
  /// rise sets no limit.
  ftVector6Macro(Region, double);

  /// ParaView keeps Region and Resolution at what its view shows. The filter then rounds the size
  /// of a pixel, so that the noise stays as the view pans.
  ftSwitchMacro(FollowView);

  /// After an update: the Region and then the Resolution that show what a camera sees, or zeros.
  /// The matrix takes the world to clip coordinates, and the size is in pixels.
  const double* GetSettingsForView(const double matrix[16], int width, int height) VTK_SIZEHINT(7);

  /// Grid points along the domain's longest side. 0 keeps an image's own grid. The default, -1,
  /// gives 1024 for a plane and 128 for a volume.
  ftPropertyMacro(Resolution, int);

  /// The axes along which the result wraps around.
  ftVector3Macro(Periodic, int);

  /// The same seed gives the same result.
  ftPropertyMacro(Seed, int);

  ///@{
  /// Takes contrast, magnitude and glyph scales from one time step, given by its index, for all.
  ftSwitchMacro(LockScales);
  ftPropertyMacro(LockTimeStep, int);
  ///@}

  /// After UpdateInformation(): the origin and the normal of the default plane, and then 1 if the
  /// input is solid or 0 if it is flat or curved.
  const double* GetDefaultPlane() VTK_SIZEHINT(7);

  ///@{
  /// How readily an array is taken as the default field; negative for never. Among the `scalars`
  /// beside it, a vector's first component finds the others.
  static int GetFieldLikelihood(const char* name, int components, int dataType, int attribute);
  static int GetFieldLikelihood(const char* name, int components, int dataType, int attribute,
                                const std::vector<std::string>& scalars);
  ///@}

  vtkMTimeType GetMTime() override;

protected:
  explicit vtkFieldDrivenAlgorithm(std::unique_ptr<ft::Filter> engine);
  ~vtkFieldDrivenAlgorithm() override;

  void PassSettings() override;

private:
  vtkSmartPointer<vtkPlane> Plane;
  std::array<double, 7> DefaultPlane{};
  std::array<double, 7> ViewSettings{};
};

#endif
