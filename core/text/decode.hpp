// From the bytes of a file, however it was saved, to the text that readers see.
#pragma once

#include <string>

#include "core/source.hpp"

namespace lw {

enum class TextForm {
  Unicode,  // Must be valid. Columns count code points.
  Bytes,    // Anything goes. Columns count bytes.
};

/// Takes UTF-8, or UTF-16 with a byte-order mark, and any kind of line end. Gives UTF-8 with LF.
/// Throws a Syntax error for a file in another encoding.
SourcePtr decode_source(std::string name, std::string bytes, TextForm form = TextForm::Unicode);

/// The same for an HTML page, which may also declare itself to be Windows-1252 or Latin-1.
SourcePtr decode_page(std::string name, std::string bytes);

/// Data as UTF-8, with its line ends as they are and U+FFFD for what cannot be read. A byte-order mark wins over
/// `charset`, a label in lower case. Any but those of UTF-16 and Windows-1252 is taken for UTF-8.
std::string decode_data(std::string_view bytes, std::string_view charset = "");

}  // namespace lw
