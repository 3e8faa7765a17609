// Joins long strings: in place where a buffer allows it, and otherwise as a rope that is balanced like an AVL tree.
#pragma once

#include "runtime/values/string.hpp"

namespace lw {

class Rope {
 public:
  /// In bytes. Copying this much is quicker than sharing it, so every rope is longer.
  static constexpr std::size_t longest_copied = 256;

  explicit Rope(Heap& heap) : heap_(heap) {}

  /// For `String::concatenate`, once it has tried its quick cases.
  String* join(String& left, String& right);

 private:
  enum class End { Front, Back };

  /// Two flat strings as one, or null if that would take a long copy that nothing has paid for.
  String* merge(String& left, String& right);
  String* copy_with_room(String& left, String& right, End growing_end);
  String* balance(String& left, String& right);
  String* node(String& left, String& right);

  Heap& heap_;
};

}  // namespace lw
