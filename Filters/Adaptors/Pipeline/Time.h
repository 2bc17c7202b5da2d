#pragma once

#include "Core/Engine/Request.h"

#include <vtkAlgorithm.h>

#include <optional>
#include <vector>

namespace ft
{

/// The time steps of the first input that has any.
std::vector<double> timeStepsOf(vtkAlgorithm* consumer);
/// Gives a request those steps, and the one that holds at its time.
void placeInTime(vtkAlgorithm* consumer, Request& request);

/// Gives an output the time steps of all inputs together, or if no time passes there the steps
/// `loop`.
void announceTime(vtkAlgorithm* consumer, vtkInformation* output, const std::vector<double>& loop);

/// The time of the data that the inputs hold, if they tell it.
std::optional<double> heldTime(vtkAlgorithm* consumer);

/// Whether input 0 comes from a running simulation, which lists all its steps so far but can give
/// only the last.
bool isInSitu(vtkAlgorithm* consumer);

/// Asks all inputs for a time.
void askForTime(vtkAlgorithm* consumer, double time);
/// These bring one input or all to a time, even in the middle of the data pass. They throw if one
/// fails.
void updateInputAt(vtkAlgorithm* consumer, int port, double time);
void updateInputsAt(vtkAlgorithm* consumer, double time);

} // namespace ft
