#include "Core/Engine/Properties.h"

#include <algorithm>

namespace ft
{
namespace
{

template <class Link>
constexpr bool linksNumbers = std::is_arithmetic_v<std::remove_pointer_t<std::decay_t<Link>>>;

} // namespace

std::logic_error Properties::mismatch(const std::string& name)
{
  return std::logic_error("The filter has no such property: " + name);
}

const Properties::Entry& Properties::entry(const std::string& name) const
{
  const auto found = std::find_if(entries_.begin(), entries_.end(),
                                  [&](const Entry& one) { return one.name == name; });
  return found != entries_.end() ? *found : throw mismatch(name);
}

std::vector<double> Properties::numbers(const std::string& name) const
{
  const Entry& found = entry(name);
  return std::visit(
      [&](const auto& link) -> std::vector<double> {
        if constexpr (linksNumbers<decltype(link)>)
        {
          return {link, link + found.count};
        }
        else if constexpr (std::is_same_v<decltype(link), const Choice&>)
        {
          return {static_cast<double>(link.get())};
        }
        throw mismatch(name);
      },
      found.link);
}

void Properties::setNumbers(const std::string& name, const std::vector<double>& values) const
{
  if (values.size() != numbers(name).size())
  {
    throw mismatch(name);
  }
  std::visit(
      [&](const auto& link) {
        if constexpr (linksNumbers<decltype(link)>)
        {
          std::transform(values.begin(), values.end(), link, [](double value) {
            return static_cast<std::remove_pointer_t<std::decay_t<decltype(link)>>>(value);
          });
        }
        else if constexpr (std::is_same_v<decltype(link), const Choice&>)
        {
          link.set(static_cast<int>(values[0]));
        }
      },
      entry(name).link);
}

void Properties::setTexts(const std::string& name, const std::vector<std::string>& texts) const
{
  if (const auto* list = std::get_if<std::vector<std::string>*>(&entry(name).link))
  {
    **list = texts;
    return;
  }
  auto* text = find<std::string>(name, texts.size());
  *text = texts[0];
}

void Properties::assign(const Properties& other) const
{
  for (const Entry& to : entries_)
  {
    std::visit(
        [&](const auto& link) {
          const auto& from = std::get<std::decay_t<decltype(link)>>(other.entry(to.name).link);
          if constexpr (std::is_same_v<decltype(link), const Choice&>)
          {
            link.set(from.get());
          }
          else
          {
            std::copy_n(from, to.count, link);
          }
        },
        to.link);
  }
  for (std::size_t i = 0; i < arrays_.size(); ++i)
  {
    *arrays_[i].choice = *other.arrays_.at(i).choice;
  }
}

void Properties::ignoreIn(Form form, const std::vector<std::string>& names)
{
  for (const std::string& name : names)
  {
    ignored_.push_back({form, name, numbers(name)});
  }
}

void Properties::warnOfIgnored(Form form, const Execution& execution) const
{
  for (const Ignored& one : ignored_)
  {
    if (one.form == form && numbers(one.name) != one.defaults)
    {
      execution.warn(message(one.name, " has no effect ",
                             form == Form::Plane     ? "in this technique."
                             : form == Form::Surface ? "on a surface."
                             : form == Form::Volume  ? "in a volume."
                                                     : "with Advect."));
    }
  }
}

void Properties::inPixels(const std::vector<std::string>& names, int power)
{
  for (const std::string& name : names)
  {
    inPixels_.emplace_back(entry(name).name, power);
  }
}

Properties::Magnified::Magnified(const Properties& properties, double factor)
  : properties_(properties)
{
  if (factor == 1)
  {
    return;
  }
  for (const auto& [name, power] : properties.inPixels_)
  {
    const Range& limits = properties.entry(name).limits;
    std::vector<double> values = given_.emplace_back(name, properties.numbers(name)).second;
    for (double& value : values)
    {
      value =
          value > 0 ? std::clamp(value * std::pow(factor, power), limits.low, limits.high) : value;
    }
    properties.setNumbers(name, values);
  }
}

// Setting throws only for a name or a count that the constructor would have refused.
Properties::Magnified::~Magnified() // NOLINT(bugprone-exception-escape)
{
  for (const auto& [name, values] : given_)
  {
    properties_.setNumbers(name, values);
  }
}

void Properties::check() const
{
  for (const Entry& one : entries_)
  {
    for (const double value : one.limits.empty() ? std::vector<double>() : numbers(one.name))
    {
      const auto [low, high] = one.limits;
      if (!(value >= low && value <= high) && value != one.automatic)
      {
        throw Error(
            message(one.name, " is ", value, ". Set it between ", low, " and ", high,
                    one.automatic ? message(", or to ", *one.automatic, " for automatic.") : "."));
      }
    }
  }
}

} // namespace ft
