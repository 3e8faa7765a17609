// The text in the playground's editor. A span counts bytes, but the editor counts UTF-16 units.
#pragma once

#include "core/text/decode.hpp"
#include "tools/web/host/javascript.hpp"

namespace lw::web {

/// Whatever bytes it has, as valid text.
val js_shown(std::string_view text);

template <class Items, class Convert>
val js_list(const Items& items, Convert convert) {
  val list = val::array();
  for (const auto& item : items) list.call<void>("push", convert(item));
  return list;
}

class EditedFile {
 public:
  /// Takes a `File` of playground/protocol.ts.
  EditedFile(const val& file, TextForm form);

  /// An object that has `from` and `to` if the span is in this file.
  [[nodiscard]] val located(Span span) const;
  /// A `Problem` that has them too.
  [[nodiscard]] val problem(const Error& error) const;
  [[nodiscard]] bool starts_at(Span span, std::uint32_t unit) const;
  /// Code in a page, from its `Piece`s.
  [[nodiscard]] SourcePtr embedded(const val& pieces) const;

  const SourcePtr source;

 private:
  struct Range {
    std::uint32_t from;
    std::uint32_t to;
  };

  [[nodiscard]] std::optional<Range> range_of(Span span) const;
  [[nodiscard]] val with_range(val object, Span span) const;

  std::vector<std::uint32_t> units_before_;  // For each byte, and for the end.
};

}  // namespace lw::web
