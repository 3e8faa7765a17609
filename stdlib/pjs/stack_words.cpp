// Words that move values about.
#include <cmath>

#include "runtime/words/specialiser.hpp"
#include "stdlib/pjs/words.hpp"

namespace lw::pjs {
namespace {

std::size_t pop_count(Task& task, double least) {
  const double count = number_of(task.heap(), task.pop());
  if (!std::isfinite(count) || count != std::floor(count) || count < least) {
    throw Error{ErrorKind::Range, fmt::format("The count {} is out of range: it must be whole, and at least {}.",
                                              js::number_text(count), js::number_text(least))};
  }
  // Any count past the depth is the same underflow.
  return static_cast<std::size_t>(std::min(count, static_cast<double>(task.depth() + 1)));
}

std::span<Value> reach(Task& task, std::size_t count) {
  task.require(count);
  return task.top_values(count);
}

}  // namespace

void add_stack_words(Vocabulary& words) {
  words.add({"dup", "( x -- x x )", "Copy the top value.", {"[1 dup] log", "[ 1, 1 ]"}}, Op::Dup);
  words.add({"drop", "( x -- )", "Discard the top value.", {"[1 2 drop] log", "[ 1 ]"}}, Op::Drop);
  words.add({"swap", "( x y -- y x )", "Exchange the top two values.", {"[1 2 swap] log", "[ 2, 1 ]"}}, Op::Swap);
  words.add({"rot", "( x y z -- y z x )", "Bring the third value to the top.", {"[1 2 3 rot] log", "[ 2, 3, 1 ]"}},
            Op::Rot);
  words
      .add({"rotn",
            "( x ... n -- ... x )",
            "Bring up the value that has n values above it.",
            {"[1 2 3 4 3 rotn] log", "[ 2, 3, 4, 1 ]"}},
           [](Task& task) {
             const std::span<Value> values = reach(task, pop_count(task, 0) + 1);
             std::rotate(values.begin(), values.begin() + 1, values.end());
           })
      .specialiser = [](const WordUse& use) {
    const std::optional<int> count = use.count();
    return count ? replaced_by(1, {{Op::Roll, {}, *count}}) : Specialised{};
  };
  words.add(
      {"nth", "( x ... n -- x ... x )", "Copy the nth value. The top is the first.", {"7 8 9 3 nth log", "7"}},
      [](Task& task) { return Value(reach(task, pop_count(task, 1)).front().raw()); }, Intrinsic{Op::Pick});
  words
      .add({"items", "( ... n -- array )", "Move n values into a new array.", {"7 8 9 2 items log", "[ 8, 9 ]"}},
           [](Task& task) { return task.pop_array(pop_count(task, 0), Mutability::Mutable); })
      .specialiser = specialise_gathering<Mutability::Mutable>;
}

}  // namespace lw::pjs
