#include "Core/Interpret/TensorTuples.h"

#include "Core/Interpret/Name.h"

#include <set>

namespace ft
{

std::vector<std::size_t> namedEntries(const ArrayInfo& array)
{
  std::vector<std::size_t> entries;
  for (const std::string& given : array.componentNames)
  {
    const std::string name = lowerCase(given);
    const auto axis = [&](std::size_t fromEnd) {
      return name.size() < 2 ? std::string::npos
                             : std::string_view("xyz123").find(name[name.size() - fromEnd]);
    };
    if (axis(1) == std::string::npos || axis(2) == std::string::npos || axis(1) / 3 != axis(2) / 3)
    {
      return {};
    }
    const std::size_t i = axis(1) % 3;
    const std::size_t j = axis(2) % 3;
    entries.push_back(i == j ? i : i + j == 1 ? 3 : i + j == 3 ? 4 : 5);
  }
  const std::set<std::size_t> distinct(entries.begin(), entries.end());
  // Three normal stresses alone, or three shears, give no directions.
  return distinct.size() >= 3 && distinct.size() == entries.size() && *distinct.begin() < 3 &&
                 *distinct.rbegin() >= 3
             ? entries
             : std::vector<std::size_t>();
}

bool hasEngineeringShear(const std::string& name, bool besideStress)
{
  const std::vector<std::string> words = Name(name).words;
  if (words.empty() || std::isupper(static_cast<unsigned char>(name[0])) == 0)
  {
    return false;
  }
  // Abaqus's reports repeat the word, as in E.E11.
  const bool repeated = words.size() > 1 && words[0] == words[1];
  return isAmong(words[0], {"le", "ne", "pe", "ee", "ie", "ce"}) ||
         (words[0] == "e" && (besideStress || repeated)) ||
         isAmong(words[0].substr(0, 4), {"epel", "epto", "eppl", "epth", "epcr", "eptt"});
}

TensorTuples TensorTuples::of(const ArrayInfo& array, TensorOrder order)
{
  const std::vector<std::size_t> named = namedEntries(array);
  const bool numbered = !named.empty() && std::isdigit(array.componentNames[0].back()) != 0;
  // A full matrix holds the tensor's own entries.
  const bool symmetric = !named.empty() || array.components == 3 || array.components == 6;
  return {array.components, order, order == TensorOrder::VTK ? named : std::vector<std::size_t>(),
          symmetric && hasEngineeringShear(array.name, numbered) ? 0.5 : 1};
}

} // namespace ft
