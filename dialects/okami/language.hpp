// What sets okami and PropulsionScript apart: the width of a cell, and the words.
#pragma once

#include "runtime/words/vocabulary.hpp"

namespace lw::okami {

/// How a built-in word is translated where it stands in a thread.
enum class Role {
  // What a code field can say besides "I am this built-in". They have the first code values, in this order.
  Call,
  Does,
  PushData,
  Foreign,  // The next cell numbers a word of another dialect.
  // Words that use the cell after them, or the place where they stand.
  Literal,
  Branch,
  BranchIfZero,
  UsesPlace,
  // Words that go on at the next cell, and words that do not.
  Plain,
  Ending,
};

struct Primitive {
  WordDoc doc;  // Without a name if programs cannot look it up.
  Role role = Role::Plain;
  NativeFunction native = nullptr;  // Runs first.
  std::vector<Op> instructions = {};
};

class Primitives {
 public:
  void add(const WordDoc& doc, std::initializer_list<Op> instructions, Role role = Role::Plain) {
    all.push_back({doc, role, nullptr, instructions});
  }
  template <class Body>
  void add(const WordDoc& doc, Body body, Role role = Role::Plain) {
    all.push_back({doc, role, native(body)});
  }

  std::vector<Primitive> all;
};

struct Language {
  std::uint32_t cell_size;
  std::size_t longest_word;
  std::string_view number_prefix;  // A number may start with it.
  Primitives primitives;
  std::vector<std::string_view> prelude;  // Embedded files, in order.
  std::string_view debugging_words;
  bool prelude_is_optional;
};

Language okami_language();
Language propulsion_language();

}  // namespace lw::okami
