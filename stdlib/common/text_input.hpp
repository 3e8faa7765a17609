// Standard input and files as text. They may be saved in any way that a source file may.
#pragma once

#include "runtime/runtime.hpp"

namespace lw::common {

/// UTF-8 with LF. Throws an I/O error that names `what` and the line if the bytes are in another encoding.
std::string decode_text(std::string bytes, std::string_view what, std::size_t lines_before = 0);

/// It takes no more from the host than the line that it needs, so a dialect's own words can read the rest.
class TextInput {
 public:
  explicit TextInput(Runtime& runtime) : runtime_(runtime) {}

  // These give nothing at the end of the input. A view lasts until the next call.
  std::optional<std::string_view> line();
  /// The next run of characters between spaces. If it is the last of its line, the line's end goes with it.
  std::optional<std::string_view> token();
  std::string rest();

  [[nodiscard]] std::size_t bytes_held() const { return text_.size(); }

 private:
  [[nodiscard]] std::string_view unread() const { return std::string_view(text_).substr(used_); }
  /// Tells whether there is anything unread.
  bool fill();
  void append_all_input(std::string& bytes);

  Runtime& runtime_;
  std::string text_;  // One line, unless the input's form took more to decode.
  std::size_t used_ = 0;
  std::size_t lines_taken_ = 0;
};

}  // namespace lw::common
