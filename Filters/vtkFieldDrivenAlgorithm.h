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

namespace ft
{
struct Box;
struct FieldChoice;
class FieldSource;
class Frame;
struct FrameOptions;
enum class InputUse;
struct View;
} // namespace ft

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
    CONTOUR
  };
  enum AngleUnitTypes
  {
    RADIANS,
    DEGREES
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
    VOLUME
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

  /// The point or cell array to show. By default: vectors, else tensors, else scalars.
  void SetField(const char* name) { this->SetArrayChoice(FIELD_ARRAY, name); }

  ///@{
  /// The scalar arrays for FieldType COMPONENTS; at least two.
  void SetComponentX(const char* name) { this->SetArrayChoice(COMPONENT_X_ARRAY, name); }
  void SetComponentY(const char* name) { this->SetArrayChoice(COMPONENT_Y_ARRAY, name); }
  void SetComponentZ(const char* name) { this->SetArrayChoice(COMPONENT_Z_ARRAY, name); }
  ///@}

  ///@{
  /// An optional array; where it is below the threshold (0.5) there is no data.
  void SetMask(const char* name) { this->SetArrayChoice(MASK_ARRAY, name); }
  vtkSetMacro(MaskThreshold, double);
  vtkGetMacro(MaskThreshold, double);
  ///@}

  ///@{
  /// How to read the array. AUTO takes 2 or 3 components as a vector, more as a tensor's major
  /// eigenvector, and a scalar or RGB bytes as contours (as the gradient in a volume).
  vtkSetMacro(FieldType, int);
  vtkGetMacro(FieldType, int);
  vtkSetMacro(AngleUnits, int);
  vtkGetMacro(AngleUnits, int);
  vtkSetMacro(TensorOrder, int);
  vtkGetMacro(TensorOrder, int);
  ///@}

  ///@{
  /// For GRADIENT and CONTOUR: the standard deviation of the blur, in output pixels.
  vtkSetMacro(GradientBlur, double);
  vtkGetMacro(GradientBlur, double);
  ///@}

  ///@{
  /// A value that stands for missing data. netCDF's default always does.
  vtkSetMacro(FillValue, double);
  vtkGetMacro(FillValue, double);
  ///@}

  ///@{
  /// For a solid input: a slice, or the whole volume. Without a plane, the slice is the mid-plane
  /// across the thinnest axis.
  vtkSetMacro(Domain, int);
  vtkGetMacro(Domain, int);
  void SetPlane(vtkPlane* plane);
  vtkPlane* GetPlane() const;
  ///@}

  ///@{
  /// Grid points along the domain's longest side. 0 keeps an image's own grid. The default, -1,
  /// gives 1024 for a plane and 128 for a volume.
  vtkSetMacro(Resolution, int);
  vtkGetMacro(Resolution, int);
  ///@}

  ///@{
  /// The axes along which the result wraps around.
  vtkSetVector3Macro(Periodic, int);
  vtkGetVector3Macro(Periodic, int);
  ///@}

  ///@{
  /// The same seed gives the same result.
  vtkSetMacro(Seed, int);
  vtkGetMacro(Seed, int);
  ///@}

  ///@{
  /// Takes contrast, magnitude and glyph scales from one time step, given by its index, for all.
  vtkSetMacro(LockScales, bool);
  vtkGetMacro(LockScales, bool);
  vtkBooleanMacro(LockScales, bool);
  vtkSetMacro(LockTimeStep, int);
  vtkGetMacro(LockTimeStep, int);
  ///@}

  /// After UpdateInformation(): the origin and the normal of the default plane, and then 1 if the
  /// input is solid or 0 if it is flat.
  const double* GetDefaultPlane() VTK_SIZEHINT(7);

  /// How readily an array is taken as the default field; negative for never.
  static int GetFieldLikelihood(const char* name, int components, int dataType, int attribute);

  vtkMTimeType GetMTime() override;

protected:
  vtkFieldDrivenAlgorithm();
  ~vtkFieldDrivenAlgorithm() override;

  /// By default the field. It may depend on properties, but not on data.
  virtual ft::InputUse GetInputUse();

  /// By default a slice with square pixels, whatever Domain says.
  virtual ft::FrameOptions GetFrameOptions();

  ft::FieldChoice GetFieldChoice();

  /// Works out the frame, which for most inputs means updating them. Overrides call this first.
  void Announce(const ft::Update& update) override;
  /// Collective, for use in Announce(): updates the input, and tells whether it has any shape for
  /// the present GetInputUse().
  bool InputHasShape(const ft::Update& update);
  /// The frame as last announced or settled. Its extent holds for every time step.
  const ft::Frame& GetFrame() const;

  /// Asks a source that can make any extent for only the points under `pixels`, or for all if null.
  void RequestPixels(const ft::Update& update, const ft::Box* pixels);

  /// Collective: surveys the input, and returns a view of the whole lattice to narrow and open.
  ft::View SettleView(const ft::Update& update);
  /// Collective.
  ft::FieldSource& Open(const ft::View& view);

  /// Collective, for filters whose result is not distributed: gathers the whole field where piece 0
  /// is made. Elsewhere it returns null, and the filter has nothing to do.
  ft::FieldSource* OpenWhole(const ft::Update& update);

  std::vector<int> GetPreparatorySteps(const ft::Update& update) override;
  int FillInputPortInformation(int port, vtkInformation* information) override;

  int FieldType = AUTO;
  int AngleUnits = RADIANS;
  int TensorOrder = ORDER_VTK;
  double GradientBlur = 4;
  double MaskThreshold = 0.5;
  double FillValue;
  int Domain = SLICE;
  int Resolution = -1;
  int Periodic[3] = {0, 0, 0};
  int Seed = 0;
  bool LockScales = false;
  int LockTimeStep = 0;

private:
  void SurveyFirstStep(const ft::Update& update);
  std::string GetEpoch(const ft::Update& update);

  struct State;
  std::unique_ptr<State> Internal;
};

#endif
