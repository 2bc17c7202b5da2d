#pragma once

#include <algorithm>
#include <cctype>
#include <string>
#include <string_view>
#include <vector>

namespace ft
{

using Words = std::initializer_list<std::string_view>;

inline bool isAmong(const std::string& word, Words words)
{
  return std::find(words.begin(), words.end(), word) != words.end();
}

inline std::string lowerCase(std::string text)
{
  for (char& letter : text)
  {
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  return text;
}

/// An array's name in lower case, without a unit in brackets.
struct Name
{
  explicit Name(const std::string& given)
  {
    unsigned char last = 0;
    // Star-CCM+ names an axis in brackets, as in Position[X].
    const std::size_t open = given.find_first_of("[(", 1);
    const bool axis =
        open != std::string::npos && isAmong(given.substr(open, 3), {"[X]", "[Y]", "[Z]"});
    for (const unsigned char letter : given.substr(0, axis ? open + 3 : open))
    {
      if (std::isalpha(letter) != 0)
      {
        if (std::isalpha(last) == 0 || (std::islower(last) != 0 && std::isupper(letter) != 0))
        {
          words.emplace_back();
        }
        words.back() += static_cast<char>(std::tolower(letter));
        stem += words.back().back();
      }
      last = letter;
    }
  }

  bool contains(Words parts) const
  {
    return std::any_of(parts.begin(), parts.end(),
                       [&](auto part) { return stem.find(part) != std::string::npos; });
  }
  bool hasWord(Words wanted) const
  {
    return std::any_of(words.begin(), words.end(),
                       [&](auto& word) { return isAmong(word, wanted); });
  }

  /// Runs of letters, split at capitals too.
  std::vector<std::string> words;
  /// All the letters.
  std::string stem;
};

} // namespace ft
