// The help for the words of SVG elements, which is written from their table.
#include <fmt/format.h>

#include <deque>
#include <map>

#include "core/text/split.hpp"
#include "stdlib/pjs/svg_table.hpp"
#include "stdlib/pjs/svg_words.hpp"

namespace lw::pjs {
namespace {

/// For each word in one column of the table, the elements that have it. None stands for all.
using Owners = std::map<std::string_view, std::vector<std::string_view>>;

Owners owners_in(std::string_view svg::Row::*column) {
  Owners owners;
  for (const svg::Row& row : svg::rows) {
    if ((row.*column).empty()) continue;
    for (const std::string_view word : split(row.*column, ' ')) {
      for (const std::string_view element : split(row.elements, ' ')) owners[word].push_back(element);
    }
  }
  for (const std::string_view word : split(svg::common.*column, ' ')) owners[word].clear();
  return owners;
}

std::string listed(const std::vector<std::string_view>& elements) {
  return elements.empty() ? "any SVG element" : fmt::format("{}", fmt::join(elements, ", "));
}

class SvgDocs {
 public:
  [[nodiscard]] std::vector<WordGroup> groups() const { return {children_, attributes_, transforms_}; }

 private:
  std::string_view keep(std::string text) { return texts_.emplace_back(std::move(text)); }

  WordGroup child_words() {
    WordGroup group{"SVG child words",
                    {{".",
                      "( -- )",
                      "For any SVG element: put it in the element that it was made for, and select its parent.",
                      {"svg rect . its log", "<svg>"}}}};
    for (const auto& [word, elements] : owners_in(&svg::Row::children)) {
      group.words.push_back({word,
                             "( -- )",
                             keep(fmt::format("For {}: make a child of this name, and select it.", listed(elements))),
                             {keep(fmt::format("svg {} .tagName log", word)), word}});
    }
    return group;
  }

  WordGroup attribute_words() {
    WordGroup group{"SVG attribute words", {}};
    for (const auto& [word, elements] : owners_in(&svg::Row::attributes)) {
      const std::string_view owner = elements.empty() || elements.front() == "svg" ? "g" : elements.front();
      group.words.push_back({word,
                             "( x -- )",
                             keep(fmt::format("For {}: set the attribute of this name.", listed(elements))),
                             {keep(fmt::format("svg {0} 5 {1} @{1} log", owner, word)), "5"}});
    }
    return group;
  }

  WordGroup transform_words() {
    WordGroup group{"SVG transform words", {}};
    for (const std::string_view word : split(svg::transforms, ' ')) {
      const std::string_view argument = word == "matrix" ? "1,0,0,1,5,5" : "5";
      group.words.push_back({word,
                             "( x -- )",
                             "For any SVG element: add this step to its transform. An array gives several numbers.",
                             {keep(fmt::format("svg g {{{}}} {} @transform log", argument, word)),
                              keep(fmt::format("{}({})", word, argument))}});
    }
    return group;
  }

  std::deque<std::string> texts_;  // What the groups point into.
  WordGroup children_ = child_words();
  WordGroup attributes_ = attribute_words();
  WordGroup transforms_ = transform_words();
};

}  // namespace

std::vector<WordGroup> svg_element_word_docs() {
  static const SvgDocs docs;
  return docs.groups();
}

}  // namespace lw::pjs
