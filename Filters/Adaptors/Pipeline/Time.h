#pragma once

#include <vtkAlgorithm.h>

#include <optional>
#include <vector>

namespace ft
{

/// The time steps of the first input that has any.
std::vector<double> timeStepsOf(vtkAlgorithm* consumer);
/// The index of the step that holds at `time`.
int stepAt(const std::vector<double>& steps, double time);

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
/// Brings all inputs to a time, in the middle of the data pass. Throws if one fails.
void updateInputsAt(vtkAlgorithm* consumer, double time);

} // namespace ft
