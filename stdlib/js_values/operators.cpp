#include "stdlib/js_values/operators.hpp"

#include <functional>

namespace lw::js {
namespace {

template <class Operation>
constexpr NativeFunction on_numbers = native([](Heap& heap, Value a, Value b) {
  return UnifiedNumber{Operation{}(to_number(heap, a), to_number(heap, b))};
});

struct Remainder {
  double operator()(double dividend, double divisor) const { return truncated_remainder(dividend, divisor); }
};

template <bool (*Holds)(std::partial_ordering), StringUnit Unit>
constexpr NativeFunction ordering_by = native([](Heap& heap, Value a, Value b) {
  return Holds(compare(heap, a, b, Unit));
});

template <bool (*Holds)(std::partial_ordering)>
NativeFunction ordering(StringUnit unit) {
  return unit == StringUnit::Utf16 ? ordering_by<Holds, StringUnit::Utf16> : ordering_by<Holds, StringUnit::CodePoint>;
}

bool is_less(std::partial_ordering order) { return std::is_lt(order); }
bool is_greater(std::partial_ordering order) { return std::is_gt(order); }
bool is_at_most(std::partial_ordering order) { return std::is_lteq(order); }
bool is_at_least(std::partial_ordering order) { return std::is_gteq(order); }

NativeFunction word_for(Op op, StringUnit unit) {
  switch (op) {
    case Op::Add: return native([](Task& task, Value a, Value b) { return add(task.runtime, a, b); });
    case Op::Subtract: return on_numbers<std::minus<>>;
    case Op::Multiply: return on_numbers<std::multiplies<>>;
    case Op::Divide: return on_numbers<std::divides<>>;
    case Op::Remainder: return on_numbers<Remainder>;
    case Op::Less: return ordering<is_less>(unit);
    case Op::Greater: return ordering<is_greater>(unit);
    case Op::LessEqual: return ordering<is_at_most>(unit);
    case Op::GreaterEqual: return ordering<is_at_least>(unit);
    case Op::Not: return native([](Value x) { return !is_truthy(x); });
    case Op::And: return native([](Value a, Value b) { return is_truthy(a) && is_truthy(b); });
    case Op::Or: return native([](Value a, Value b) { return is_truthy(a) || is_truthy(b); });
    default: throw Error{ErrorKind::Unknown, fmt::format("JavaScript has no operator for {}.", info(op).name)};
  }
}

}  // namespace

void add_operator(Vocabulary& words, const WordDoc& doc, Op op, StringUnit unit) {
  words.add_word({doc, word_for(op, unit),
                  Intrinsic{.op = op,
                            .rule = info(op).rule == RuleKind::Truth ? truth_rule : number_rule,
                            .immediate = op == Op::Add ? joins_strings : 0}});
}

Instruction arithmetic_instruction(Runtime& runtime, Op op) {
  return {.op = op, .operand = make_native(runtime, "convert", word_for(op, StringUnit::Utf16)), .rule = number_rule};
}

}  // namespace lw::js
