// Where the compiler's tokens come from: source text, or the items of a list.
#pragma once

#include <functional>
#include <optional>

#include "runtime/inspect/insight.hpp"
#include "runtime/values/array.hpp"

namespace lw::oh {

struct Token {
  std::string text;
  Span span = {};
  /// An item of a list that is no string. The text is that of the token which it stands for.
  std::optional<Value> item = {};

  [[nodiscard]] bool is(std::string_view word) const { return !item && text == word; }
  // Whether it opens one, or stands for a whole one.
  [[nodiscard]] bool is_list() const;
  [[nodiscard]] bool is_string() const;
};

class Reader {
 public:
  Reader() = default;
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;
  virtual ~Reader() = default;

  /// `is_due` says that something is open, so the REPL should ask for another line.
  virtual std::optional<Token> read_token(bool is_due) = 0;
  /// One code point. Empty at the end.
  virtual std::string_view read_character() { return ""; }
  virtual void skip_line() {}
  /// Tells what the compiler has made of a token that was read.
  virtual void note(Span /*token*/, TokenKind /*kind*/) {}
};

class EmptyReader final : public Reader {
 public:
  std::optional<Token> read_token(bool /*is_due*/) override { return std::nullopt; }
};

class TextReader final : public Reader {
 public:
  explicit TextReader(SourcePtr source, std::function<SourcePtr()> more_lines = {});

  [[nodiscard]] Span whole() const { return sources_.front()->span(0, sources_.front()->text().size()); }
  [[nodiscard]] std::size_t offset() const { return offset_; }

  std::optional<Token> read_token(bool is_due) override;
  std::string_view read_character() override;
  void skip_line() override;

 private:
  [[nodiscard]] std::string_view rest() const { return sources_.back()->text().substr(offset_); }
  bool start_next_line();

  std::vector<SourcePtr> sources_;  // The last is being read. Tokens still point into the others.
  std::size_t offset_;
  bool line_has_ended_ = false;  // The white space that ended the last token was a line end.
  std::function<SourcePtr()> more_lines_;
};

class ListReader final : public Reader {
 public:
  /// The caller keeps the list alive.
  ListReader(Heap& heap, Array& list, std::vector<Place> places)
      : heap_(heap), list_(list), places_(std::move(places)) {}

  std::optional<Token> read_token(bool is_due) override;

 private:
  Heap& heap_;
  Array& list_;
  std::vector<Place> places_;  // Of the items.
  std::size_t index_ = 0;
};

std::optional<double> number_in(std::string_view token);

}  // namespace lw::oh
