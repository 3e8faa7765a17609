// Words read the source, so the only way to know okami's tokens is to listen while it runs.
#pragma once

#include "dialects/okami/engine.hpp"
#include "runtime/inspect/insight.hpp"

namespace lw::okami {

class TokenLog {
 public:
  /// It listens to the visit's input for as long as it exists.
  TokenLog(Visit& visit, const Source& source);
  TokenLog(const TokenLog&) = delete;
  TokenLog& operator=(const TokenLog&) = delete;
  ~TokenLog() { visit_.input.on_read = nullptr; }

  std::vector<SourceToken> finish();

 private:
  void add(Span span, TokenKind kind);
  void add_comments(Span gap);
  void add_token(Span token);
  void add_byte(Span byte);
  /// What a word was shows only once it has been acted on.
  void settle_last_word();
  [[nodiscard]] bool is_in_definition() const;

  Visit& visit_;
  Engine& engine_;
  std::vector<SourceToken> tokens_;
  std::optional<std::size_t> last_word_;    // Until it is settled.
  std::optional<std::size_t> interpreted_;  // The last word that the interpreter itself has read.
  std::int64_t dictionary_before_ = 0;      // The value of `dp` when the last word was read.
};

}  // namespace lw::okami
