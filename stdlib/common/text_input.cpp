#include "stdlib/common/text_input.hpp"

#include <fmt/core.h>

#include "core/text/decode.hpp"
#include "core/text/split.hpp"
#include "core/text/utf8.hpp"
#include "stdlib/common/crossing.hpp"

namespace lw::common {
namespace {

constexpr std::string_view input_name = "the input";

bool is_clean(std::string_view bytes) {
  return bytes.find('\r') == std::string_view::npos && bytes.find('\0') == std::string_view::npos &&
         !bytes.starts_with("\xEF\xBB\xBF") && utf8::is_valid(bytes);
}

bool has_utf16_mark(std::string_view bytes) { return bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF"); }

}  // namespace

std::string decode_text(std::string bytes, std::string_view what, std::size_t lines_before) {
  if (is_clean(bytes)) return bytes;
  try {
    return std::string(decode_source("", std::move(bytes))->text());
  } catch (const Error& error) {
    if (error.kind != ErrorKind::Syntax) throw;
    throw Error{ErrorKind::Io, fmt::format("Cannot read line {} of {}. {}", lines_before + error.place.position().line,
                                           utf8::repair(what), error.message)}
        .with_hint(error.hint);
  }
}

std::optional<std::string_view> TextInput::line() {
  if (!fill()) return std::nullopt;
  const std::string_view found = unread().substr(0, unread().find('\n'));
  used_ = std::min(used_ + found.size() + 1, text_.size());
  return found;
}

std::optional<std::string_view> TextInput::token() {
  const auto skip = [this](std::string_view blanks) {
    used_ = std::min(text_.find_first_not_of(blanks, used_), text_.size());
  };
  for (skip(ascii_space); unread().empty(); skip(ascii_space)) {
    if (!fill()) return std::nullopt;
  }
  const std::string_view found = unread().substr(0, unread().find_first_of(ascii_space));
  used_ += found.size();
  skip(" \t");
  if (unread().starts_with('\n')) ++used_;
  return found;
}

std::string TextInput::rest() {
  std::string bytes;
  append_all_input(bytes);
  std::string all = decode_text(std::move(bytes), input_name, lines_taken_);
  all.insert(0, unread());
  used_ = text_.size();
  return all;
}

bool TextInput::fill() {
  if (!unread().empty()) return true;
  stop_if_interrupted(runtime_);
  std::optional<std::string> bytes = read_line(runtime_.host, runtime_.options.limits.memory_bytes);
  if (!bytes) return false;
  // In UTF-16, the byte that ends a line may be half of any character.
  if (has_utf16_mark(*bytes)) append_all_input(*bytes);
  if (bytes->ends_with("\r\n")) bytes->erase(bytes->size() - 2, 1);
  text_ = decode_text(std::move(*bytes), input_name, lines_taken_++);
  used_ = 0;
  return !text_.empty();
}

void TextInput::append_all_input(std::string& bytes) {
  while (const std::optional<std::string> more = read_line(runtime_.host, runtime_.options.limits.memory_bytes)) {
    stop_if_interrupted(runtime_);
    bytes += *more;
    if (bytes.size() > max_source_bytes) throw source_too_large("The input");
    runtime_.heap.check_room(bytes.size(), "The input is too long");
  }
}

}  // namespace lw::common
