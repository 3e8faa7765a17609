// How values of any dialect become the inputs of a word, and how its results suit them all.
#pragma once

#include "runtime/runtime.hpp"
#include "runtime/task/task.hpp"

namespace lw::common {

// Each of these throws an error that names the type as the calling dialect does.
String& as_text(Task& task, Value value);
Sequence& as_list(Task& task, Value value);
Object& as_object(Task& task, Value value);
Function& as_function(Task& task, Value value);
/// A whole number is an integer, whichever way it was held.
Number as_number(Task& task, Value value);
double as_real(Task& task, Value value);
std::int64_t as_whole(Task& task, Value value);
/// A whole number from `least` to `most`. `what` names it in the error.
std::int64_t as_whole_within(Task& task, Value value, std::int64_t least, std::int64_t most, std::string_view what);
/// A whole number from 0 up.
std::uint64_t as_count(Task& task, Value value);
/// The index of one of `size` elements.
std::size_t as_index(Task& task, Value value, std::size_t size);

struct Part {
  std::size_t start;
  std::size_t end;
};
/// A bound below 0 counts from the end, and one outside the elements stops at their edge.
Part as_part(Task& task, Value start, Value end, std::size_t size);

/// oh's list literals hold quoted text, which is a function that stands for a string. Any other value stays.
Value unquoted(Value value);
/// As `to-text` gives it.
String& text_form(Runtime& runtime, Value value);

/// An integer if it is whole.
Number number_from(double real);
Value index_or_null(std::optional<std::size_t> index);
/// A list is mutable, as oh and PJS expect. Plorth's words take such a list too.
Array* new_list(Heap& heap, std::uint64_t room = 0);
Array* new_list(Heap& heap, Sequence& elements, Part part);

/// For a word that may take long in one step.
void stop_if_interrupted(Runtime& runtime);

}  // namespace lw::common
