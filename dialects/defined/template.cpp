#include "dialects/defined/template.hpp"

#include <map>

namespace lw::defined {
namespace {

using forms::Forest;
using forms::Tree;

class Instantiation {
 public:
  Instantiation(Captured& captured, forms::Provenance from, Forest& forest)
      : captured_(captured), from_(from), forest_(forest) {}

  const Tree* build(const Template& part) {
    if (part.kind == Template::Kind::Capture) return captured_[part.capture];
    std::vector<const Tree*> parts;
    parts.reserve(part.parts.size());
    for (const Template& each : part.parts) each.repeats ? repeat(each, parts) : parts.push_back(build(each));
    const forms::Provenance from = from_.place ? forms::Provenance{from_.place, from_.extent, &part.span}
                                               : forms::Provenance{part.span, part.span, &part.span};
    switch (part.kind) {
      case Template::Kind::Text: return forest_.text(part.text, from);
      case Template::Kind::Fresh: return forest_.text(fresh_name(part.text), from);
      case Template::Kind::List: return forest_.list(parts, from);
      default: return forest_.form(part.text, parts, from);
    }
  }

 private:
  void repeat(const Template& part, std::vector<const Tree*>& parts) {
    Captured lists;
    for (const std::size_t capture : part.repeated) {
      const Tree* list = lists.emplace_back(captured_[capture]);
      if (list->kind != Tree::Kind::List) reject(part, "`...' needs a list here, and this is not one.");
      if (list->parts.size() != lists.front()->parts.size())
        reject(part, "`...' goes through lists of different lengths.");
    }
    for (std::size_t item = 0; item < lists.front()->parts.size(); ++item) {
      for (std::size_t which = 0; which < lists.size(); ++which)
        captured_[part.repeated[which]] = lists[which]->parts[item];
      parts.push_back(build(part));
    }
    for (std::size_t which = 0; which < lists.size(); ++which) captured_[part.repeated[which]] = lists[which];
  }

  std::string_view fresh_name(std::string_view stem) {
    std::string_view& name = fresh_names_[stem];
    if (name.empty()) name = forest_.fresh_name(stem);
    return name;
  }

  [[noreturn]] void reject(const Template& part, std::string message) const {
    throw forms::wrong_form({Tree::Kind::Text, {}, {}, {from_.place, from_.extent, &part.span}}, std::move(message));
  }

  Captured& captured_;
  forms::Provenance from_;
  Forest& forest_;
  std::map<std::string_view, std::string_view> fresh_names_;
};

class PatternMatch {
 public:
  PatternMatch(Captured& captured, Forest& forest, const std::function<bool(const Tree&)>& is_hidden)
      : captured_(captured), forest_(forest), is_hidden_(is_hidden) {}

  bool fits(const Template& pattern, const Tree& tree) {
    const auto has_its_text = [&](const Template& each) { return each.text == tree.text; };
    switch (pattern.kind) {
      case Template::Kind::Capture:
        if (pattern.capture != Template::wildcard) captured_[pattern.capture] = &tree;
        return true;
      case Template::Kind::List: return tree.kind == Tree::Kind::List && parts_fit(pattern, tree);
      case Template::Kind::Form:
        // A text alone is short for a `get` of it.
        if (tree.kind == Tree::Kind::Text && pattern.text == "get")
          return pattern.parts.size() == 1 && !pattern.parts.front().repeats && fits(pattern.parts.front(), tree);
        return tree.is_form(pattern.text) && parts_fit(pattern, tree);
      default:
        return tree.kind == Tree::Kind::Text &&
               (has_its_text(pattern) || std::any_of(pattern.parts.begin(), pattern.parts.end(), has_its_text)) &&
               !is_hidden_(tree);
    }
  }

 private:
  /// At most one part repeats. It takes all that the others leave.
  bool parts_fit(const Template& pattern, const Tree& tree) {
    Tree::Parts rest = tree.parts;
    for (std::size_t index = 0; index < pattern.parts.size(); ++index) {
      const Template& part = pattern.parts[index];
      const std::size_t later = pattern.parts.size() - index - 1;
      if (rest.size() < (part.repeats ? later : 1)) return false;
      const std::size_t taken = part.repeats ? rest.size() - later : 1;
      if (part.repeats ? !all_fit(part, rest.first(taken), tree) : !fits(part, *rest.front())) return false;
      rest = rest.subspan(taken);
    }
    return rest.empty();
  }

  bool all_fit(const Template& pattern, Tree::Parts items, const Tree& whole) {
    std::vector<std::vector<const Tree*>> lists(pattern.repeated.size());
    for (const Tree* item : items) {
      if (!fits(pattern, *item)) return false;
      for (std::size_t which = 0; which < lists.size(); ++which)
        lists[which].push_back(captured_[pattern.repeated[which]]);
    }
    for (std::size_t which = 0; which < lists.size(); ++which)
      captured_[pattern.repeated[which]] = forest_.list(lists[which], whole.from);
    return true;
  }

  Captured& captured_;
  Forest& forest_;
  const std::function<bool(const Tree&)>& is_hidden_;
};

}  // namespace

const Tree* instantiate(const Template& result, Captured& captured, forms::Provenance from, Forest& forest) {
  return Instantiation(captured, from, forest).build(result);
}

bool match_pattern(const Template& pattern, const Tree& tree, Captured& captured, Forest& forest,
                   const std::function<bool(const Tree&)>& is_hidden) {
  return PatternMatch(captured, forest, is_hidden).fits(pattern, tree);
}

}  // namespace lw::defined
