#pragma once

#include <string_view>

#include "runtime/inspect/insight.hpp"

namespace lw::workbench {

constexpr std::string_view name_of(TokenKind kind) {
  switch (kind) {
    case TokenKind::Number: return "number";
    case TokenKind::String: return "string";
    case TokenKind::Comment: return "comment";
    case TokenKind::Bracket: return "bracket";
    case TokenKind::Keyword: return "keyword";
    case TokenKind::Definition: return "definition";
    case TokenKind::Word: break;
  }
  return "word";
}

}  // namespace lw::workbench
