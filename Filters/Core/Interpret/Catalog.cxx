#include "Core/Interpret/Catalog.h"

#include "Core/Data/Parcel.h"
#include "Core/Runtime/Error.h"

namespace ft
{
namespace
{

/// Adds the names and types of those numeric arrays that are not yet listed, without their values.
void addUnlisted(const Arrays& arrays, Arrays& list)
{
  for (const Array& array : arrays)
  {
    if (!array.name.empty() && array.name != validMaskName && array.name != ghostName &&
        array.type != ValueType::Text && !findArray(list, array.name, array.onCells))
    {
      list.push_back({ArrayInfo(array)});
    }
  }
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
  Arrays own;
  for (const Block& block : blocks)
  {
    addUnlisted(block.arrays, own);
  }
  Arrays all;
  addUnlisted(gatherArrays(own, ranks), all);
  arrays_.assign(all.begin(), all.end());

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
  const std::string names = quotedNames(arrays_);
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
