// Finding the elements that a selector matches.
#include <boost/unordered/unordered_flat_map.hpp>

#include <algorithm>
#include <utility>

#include "core/text/ascii_case.hpp"
#include "core/text/split.hpp"
#include "runtime/document/headless/forms.hpp"
#include "runtime/document/headless/selector.hpp"
#include "runtime/document/node_helpers.hpp"

namespace lw::headless {
namespace {

using Step = DomNode* (*)(const DomNode&);

const Node* run_next_step(Step step, const Node& node) { return static_cast<const Node*>(step(node)); }

bool has_word(std::string_view text, std::string_view word) {
  for (text = trim(text); !text.empty();) {
    const std::string_view first = text.substr(0, text.find_first_of(ascii_space));
    if (first == word) return true;
    text = trim(text.substr(first.size()));
  }
  return false;
}

bool compare(char comparison, std::string_view text, std::string_view wanted) {
  switch (comparison) {
    case '=': return text == wanted;
    case '~': return has_word(text, wanted);
    case '|': return text.starts_with(wanted) && (text.size() == wanted.size() || text[wanted.size()] == '-');
    case '^': return !wanted.empty() && text.starts_with(wanted);
    case '$': return !wanted.empty() && text.ends_with(wanted);
    case '*': return !wanted.empty() && text.find(wanted) != std::string_view::npos;
    default: return true;
  }
}

bool has_attribute(const Node& element, const Test& test) {
  const StoredAttribute* attribute = element.find_attribute(test.name);
  if (attribute == nullptr) return false;
  return test.ignores_case ? compare(test.comparison, ascii_lower(attribute->value), ascii_lower(test.value))
                           : compare(test.comparison, attribute->value, test.value);
}

bool has_position(const Node& element, const Test& test) {
  if (test.step == 0 && test.offset == 1 && !test.counts_own_type_only) {
    return (test.counts_from_last ? next_element(element) : previous_element(element)) == nullptr;
  }
  const Rank rank = element.rank(test.counts_own_type_only);
  const std::int64_t distance = (test.counts_from_last ? rank.from_last : rank.from_first) - test.offset;
  return test.step == 0 ? distance == 0 : distance % test.step == 0 && distance / test.step >= 0;
}

bool is_empty(const Node& element) {
  for (const Node* child = element.first_child(); child != nullptr; child = child->next_sibling()) {
    if (child->kind() != DomNode::Kind::Comment && !child->text().empty()) return false;
  }
  return true;
}

bool is_root(const Node& element) { return element.parent() != nullptr && !element.parent()->is_element(); }

bool can_be_disabled(const Node& element) {
  return element.is_any({"button", "input", "select", "textarea", "fieldset", "optgroup", "option"});
}

bool is_disabled_by_parent(const Node& element) {
  const Node* parent = element.parent();
  if (parent == nullptr || !parent->is("fieldset") || !parent->has("disabled")) return false;
  return !element.is("legend") || element.rank(true).from_first > 1;
}

/// Serves one search, during which the tree does not change. It remembers what it finds along
/// ancestors and siblings, so the time is at most the count of elements times the selector's length.
class Matcher {
 public:
  explicit Matcher(const Node& scope) : scope_(scope) {}

  bool matches(const Node& element, const SelectorList& list) {
    return std::any_of(list.begin(), list.end(),
                       [&](const Selector& selector) { return matches(element, selector, selector.size() - 1); });
  }

 private:
  /// Against the compounds up to `last`.
  bool matches(const Node& element, const Selector& selector, std::size_t last) {
    const Compound& compound = selector[last];
    for (const Test& test : compound.tests) {
      if (!passes(element, test)) return false;
    }
    if (last == 0) return true;
    const Combinator combinator = compound.combinator;
    const bool goes_up = combinator == Combinator::Descendant || combinator == Combinator::Child;
    const Step step = goes_up ? parent_element : previous_element;
    const Node* neighbour = run_next_step(step, element);
    const auto matches_rest = [&](const Node& other) { return matches(other, selector, last - 1); };
    if (combinator == Combinator::Descendant || combinator == Combinator::LaterSibling) {
      return any_along(&compound, neighbour, step, matches_rest);
    }
    return neighbour != nullptr && matches_rest(*neighbour);
  }

