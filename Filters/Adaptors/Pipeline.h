#pragma once

#include "Adaptors/Frame.h"

class vtkAlgorithm;
class vtkDataObject;
class vtkInformation;

namespace ft
{

/// The piece that is asked of an output port.
struct PieceRequest
{
  static PieceRequest of(vtkInformation* output);

  /// Asks the same of a whole input, without ghost cells.
  void askOf(vtkInformation* input) const;

  int index = 0;
  int count = 1;
  int ghostLevels = 0;
};

/// The pixels of an image output that one process makes.
struct ImagePiece
{
  /// Neighbouring pieces share their border points, as VTK expects.
  Box box;
  /// `box` without ghost levels.
  Box core;
  /// `core` without the points that belong to a neighbour.
  Box owned;
  /// This is part of the image, and no other rank makes the rest at the same time.
  bool streaming = false;
};

ImagePiece imagePiece(vtkInformation* output, const Frame& frame, bool collective);

/// Empties an output. VTK's imaging filters crash on an image that lacks the extent they asked for,
/// so if one is downstream, it gets a wholly masked image instead.
void discardOutput(vtkInformation* output);

/// Keeps the pipeline from taking a piece, or an empty image, for an incomplete result and running
/// again.
void markComplete(vtkInformation* output);

/// The data on an input port as its source made it; null without a connection. ParaView puts a
/// filter before every port that copies the data at each update, which would look like a change.
vtkDataObject* producedData(vtkAlgorithm* consumer, int port);

std::vector<double> timeStepsOf(vtkInformation* information);

/// The algorithm that made the image on input 0, looking through filters that keep its geometry and
/// work on any extent. Sets `information` to that algorithm's output.
vtkAlgorithm* imageOrigin(vtkAlgorithm* consumer, vtkInformation*& information);

} // namespace ft
