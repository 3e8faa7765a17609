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

}  // namespace lw
