// What the body of an HTML file holds, without its scripts.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lw::conform {

struct Body {
  std::string markup;
  /// A line for each tag or run of text. The order of attributes and the spelling of space and entities are gone.
  std::vector<std::string> outline;
};

/// It reads tags and builds no tree: a parser would repair the very differences that a case must find.
Body read_body(std::string_view html);

}  // namespace lw::conform
