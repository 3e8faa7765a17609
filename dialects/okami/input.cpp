#include "dialects/okami/input.hpp"

#include "dialects/match.hpp"
#include "dialects/okami/grammar.hpp"

namespace lw::okami {

Input::Input(std::deque<SourcePtr> files, MoreLines more)
    : later_files_(std::move(files)), more_lines_(std::move(more)) {
  start_next_file();
}

Span Input::read_token(bool may_wait) {
  do {
    take(Piece::Gap, matched_length<grammar::gap>(source_->text().substr(offset_)));
    if (const std::size_t length = matched_length<grammar::token>(source_->text().substr(offset_)))
      return take(Piece::Token, length);
  } while (may_wait && start_next_line());
  return {};
}

std::optional<char> Input::read_byte() {
  while (offset_ == source_->text().size()) {
    if (!start_next_line()) return std::nullopt;
  }
  return take(Piece::Byte, 1).text().front();
}

Span Input::take(Piece piece, std::size_t length) {
  const Span span = source_->span(offset_, offset_ + length);
  offset_ += length;
  if (on_read) on_read(piece, span);
  return span;
}

bool Input::start_next_line() {
  SourcePtr line = more_lines_ && later_files_.empty() ? more_lines_() : nullptr;
  if (!line) return false;
  source_ = std::move(line);
  offset_ = 0;
  return true;
}

bool Input::start_next_file() {
  if (later_files_.empty()) return false;
  source_ = std::move(later_files_.front());
  later_files_.pop_front();
  offset_ = matched_length<grammar::script_line>(source_->text());
  return true;
}

void Input::switch_to(MoreLines lines) {
  offset_ = source_->text().size();
  more_lines_ = std::move(lines);
}

std::optional<std::uint64_t> parse_number(std::string_view word) {
  if (matched_length<grammar::number>(word) == 0) return std::nullopt;
  std::uint64_t magnitude = 0;
  for (const char digit : word.substr(word.find_first_not_of("+-")))
    magnitude = magnitude * 10 + static_cast<std::uint64_t>(digit - '0');
  return word.front() == '-' ? -magnitude : magnitude;
}

}  // namespace lw::okami
