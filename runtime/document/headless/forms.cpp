#include "runtime/document/headless/forms.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "core/text/ascii_case.hpp"
#include "runtime/document/headless/input_values.hpp"
#include "runtime/document/node_helpers.hpp"

namespace lw::headless {
namespace {

bool is_marked(const Node& node) {
  return node.stored_checked.value_or(node.has(node.is("option") ? "selected" : "checked"));
}

std::vector<Node*> options_of(const Node& select) {
  std::vector<Node*> options;
  for (Node* node = select.first_child(); node != nullptr; node = node->following(select)) {
    if (node->is("option")) options.push_back(node);
  }
  return options;
}

void choose(Node& select, const Node* chosen) {
  for (Node* option : options_of(select)) option->stored_checked = option == chosen;
  select.stored_checked = chosen != nullptr;
}

/// Empty unless the node is a radio button.
std::string group_name(const Node& node) {
  return input_type(node) == "radio" ? node.attribute("name").value_or("") : "";
}

/// The nearest form, or else the top of the tree.
Node& group_owner(Node& radio) {
  Node* owner = &radio;
  while (!owner->is("form") && owner->parent() != nullptr) owner = owner->parent();
  return *owner;
}

}  // namespace

std::string input_type(const Node& node) {
  return node.is("input") ? ascii_lower(node.attribute("type").value_or("text")) : "";
}

Node* single_select_of(const Node& option) {
  Node* holder = option.parent();
  if (holder != nullptr && holder->is("optgroup")) holder = holder->parent();
  return holder != nullptr && holder->is("select") && !holder->has("multiple") ? holder : nullptr;
}

bool is_disabled_option(const Node& option) {
  const Node* group = option.parent();
  return option.has("disabled") || (group != nullptr && group->is("optgroup") && group->has("disabled"));
}

Node* chosen_option(const Node& select) {
  std::vector<Node*> options = options_of(select);
  const auto first_that = [&](auto test) {
    const auto found = std::find_if(options.begin(), options.end(), [&](const Node* option) { return test(*option); });
    return found == options.end() ? nullptr : *found;
  };
  if (select.has("multiple")) return first_that(is_marked);
  // A value that no option has leaves the control blank, until it gets a new option.
  const bool is_blank = select.stored_checked == false &&
                        first_that([](const Node& option) { return !option.stored_checked; }) == nullptr;
  Node* fallback = is_blank ? nullptr : first_that([](const Node& option) { return !is_disabled_option(option); });
  std::reverse(options.begin(), options.end());
  Node* marked = first_that(is_marked);
  return marked != nullptr ? marked : fallback;
}

void uncheck_rest_of_group(Node& radio) {
  const std::string name = group_name(radio);
  if (name.empty()) return;
  Node& owner = group_owner(radio);
  for (Node* node = &owner; node != nullptr; node = node->following(owner)) {
    if (node != &radio && is_marked(*node) && group_name(*node) == name && &group_owner(*node) == &owner) {
      node->stored_checked = false;
    }
  }
}

void settle_radio_groups(Node& top) {
  std::map<std::pair<const Node*, std::string>, Node*> checked_in_group;
  for (Node* node = &top; node != nullptr; node = node->following(top)) {
    if (!is_marked(*node) || group_name(*node).empty()) continue;
    Node* earlier = std::exchange(checked_in_group[{&group_owner(*node), group_name(*node)}], node);
    if (earlier != nullptr) earlier->stored_checked = false;
  }
}

std::string Node::value() const {
  if (is("input")) return input_value(*this);
  if (stored_value) return *stored_value;
  if (is("textarea")) return text_content();
  if (is("option") && !has("value")) return collapsed_text(*this);
  if (!is("select")) return attribute("value").value_or("");
  const Node* chosen = chosen_option(*this);
  return chosen != nullptr ? chosen->value() : "";
}

void Node::set_value(std::string_view text) {
  if (is("select")) {
    const std::vector<Node*> options = options_of(*this);
    const auto found =
        std::find_if(options.begin(), options.end(), [&](const Node* option) { return option->value() == text; });
    choose(*this, found == options.end() ? nullptr : *found);
  } else if (is_any({"option", "button"})) {
    set_attribute("value", text);
  } else {
    heap.charge(text.size());
    stored_value = std::string(text);
  }
}

bool Node::is_checked() const {
  const Node* select = is("option") ? single_select_of(*this) : nullptr;
  return select != nullptr ? chosen_option(*select) == this : !is("select") && is_marked(*this);
}

void Node::set_checked(bool checked) {
  stored_checked = checked;
  if (!checked) return;
  uncheck_rest_of_group(*this);
  if (Node* select = is("option") ? single_select_of(*this) : nullptr) choose(*select, this);
}

std::int32_t Node::selected_index() const {
  const std::vector<Node*> options = options_of(*this);
  const auto found = std::find(options.begin(), options.end(), chosen_option(*this));
  return found == options.end() ? -1 : static_cast<std::int32_t>(found - options.begin());
}

void Node::set_selected_index(std::int32_t index) {
  const std::vector<Node*> options = options_of(*this);
  const bool is_in_range = index >= 0 && std::cmp_less(index, options.size());
  choose(*this, is_in_range ? options[static_cast<std::size_t>(index)] : nullptr);
}

}  // namespace lw::headless
