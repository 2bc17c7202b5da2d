#include "Core/Interpret/Catalog.h"

#include "Core/Runtime/Error.h"

namespace ft
{
namespace
{

bool isFlag(const std::string& name) { return name == validMaskName || name == ghostName; }

/// One line per array, to travel between ranks.
std::string listArrays(const Block& block)
{
  std::string lines;
  for (const Array& array : block.arrays)
  {
    if (!array.name.empty() && !isFlag(array.name) && array.type != ValueType::Text)
    {
      lines += message(array.onCells, ' ', array.components, ' ', static_cast<int>(array.type), ' ',
                       static_cast<int>(array.role), ' ', array.hostType, ' ',
                       array.componentNames.size(), ' ', array.name, '\0');
      for (const std::string& component : array.componentNames)
      {
        lines += component + '\0';
      }
    }
  }
  return lines;
}

ArrayChoice likeliestAmong(const std::vector<ArrayInfo>& arrays, bool (*suits)(const Name&))
{
  ArrayChoice best;
  Likelihood highest = Likelihood::Never;
  for (const ArrayInfo& array : arrays)
  {
    if (suits(Name(array.name)) && fieldLikelihood(array, arrays) > highest)
    {
      highest = fieldLikelihood(array, arrays);
      best = {array.name, array.onCells};
    }
  }
  return best;
}

/// Collective: how many of an array's tuples are not zero.
Index countNonzero(const ArrayInfo& info, const Blocks& blocks, const Ranks& ranks)
{
  std::vector<Index> count(1);
  for (const Block& block : blocks)
  {
    const Array* array = block.find(info);
    for (Index i = 0; array && array->components <= 3 && i < array->tuples; ++i)
    {
      count[0] += norm(array->vectorAt(i)) > 0 ? 1 : 0;
    }
  }
  ranks.sum(count);
  return count[0];
}

} // namespace

Catalog::Catalog(const Blocks& blocks, const Ranks& ranks)
{
  std::string own;
  std::string previous;
  for (const Block& block : blocks)
  {
    const std::string lines = listArrays(block);
    own += lines != previous ? lines : "";
    previous = lines;
  }
  std::istringstream lines(ranks.allGather(own));
  int type = 0;
  int role = 0;
  std::size_t named = 0;
  for (ArrayInfo array;
       lines >> array.onCells >> array.components >> type >> role >> array.hostType >> named;)
  {
    std::getline(lines.ignore(1), array.name, '\0');
    array.componentNames.resize(named);
    for (std::string& component : array.componentNames)
    {
      std::getline(lines, component, '\0');
    }
    array.type = static_cast<ValueType>(type);
    array.role = static_cast<Role>(role);
    const ArrayInfo* known = find({array.name, array.onCells});
    if (!known || known->onCells != array.onCells)
    {
      arrays_.push_back(array);
    }
  }

  likeliest_ = likeliestAmong(arrays_, [](const Name&) { return true; });
  const ArrayChoice wall = likeliestAmong(arrays_, isWallFriction);
  // A velocity is zero on a no-slip wall, and in a volume the friction is zero off the wall.
  if (wall && isVelocity(Name(likeliest_.name)) &&
      fieldLikelihood(*find(wall), arrays_) >= Likelihood::Components &&
      countNonzero(*find(wall), blocks, ranks) > countNonzero(*find(likeliest_), blocks, ranks))
  {
    likeliest_ = wall;
  }
}

const ArrayInfo* Catalog::find(const ArrayChoice& choice) const
{
  const ArrayInfo* found = nullptr;
  for (const ArrayInfo& array : arrays_)
  {
    const bool meant =
        choice.name.empty() ? choice && array.role == choice.role : array.name == choice.name;
    if (meant && (!found || array.onCells == choice.preferCells))
    {
      found = &array;
    }
  }
  return found;
}

const ArrayInfo& Catalog::require(const ArrayChoice& choice) const
{
  if (const ArrayInfo* found = find(choice))
  {
    return *found;
  }
  std::string names;
  for (const ArrayInfo& array : arrays_)
  {
    names += message(names.empty() ? "" : ", ", '"', array.name, '"');
  }
  const std::string cause = !choice ? ""
                            : choice.name.empty()
                                ? "The input has no such active attribute. "
                                : message("The input has no array \"", choice.name, "\". ");
  throw Error(names.empty() ? message(cause, "There is no named numeric array for ",
                                      choice.property, "; add one to the input.")
                            : message(cause, "Set ", choice.property, " to one of: ", names, "."));
}

ArrayChoice Catalog::orLikeliestField(const ArrayChoice& choice) const
{
  const ArrayInfo* best = find(choice ? choice : likeliest_);
  return best ? ArrayChoice{best->name, best->onCells, choice.property} : choice;
}

} // namespace ft
