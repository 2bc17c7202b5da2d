/**
 * @class vtkPUPsTexture
 * @brief Makes a texture from labelled control points and their Delaunay graph.
 *
 * After Caron and Mould, "Texture synthesis using label assignment over a graph". Points are
 * placed, given values or labels, and drawn with partition of unity parametrics (PUPs).
 *
 * The input is optional. It gives the domain, and may drive density, labels and orientation, or
 * give the control points themselves. Output 0 is the image and output 1 the control graph.
 *
 * A property that is left at AUTO, or at zero where noted, follows Preset; any other value
 * overrides it. See docs/pups-texture.md.
 */
#ifndef vtkPUPsTexture_h
#define vtkPUPsTexture_h

#include "vtkTextureAlgorithm.h"

class vtkPolyData;

namespace ft
{
struct DriverChoice;
namespace pups
{
struct Recipe;
}
} // namespace ft

class FIELDTEXTURESFILTERS_EXPORT vtkPUPsTexture : public vtkTextureAlgorithm
{
public:
  static vtkPUPsTexture* New();
  vtkTypeMacro(vtkPUPsTexture, vtkTextureAlgorithm);

  enum Presets
  {
    PRESET_NOISE,
    PRESET_MULTISCALE_NOISE,
    PRESET_TURBULENCE,
    PRESET_CELLS,
    PRESET_GROUPED_CELLS,
    PRESET_MULTISCALE_CELLS,
    PRESET_COW,
    PRESET_SPACE_GIRAFFE,
    PRESET_REFERENCE,
    PRESET_FRACTAL,
    PRESET_PROGRESSIVE_COW,
    PRESET_PROGRESSIVE_GIRAFFE,
    PRESET_LABEL_RAMP,
    PRESET_CONNECTED_CLUSTERS,
    PRESET_WIDENED_CLUSTERS,
    PRESET_BREADTH_FIRST,
    PRESET_DEPTH_FIRST,
    PRESET_ROUND_ROBIN,
    PRESET_FIELD_CELLS
  };
  enum Modes
  {
    MODE_AUTO,
    INTERPOLATE,
    CELLULAR
  };
  enum Placements
  {
    PLACE_AUTO,
    POISSON_DISK,
    SPACE_GIRAFFE,
    INPUT_POINTS
  };
  enum Densities
  {
    DENSITY_AUTO,
    DENSITY_UNIFORM,
    DENSITY_RAMP,
    DENSITY_DATA
  };
  enum RampDirections
  {
    RAMP_X,
    RAMP_Y,
    RAMP_RADIAL
  };
  enum Assignments
  {
    ASSIGN_AUTO,
    RANDOM_VALUES,
    ONE_PER_POINT,
    SMALL_GROUPS,
    RANDOM_BINARY,
    BY_POSITION,
    REFERENCE,
    FRACTAL,
    CONNECTED_CLUSTERS,
    BREADTH_FIRST,
    DEPTH_FIRST,
    ROUND_ROBIN,
    VALUES
  };
  enum LongEdgeRemedies
  {
    KEEP_EDGES,
    DROP_EDGES,
    SPLIT_EDGES
  };
  enum Orientations
  {
    ORIENT_AUTO,
    ORIENT_NONE,
    ORIENT_CONSTANT,
    ORIENT_RADIAL,
    ORIENT_RANDOM,
    ORIENT_FIELD
  };
  enum TechniqueArrays
  {
    VALUES_ARRAY = FIRST_TECHNIQUE_ARRAY,
    DENSITY_ARRAY,
    REFERENCE_ARRAY
  };

  ///@{
  /// One of the paper's texture families.
  vtkSetMacro(Preset, int);
  vtkGetMacro(Preset, int);
  ///@}

  ///@{
  /// INTERPOLATE blends the points' values. CELLULAR shows that of the point with the highest
  /// weight, and adds the array Label.
  vtkSetMacro(Mode, int);
  vtkGetMacro(Mode, int);
  vtkSetMacro(Antialias, bool);
  vtkGetMacro(Antialias, bool);
  vtkBooleanMacro(Antialias, bool);
  ///@}

  ///@{
  /// Scales the reach of the weights. Above 1 the texture is smoother, and no longer takes the
  /// control values exactly.
  vtkSetMacro(AxisLength, double);
  vtkGetMacro(AxisLength, double);
  ///@}

  ///@{
  /// Shifts each point's weight towards a direction. Direction serves ORIENT_CONSTANT.
  vtkSetMacro(Orientation, int);
  vtkGetMacro(Orientation, int);
  vtkSetMacro(OrientationStrength, double);
  vtkGetMacro(OrientationStrength, double);
  vtkSetVector3Macro(Direction, double);
  vtkGetVector3Macro(Direction, double);
  ///@}

  ///@{
  /// Where the control points come from. PLACE_AUTO takes the input's points if Values is chosen or
  /// if the input has nothing but points and lines. Radius is their least distance in pixels, or 0.
  vtkSetMacro(Placement, int);
  vtkGetMacro(Placement, int);
  vtkSetMacro(Radius, double);
  vtkGetMacro(Radius, double);
  ///@}