  /// Whether `start`, or an element that steps lead to, is wanted. `question` stands for the last two arguments.
  template <class Predicate>
  bool any_along(const void* question, const Node* start, Step step, Predicate is_wanted) {
    bool answer = false;
    const Node* end = start;
    for (; end != nullptr && !answer; end = run_next_step(step, *end)) {
      if (const auto known = answers_.find({question, end}); known != answers_.end()) {
        answer = known->second;
        break;
      }
      answer = is_wanted(*end);
    }
    for (const Node* node = start; node != end; node = run_next_step(step, *node)) answers_[{question, node}] = answer;
    scope_.heap.check_room(answers_.bucket_count() * sizeof(Answers::value_type));
    return answer;
  }

  bool passes(const Node& element, const Test& test) {
    switch (test.kind) {
      case Test::Kind::Type: return equal_ignoring_case(element.text(), test.name);
      case Test::Kind::Attribute: return has_attribute(element, test);
      case Test::Kind::Position: return has_position(element, test);
      case Test::Kind::Not: return !matches(element, test.arguments);
      case Test::Kind::Is: return matches(element, test.arguments);
      case Test::Kind::Empty: return is_empty(element);
      case Test::Kind::Checked: return is_checked(element);
      case Test::Kind::Disabled: return can_be_disabled(element) && is_disabled(element);
      case Test::Kind::Enabled: return can_be_disabled(element) && !is_disabled(element);
      case Test::Kind::Root: return is_root(element);
      case Test::Kind::Scope: return scope_.is_element() ? &element == &scope_ : is_root(element);
    }
    return false;
  }

  bool is_checked(const Node& element) {
    if (!element.is("option")) {
      const std::string type = input_type(element);
      return (type == "checkbox" || type == "radio") && element.is_checked();
    }
    const Node* select = single_select_of(element);
    if (select == nullptr) return element.is_checked();
    const auto [choice, is_new] = chosen_options_.try_emplace(select);
    if (is_new) choice->second = chosen_option(*select);
    return choice->second == &element;
  }

  bool is_disabled(const Node& element) {
    if (element.is_any({"option", "optgroup"})) return is_disabled_option(element);
    return element.has("disabled") || any_along(this, &element, parent_element, is_disabled_by_parent);
  }

  using Answers = boost::unordered_flat_map<std::pair<const void*, const Node*>, bool>;

  const Node& scope_;
  Answers answers_;
  boost::unordered_flat_map<const Node*, const Node*> chosen_options_;
};

/// The id that every match must have, or null.
const std::string* required_id(const SelectorList& list) {
  if (list.size() != 1) return nullptr;
  for (const Test& test : list.front().back().tests) {
    if (test.kind == Test::Kind::Attribute && test.name == "id" && test.comparison == '=' && !test.ignores_case)
      return &test.value;
  }
  return nullptr;
}

}  // namespace

std::vector<DomNode*> Node::query(std::string_view selector, std::size_t limit) {
  const SelectorList list = read_selectors(heap, selector);
  Matcher matcher(*this);
  std::vector<DomNode*> found;
  const std::string* id = required_id(list);
  if (const std::optional<Node*> only = id != nullptr ? look_up_id(*id) : std::nullopt) {
    if (*only != nullptr && limit > 0 && matcher.matches(**only, list)) found.push_back(*only);
    return found;
  }
  for (Node* node = first_child_; node != nullptr && found.size() < limit; node = node->following(*this)) {
    if (node->is_element() && matcher.matches(*node, list)) found.push_back(node);
  }
  return found;
}

bool Node::matches(std::string_view selector) {
  const SelectorList list = read_selectors(heap, selector);
  return is_element() && Matcher(*this).matches(*this, list);
}

}  // namespace lw::headless
