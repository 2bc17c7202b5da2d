/**
 * @class vtkFieldTexturesAlgorithm
 * @brief Base of every FieldTextures filter: threads, ranks, progress, abort and errors.
 *
 * It runs a filter of the engine in VTK's pipeline. When something is wrong, there is one error
 * event and the outputs are empty, on every rank.
 */
#ifndef vtkFieldTexturesAlgorithm_h
#define vtkFieldTexturesAlgorithm_h

#include "FieldTexturesFiltersModule.h"
#include "vtkFieldTexturesProperties.h"

#include <vtkDataObjectAlgorithm.h>
#include <vtkSmartPointer.h>

#include <algorithm>
#include <array>
#include <memory>
#include <string>
#include <vector>

class vtkMultiProcessController;

namespace ft
{
class Filter;
class Twin;
struct Anticipated;
struct Failure;
struct Request;
} // namespace ft

class FIELDTEXTURESFILTERS_EXPORT vtkFieldTexturesAlgorithm : public vtkDataObjectAlgorithm
{
public:
  vtkAbstractTypeMacro(vtkFieldTexturesAlgorithm, vtkDataObjectAlgorithm);

  /// The message of the error that ended the last update; empty if there was none.
  const char* GetLastError() const { return this->LastError.c_str(); }

  /// What the last update has taken for automatic properties: a line of a name and numbers for
  /// each.
  const char* GetValuesInUse();

  ///@{
  /// For a table: the columns that hold the rows' positions. "Auto" finds one by its name.
  ftStringMacro(XColumn);
  ftStringMacro(YColumn);
  ftStringMacro(ZColumn);
  ///@}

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

  /// Called from outside, it also makes the filter read its input again, for values that have
  /// changed in place. Setting a property does not.
  void Modified() override;

  /// Tries again after an error whose cause may have passed: a file, or a lack of memory.
  int ComputePipelineMTime(vtkInformation* pass, vtkInformationVector** inputs,
                           vtkInformationVector* outputs, int port, vtkMTimeType* time) override;

  vtkFieldTexturesAlgorithm(const vtkFieldTexturesAlgorithm&) = delete;
  void operator=(const vtkFieldTexturesAlgorithm&) = delete;

protected:
  explicit vtkFieldTexturesAlgorithm(std::unique_ptr<ft::Filter> engine);
  ~vtkFieldTexturesAlgorithm() override;

  template <class Filter> Filter& GetEngine() const { return static_cast<Filter&>(*this->Engine); }
  /// Before each pass: gives the engine the settings that VTK objects hold.
  virtual void PassSettings() {}
  /// Modified(), for a change that leaves the input as it is.
  void SettingChanged() { this->Superclass::Modified(); }

  ///@{
  /// For the macros in vtkFieldTexturesProperties.h.
  template <class T> T* LocateProperty(const char* name, std::size_t count)
  {
    T* values = nullptr;
    this->FindProperty(name, count, values);
    return values;
  }
  template <class T> T LoadProperty(const char* name)
  {
    return static_cast<T>(this->LoadNumber(name));
  }
  template <class T> void CopyProperty(const char* name, std::initializer_list<T*> targets)
  {
    const T* values = this->LocateProperty<T>(name, targets.size());
    std::for_each(targets.begin(), targets.end(), [&](T* target) { *target = *values++; });
  }
  template <class T> void StoreProperty(const char* name, const T* values, std::size_t count)
  {
    this->StoreNumbers(name, std::vector<double>(values, values + count));
  }
  void StoreText(const char* name, const char* text);
  void SetArrayChoice(const char* name, const char* array);
  ///@}

  int FillInputPortInformation(int port, vtkInformation* information) override;
  int FillOutputPortInformation(int port, vtkInformation* information) override;
  int RequestDataObject(vtkInformation* request, vtkInformationVector** inputs,
                        vtkInformationVector* outputs) override;
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;

private:
  friend class ft::Twin;

  void FindProperty(const char* name, std::size_t count, int*& values);
  void FindProperty(const char* name, std::size_t count, double*& values);
  void FindProperty(const char* name, std::size_t count, std::string*& values);
  double LoadNumber(const char* name);
  void StoreNumbers(const char* name, const std::vector<double>& values);

  /// Gives the engine the arrays chosen by SetInputArrayToProcess(). Returns whether any changed.
  bool PassArrayChoices();

  ft::Request MakeRequest(vtkInformation* pass, vtkInformationVector* outputs);
  /// Sets PlanError, and announces the outputs.
  void MakePlan(vtkInformation* pass, vtkInformationVector* outputs);
  /// The time steps that the engine must see before it can make the one that is asked for.
  bool HasOtherSteps(const ft::Request& request);
  /// The time to ask the inputs for.
  double GetInputTime(const ft::Request& request) const;
  void Execute(ft::Request request, vtkInformationVector* outputs);
  void Report(const ft::Failure& failure, const ft::Request& request);

  std::unique_ptr<ft::Filter> Engine;
  vtkSmartPointer<vtkMultiProcessController> Controller;
  /// From the information pass. It waits for the data pass, so that it appears once, and only when
  /// the user asks for a result.
  std::string PlanError;
  bool PlanAborted = false;
  std::string LastError;
  std::string ValuesInUse;
  bool Succeeded = false;
  /// Input 0 was asked for only a part of its image.
  bool PartialInput = false;
  /// The calls of Modified() from outside.
  int Touches = 0;
  /// The update has read a picture file, so its error may pass once the file is mended.
  bool UsesFiles = false;
  /// The filter's time of modification, if the last error may pass; and whether it is being
  /// retried.
  vtkMTimeType RetryAt = 0;
  bool Retrying = false;
  /// For the next update only.
  std::shared_ptr<ft::Anticipated> Ahead;
  /// The notes of the last update, which are not said again.
  std::vector<std::string> Notes;
};

#endif
