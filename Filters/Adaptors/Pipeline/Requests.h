#pragma once

#include "Core/Engine/Request.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>

namespace ft
{

/// The output port that a pass of the pipeline came from; the first if it came from none.
vtkInformation* askedOutput(vtkInformation* pass, vtkInformationVector* outputs);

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

/// The pixels that are asked of an image output.
ImagePiece imagePiece(vtkInformation* output, const Frame& frame, bool collective);

} // namespace ft
