#include "Adaptors/Pipeline/Requests.h"

#include "Adaptors/Datasets/Images.h"

#include <vtkExtentTranslator.h>
#include <vtkNew.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>

namespace ft
{

using Keys = vtkStreamingDemandDrivenPipeline;

vtkInformation* askedOutput(vtkInformation* pass, vtkInformationVector* outputs)
{
  return outputs->GetInformationObject(std::max(0, pass->Get(vtkExecutive::FROM_OUTPUT_PORT())));
}

PieceRequest PieceRequest::of(vtkInformation* output)
{
  return {std::max(0, output->Get(Keys::UPDATE_PIECE_NUMBER())),
          std::max(1, output->Get(Keys::UPDATE_NUMBER_OF_PIECES())),
          std::clamp(output->Get(Keys::UPDATE_NUMBER_OF_GHOST_LEVELS()), 0, 1024)};
}

void PieceRequest::askOf(vtkInformation* input) const
{
  input->Set(Keys::UPDATE_PIECE_NUMBER(), index);
  input->Set(Keys::UPDATE_NUMBER_OF_PIECES(), count);
  input->Set(Keys::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
  input->Remove(Keys::EXACT_EXTENT());
  input->Remove(Keys::UPDATE_EXTENT());
  if (input->Has(Keys::WHOLE_EXTENT()))
  {
    input->Set(Keys::UPDATE_EXTENT(), input->Get(Keys::WHOLE_EXTENT()), 6);
  }
}

ImagePiece imagePiece(vtkInformation* output, const Frame& frame, bool collective)
{
  const Box whole = frame.shownImage().points;
  const int* asked = output->Get(Keys::UPDATE_EXTENT());
  // Ranks need the whole image between them to agree on its contrast.
  const Box wanted = collective || !asked ? whole : whole.intersection(boxOfExtent(asked));
  const PieceRequest request = PieceRequest::of(output);
  Extent extent = extentOfBox(wanted);
  if (request.count > 1 && !wanted.empty())
  {
    Extent all = extent;
    vtkNew<vtkExtentTranslator>()->PieceToExtentThreadSafe(request.index, request.count, 0,
                                                           all.data(), extent.data(),
                                                           vtkExtentTranslator::BLOCK_MODE, 0);
  }
  const Lattice& lattice = frame.lattice();
  ImagePiece piece;
  piece.core = piece.owned = frame.toLatticeBox(boxOfExtent(extent.data()));
  piece.box = piece.core.grown(request.count > 1 ? request.ghostLevels : 0, lattice.dimension())
                  .intersection(frame.window());
  for (int axis = 0; axis < 3 && collective; ++axis)
  {
    piece.owned.end[axis] -= piece.core.end[axis] < frame.window().end[axis] ? 1 : 0;
  }
  piece.streaming = !collective && !(piece.core == frame.window());
  return piece;
}

} // namespace ft
