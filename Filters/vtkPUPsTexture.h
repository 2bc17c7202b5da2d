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
    PRESET_FIELD_CELLS,
    PRESET_AUTO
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

  /// One of the paper's texture families.
  ftPropertyMacro(Preset, int);

  ///@{
  /// INTERPOLATE blends the points' values. CELLULAR shows that of the point with the highest
  /// weight, and adds the array Label.
  ftPropertyMacro(Mode, int);
  ftSwitchMacro(Antialias);
  ///@}

  /// Scales the reach of the weights. Above 1 the texture is smoother, and no longer takes the
  /// control values exactly. 0 takes the preset's.
  ftPropertyMacro(AxisLength, double);

  ///@{
  /// Shifts each point's weight towards a direction. Direction serves ORIENT_CONSTANT. A strength
  /// of -1 takes the preset's.
  ftPropertyMacro(Orientation, int);
  ftPropertyMacro(OrientationStrength, double);
  ftVector3Macro(Direction, double);
  ///@}

  ///@{
  /// Where the control points come from. PLACE_AUTO takes the input's points if Values is chosen or
  /// if the input has nothing but points and lines. Radius is their least distance in pixels, or 0.
  ftPropertyMacro(Placement, int);
  ftPropertyMacro(Radius, double);
  ///@}

  ///@{
  /// Shrinks the radius by up to SizeRatio, along a ramp or where DensityArray (by default, the
  /// field) is high. Equal bounds take the range from the data; reversed ones reverse the effect.
  ftPropertyMacro(Density, int);
  ftPropertyMacro(SizeRatio, double);
  ftPropertyMacro(RampDirection, int);
  ftArrayMacro(DensityArray);
  ftVector2Macro(DensityRange, double);
  ///@}

  /// How points get their values or labels.
  ftPropertyMacro(Assignment, int);

  /// The array of grey values or colours for VALUES; by default, the field.
  ftArrayMacro(Values);

  ///@{
  /// For REFERENCE and FRACTAL: the array (by default, the field) that gives the probability of
  /// white, and its values for 0 and 1. Each iteration of FRACTAL doubles the points.
  ftArrayMacro(ReferenceArray);
  ftVector2Macro(ReferenceRange, double);
  ftPropertyMacro(Iterations, int);
  ///@}

  /// The share of points that RANDOM_BINARY and CONNECTED_CLUSTERS draw white, or 0.
  ftPropertyMacro(Proportion, double);

  ///@{
  /// The most points in a group or a traversal's cluster, and the number of clusters for
  /// ROUND_ROBIN; or 0.
  ftPropertyMacro(ClusterSize, int);
  ftPropertyMacro(ClusterCount, int);
  ///@}

  /// Whitens the neighbours of white points: wider connections, or thick borders for ROUND_ROBIN.
  ftSwitchMacro(Widen);

  ///@{
  /// What CONNECTED_CLUSTERS does about edges longer than the factor times those around them.
  ftPropertyMacro(LongEdges, int);
  ftPropertyMacro(LongEdgeFactor, double);
  ///@}

  ///@{
  /// The number of layers to sum, each with half the radius and amplitude of the last; or 0.
  /// Turbulence folds each about mid-grey first.
  ftPropertyMacro(Octaves, int);
  ftSwitchMacro(Turbulence);
  ///@}

  ///@{
  /// Random colours in place of random greys, and two colours in place of black and white.
  ftSwitchMacro(Colored);
  ftVector3Macro(DarkColor, double);
  ftVector3Macro(LightColor, double);
  ///@}

  /// The first octave's points and edges, with the arrays Label and Value, and perhaps Cluster and
  /// Orientation. It is on piece 0 only.
  vtkPolyData* GetGraphOutput();

protected:
  vtkPUPsTexture();
};

#endif