  ///@{
  /// Shrinks the radius by up to SizeRatio, along a ramp or where DensityArray (by default, the
  /// field) is high. Equal bounds take the range from the data; reversed ones reverse the effect.
  vtkSetMacro(Density, int);
  vtkGetMacro(Density, int);
  vtkSetMacro(SizeRatio, double);
  vtkGetMacro(SizeRatio, double);
  vtkSetMacro(RampDirection, int);
  vtkGetMacro(RampDirection, int);
  void SetDensityArray(const char* name) { this->SetArrayChoice(DENSITY_ARRAY, name); }
  vtkSetVector2Macro(DensityRange, double);
  vtkGetVector2Macro(DensityRange, double);
  ///@}

  ///@{
  /// How points get their values or labels.
  vtkSetMacro(Assignment, int);
  vtkGetMacro(Assignment, int);
  ///@}

  /// The array of grey values or colours for VALUES; by default, the field.
  void SetValues(const char* name) { this->SetArrayChoice(VALUES_ARRAY, name); }

  ///@{
  /// For REFERENCE and FRACTAL: the array (by default, the field) that gives the probability of
  /// white, and its values for 0 and 1. Each iteration of FRACTAL doubles the points.
  void SetReferenceArray(const char* name) { this->SetArrayChoice(REFERENCE_ARRAY, name); }
  vtkSetVector2Macro(ReferenceRange, double);
  vtkGetVector2Macro(ReferenceRange, double);
  vtkSetMacro(Iterations, int);
  vtkGetMacro(Iterations, int);
  ///@}

  ///@{
  /// The share of points that RANDOM_BINARY and CONNECTED_CLUSTERS draw white, or 0.
  vtkSetMacro(Proportion, double);
  vtkGetMacro(Proportion, double);
  ///@}

  ///@{
  /// The most points in a group or a traversal's cluster, and the number of clusters for
  /// ROUND_ROBIN; or 0.
  vtkSetMacro(ClusterSize, int);
  vtkGetMacro(ClusterSize, int);
  vtkSetMacro(ClusterCount, int);
  vtkGetMacro(ClusterCount, int);
  ///@}

  ///@{
  /// Whitens the neighbours of white points: wider connections, or thick borders for ROUND_ROBIN.
  vtkSetMacro(Widen, bool);
  vtkGetMacro(Widen, bool);
  vtkBooleanMacro(Widen, bool);
  ///@}

  ///@{
  /// What CONNECTED_CLUSTERS does about edges longer than the factor times those around them.
  vtkSetMacro(LongEdges, int);
  vtkGetMacro(LongEdges, int);
  vtkSetMacro(LongEdgeFactor, double);
  vtkGetMacro(LongEdgeFactor, double);
  ///@}

  ///@{
  /// The number of layers to sum, each with half the radius and amplitude of the last; or 0.
  /// Turbulence folds each about mid-grey first.
  vtkSetMacro(Octaves, int);
  vtkGetMacro(Octaves, int);
  vtkSetMacro(Turbulence, bool);
  vtkGetMacro(Turbulence, bool);
  vtkBooleanMacro(Turbulence, bool);
  ///@}

  ///@{
  /// Random colours in place of random greys, and two colours in place of black and white.
  vtkSetMacro(Colored, bool);
  vtkGetMacro(Colored, bool);
  vtkBooleanMacro(Colored, bool);
  vtkSetVector3Macro(DarkColor, double);
  vtkGetVector3Macro(DarkColor, double);
  vtkSetVector3Macro(LightColor, double);
  vtkGetVector3Macro(LightColor, double);
  ///@}

  /// The first octave's points and edges, with the arrays Label and Value, and perhaps Cluster and
  /// Orientation. It is on piece 0 only.
  vtkPolyData* GetGraphOutput();

protected:
  vtkPUPsTexture();
  ~vtkPUPsTexture() override;

  ft::InputUse GetInputUse() override;
  void Announce(const ft::Update& update) override;
  void CheckProperties(const ft::Lattice& lattice) override;
  double GetBytesPerPixel() override;
  ft::Texture Render(const ft::TextureRequest& request) override;
  void Execute(const ft::Update& update) override;
  int FillInputPortInformation(int port, vtkInformation* information) override;
  int FillOutputPortInformation(int port, vtkInformation* information) override;

private:
  bool UsesInputPoints();
  ft::DriverChoice GetDriverChoice();
  ft::pups::Recipe GetRecipe();
  void MakeLayers(const ft::TextureRequest& request);

  int Preset = PRESET_NOISE;
  int Mode = MODE_AUTO;
  bool Antialias = true;
  double AxisLength = 1;
  int Orientation = ORIENT_AUTO;
  double OrientationStrength = 0.5;
  double Direction[3] = {1, 0, 0};
  int Placement = PLACE_AUTO;
  double Radius = 0;
  int Density = DENSITY_AUTO;
  double SizeRatio = 4;
  int RampDirection = RAMP_X;
  double DensityRange[2] = {0, 0};
  int Assignment = ASSIGN_AUTO;
  double ReferenceRange[2] = {0, 0};
  int Iterations = 4;
  double Proportion = 0;
  int ClusterSize = 0;
  int ClusterCount = 0;
  bool Widen = false;
  int LongEdges = KEEP_EDGES;
  double LongEdgeFactor = 1.1;
  int Octaves = 0;
  bool Turbulence = false;
  bool Colored = false;
  double DarkColor[3] = {0.3, 0.12, 0};
  double LightColor[3] = {1, 0.93, 0.78};

  bool InputIsPoints = false;
  struct Nets;
  std::unique_ptr<Nets> Kept;
};

#endif
