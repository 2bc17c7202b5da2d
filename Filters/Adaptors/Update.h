#pragma once

#include "Adaptors/Ranks.h"
#include "Core/Field/Execution.h"

#include <vtkDataObject.h>
#include <vtkInformationVector.h>

namespace ft
{

/// One execution of a filter.
struct Update
{
  /// Null when the port has no such connection.
  vtkDataObject* input(int port, int connection = 0) const
  {
    return connection < connections(port) ? vtkDataObject::GetData(inputs[port], connection)
                                          : nullptr;
  }

  int connections(int port) const
  {
    return port < inputPorts ? inputs[port]->GetNumberOfInformationObjects() : 0;
  }

  template <class Data> Data* output(int port) const
  {
    return Data::SafeDownCast(vtkDataObject::GetData(outputs, port));
  }

  int inputPorts = 0;
  vtkInformationVector** inputs = nullptr;
  vtkInformationVector* outputs = nullptr;
  /// The information of the output port that was asked for.
  vtkInformation* request = nullptr;
  Ranks ranks;
  /// This process makes piece 0, where a result that is not distributed belongs.
  bool firstPiece = true;
  Execution execution;
  /// The time steps of input 0, and the one that the inputs now hold; -1 without time.
  std::vector<double> timeSteps;
  int timeStep = -1;
  /// The inputs hold a step from GetPreparatorySteps(), and the outputs will be discarded.
  bool preparatory = false;
};

} // namespace ft
