// The choices on which languages differ, and that hold for all the forms of one.
#pragma once

#include <string>
#include <string_view>

#include "core/ir/op.hpp"

namespace lw::forms {

/// How values print that have no obvious text. `{}` stands for the name of the function or the class.
struct Spellings {
  /// Null if there is no such kind of value.
  std::string* find(std::string_view kind);
  static constexpr std::string_view kinds = "null undefined true false infinity nan function built-in class instance";

  std::string null = "null";
  std::string undefined = "undefined";
  std::string true_value = "true";
  std::string false_value = "false";
  std::string infinity = "Infinity";
  std::string nan = "NaN";
  std::string function = "<function {}>";
  std::string built_in = "<built-in function {}>";
  std::string class_value = "<class {}>";
  std::string instance = "<{} instance>";
};

struct Conventions {
  [[nodiscard]] Rule rule_for(Op op) const {
    if (info(op).rule == RuleKind::None) return Rule::Strict;
    return info(op).rule == RuleKind::Truth ? truth : numbers;
  }

  Rule numbers = Rule::UnifiedNumbers;
  Rule truth = Rule::NullIsFalsy;
  /// A tail call takes no room, and so leaves no line in a backtrace.
  bool has_tail_calls = false;
  std::string initialiser = "init";
  Spellings spellings = {};
};

}  // namespace lw::forms
