/**
 * @class vtkFieldTexturesAlgorithm
 * @brief Base of every FieldTextures filter: threads, ranks, progress, abort and errors.
 *
 * Subclasses override Announce() and Execute(), and throw when something is wrong. That becomes one
 * error event and empty outputs, on every rank.
 */
#ifndef vtkFieldTexturesAlgorithm_h
#define vtkFieldTexturesAlgorithm_h

#include "FieldTexturesFiltersModule.h"

#include <vtkDataObjectAlgorithm.h>
#include <vtkSmartPointer.h>

#include <string>
#include <vector>

class vtkMultiProcessController;

namespace ft
{
struct ArrayChoice;
struct Update;
} // namespace ft

class FIELDTEXTURESFILTERS_EXPORT vtkFieldTexturesAlgorithm : public vtkDataObjectAlgorithm
{
public:
  vtkAbstractTypeMacro(vtkFieldTexturesAlgorithm, vtkDataObjectAlgorithm);

  /// The message of the error that ended the last update; empty if there was none.
  const char* GetLastError() const { return this->LastError.c_str(); }

  ///@{
  /// The ranks that update this filter together; by default, the global controller's.
  /// Set it to null to run the filter on one rank of a parallel program.
  void SetController(vtkMultiProcessController* controller);
  vtkMultiProcessController* GetController() const;
  ///@}

  ///@{
  /// The instruction sets that this machine runs, best first and separated by spaces, and the one
  /// that all filters use; an empty name restores the best. For tests and benchmarks.
  static std::string GetVectorTargets();
  static bool UseVectorTarget(const char* name);
  ///@}

  vtkFieldTexturesAlgorithm(const vtkFieldTexturesAlgorithm&) = delete;
  void operator=(const vtkFieldTexturesAlgorithm&) = delete;

protected:
  vtkFieldTexturesAlgorithm();
  ~vtkFieldTexturesAlgorithm() override;

  /// The information pass, in which inputs hold no data yet. Check properties here, and announce
  /// the geometry of image outputs.
  virtual void Announce(const ft::Update& update);

  /// Adjusts what is asked of the inputs, which by default is this rank's piece of all of them.
  virtual void AdjustInputRequests(const ft::Update& update);

  /// The time steps of input 0 that Execute() must see, in order, before `update.timeStep`.
  virtual std::vector<int> GetPreparatorySteps(const ft::Update& update);

  virtual void Execute(const ft::Update& update) = 0;

  /// The array chosen through SetInputArrayToProcess(index, ...).
  ft::ArrayChoice GetArrayChoice(int index, const char* property);
  /// Chooses a point or cell array of input `port` by name; null or empty chooses none.
  void SetArrayChoice(int index, const char* name, int port = 0);

  ///@{
  /// For FillInputPortInformation(); they return 1. Datasets may be composite.
  static int AcceptDataSets(vtkInformation* portInformation);
  static int AcceptOptionalImage(vtkInformation* portInformation);
  ///@}

  /// Changes whenever this filter or anything upstream does, but not with the time step.
  vtkMTimeType GetPipelineMTime();

  /// For Announce(), when only the data tells an output's extent: updates input 0 at its first time
  /// step. The version changes whenever that would give other data.
  void UpdateInputEarly(const ft::Update& update);
  std::string GetInputVersion();

  /// Whether the last Execute() ran to its end, so that what it kept is complete.
  bool LastUpdateSucceeded() const { return this->Succeeded; }

  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;

private:
  ft::Update MakeUpdate(vtkInformation* request, vtkInformationVector** inputs,
                        vtkInformationVector* outputs);

  vtkSmartPointer<vtkMultiProcessController> Controller;
  std::string AnnounceError;
  std::string LastError;
  bool Succeeded = false;
  std::vector<int> PreparatorySteps;
  std::size_t PreparedSteps = 0;
};

#endif
