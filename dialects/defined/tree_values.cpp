#include "dialects/defined/tree_values.hpp"

#include <fmt/core.h>

#include "runtime/values/number.hpp"
#include "runtime/values/string.hpp"

namespace lw::defined {
namespace {

constexpr std::string_view name_of_list = "[]";

}  // namespace

Array* TreeValues::array_of(std::string_view name, const forms::Tree& tree) {
  nesting_.enter(tree.from);
  std::vector<Value> items;
  if (!name.empty()) items.emplace_back(String::make(heap_, name));
  for (const forms::Tree* part : tree.parts) {
    const std::string_view own_name = part->kind == forms::Tree::Kind::List ? name_of_list : part->text;
    items.push_back(part->kind == forms::Tree::Kind::Text ? Value(String::make(heap_, part->text))
                                                          : Value(array_of(own_name, *part)));
    trees_[items.back().heap_object()] = part;
  }
  nesting_.leave();
  return Array::make(heap_, items);
}

const forms::Tree* TreeValues::tree_of(Value value) {
  if (const auto known = trees_.find(value.heap_object()); known != trees_.end()) return known->second;
  auto* array = value.get_if<Array>();
  if (array == nullptr) return leaf_of(value);
  if (!open_arrays_.insert(array).second) reject("an array that holds itself");
  nesting_.enter(from_);
  const auto* name = array->size() == 0 ? nullptr : array->elements.at(heap_, 0).get_if<String>();
  if (name == nullptr || name->size() == 0)
    reject("an array that does not start with the name of a form, or with \"[]\"");
  std::vector<const forms::Tree*> parts;
  for (std::size_t index = 1; index < array->size(); ++index)
    parts.push_back(tree_of(array->elements.at(heap_, index)));
  nesting_.leave();
  open_arrays_.erase(array);
  return name->view() == name_of_list ? forest_.list(parts, from_)
                                      : forest_.form(forest_.keep(name->view()), parts, from_);
}

[[gnu::noinline]] const forms::Tree* TreeValues::leaf_of(Value value) {
  if (const auto* text = value.get_if<String>()) return forest_.text(forest_.keep(text->view()), from_);
  if (value.is<Boolean>()) return forest_.form(value.as<Boolean>() == Boolean::True ? "true" : "false", {}, from_);
  if (value.is<Null>()) return forest_.form("null", {}, from_);
  if (!value.is_number()) reject(fmt::format("a value of type {}", type_name(value.type())));
  const Number number(value);
  const forms::Tree* digits = forest_.text(
      forest_.keep(number.is_integer() ? std::to_string(number.truncated()) : fmt::format("{:#}", number.real())),
      from_);
  return forest_.form("number", {&digits, 1}, from_);
}

void TreeValues::reject(std::string_view what) const {
  throw forms::wrong_form({forms::Tree::Kind::Text, {}, {}, from_},
                          fmt::format("This macro gave {}, which is not a tree.", what));
}

}  // namespace lw::defined
