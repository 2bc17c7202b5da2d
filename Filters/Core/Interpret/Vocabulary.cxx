#include "Core/Interpret/Vocabulary.h"

namespace ft
{
namespace
{

bool isMapWord(const std::string& word, MapAxis axis)
{
  return axis == MapAxis::Longitude ? isAmong(word, {"lon", "long", "lng", "longitude"})
                                    : isAmong(word, {"lat", "latitude"});
}

/// What one word says, if it is the first of its name.
MapEvidence evidenceOfWord(const std::string& word, MapAxis axis)
{
  const auto follows = [&](std::string_view letters) {
    return letters.find(word[0]) != std::string_view::npos && isMapWord(word.substr(1), axis);
  };
  // A letter in front tells which points of a staggered grid are meant, as in TLONG and ULAT.
  if (isMapWord(word, axis) || follows("xtuvc"))
  {
    return MapEvidence::Model;
  }
  // n stands for a count and r for a rotated pole; lonu and latv are a staggered grid's dimensions.
  const bool staggered = (word.back() == 'u' || word.back() == 'v') &&
                         isMapWord(word.substr(0, word.size() - 1), axis);
  return follows("nr") || staggered ? MapEvidence::Direction : MapEvidence::None;
}

} // namespace

std::string withoutUnit(const std::string& given)
{
  const Name name(given);
  if (name.words.empty())
  {
    return given.substr(0, given.find_first_of(" [("));
  }
  const bool hasUnit =
      name.words.size() > 1 &&
      isAmong(name.words.back(), {"m", "mm", "cm", "km", "um", "nm", "in", "ft", "px", "pix",
                                  "pixel", "pixels", "deg", "degrees", "rad", "d", "h", "c", "l"});
  return name.stem.substr(0, name.stem.size() - (hasUnit ? name.words.back().size() : 0));
}

MapEvidence mapEvidence(const std::string& name, MapAxis axis)
{
  if (isMapWord(withoutUnit(name), axis))
  {
    return MapEvidence::Plain;
  }
  const std::vector<std::string> words = Name(name).words;
  for (std::size_t at = 0; at < words.size(); ++at)
  {
    const bool leads = at == 0 || (at == 1 && words[0] == "nav");
    // In long_wave and u_long the word is the adjective, but in long_rho it is not.
    const bool adjective =
        words[at] == "long" && (!leads || (at + 1 < words.size() && words[at + 1].size() > 3));
    if (const MapEvidence evidence = evidenceOfWord(words[at], axis);
        evidence != MapEvidence::None && !adjective)
    {
      return leads ? evidence : MapEvidence::Mentioned;
    }
  }
  return MapEvidence::None;
}

const std::vector<Marks>& componentMarks()
{
  static const std::vector<Marks> marks{{"eastward", "northward", "upward"},
                                        {"Eastward", "Northward", "Upward"},
                                        {"east", "north", "up"},
                                        {"East", "North", "Up"},
                                        {"EAST", "NORTH", "UP"},
                                        {"zonal", "meridional", "vertical"},
                                        {"Zonal", "Meridional", "Vertical"},
                                        {"ZONAL", "MERIDIONAL", "VERTICAL"},
                                        {"zocrtx", "mecrty", "vecrtz"}, // NEMO's currents
                                        {"u", "v", "w"},
                                        {"U", "V", "W"},
                                        {"x", "y", "z"},
                                        {"X", "Y", "Z"},
                                        {"[i]", "[j]", "[k]"}, // Star-CCM+
                                        {"e", "n", "u"},       // GNSS
                                        {"E", "N", "U"},
                                        {"0", "1", "2"},
                                        {"1", "2", "3"}};
  return marks;
}

std::vector<std::string> counterparts(const std::string& name, int from, int to)
{
  std::vector<std::string> names;
  for (const Marks& marks : componentMarks())
  {
    if (std::isdigit(marks[0][0]) == 0)
    {
      forMarks(name, marks.at(from), [&](const std::string& before, const std::string& after) {
        names.push_back(std::string(before).append(marks.at(to)).append(after));
      });
    }
  }
  return names;
}

bool pointsEast(const Name& name)
{
  // Word by word, because the letters of sea_stress also spell east.
  return std::any_of(name.words.begin(), name.words.end(), [](const std::string& word) {
    return word == "ve" || Name(word).contains({"east", "zonal"});
  });
}

bool isModelFlow(const std::string& word)
{
  return isAmong(word, {"uo", "ua", "uas", "uwnd", "ugrd", "urot", "ugos", "vozocrtx"});
}

} // namespace ft
