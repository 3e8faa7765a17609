#include "tools/cli/repl/keyboard.hpp"

#include <algorithm>
#include <string_view>

#include "core/text/split.hpp"
#include "core/text/utf8.hpp"

namespace lw {
namespace {

constexpr char escape = '\x1B';
// Each follows an escape.
constexpr std::string_view paste_start = "[200~";
constexpr std::string_view paste_end = "[201~";

/// A slow connection may split the bytes of one key.
constexpr double within_key_ms = 500;
/// No typist follows one key with the next so soon.
constexpr double within_paste_ms = 10;

// These bound what an endless stream of bytes can take.
constexpr std::size_t longest_sequence = 64;
constexpr std::size_t most_read_ahead = std::size_t{1} << 20U;

struct Binding {
  std::string_view sequences;  // What follows the escape, on various terminals.
  std::string_view emacs_keys;
};

constexpr Binding bindings[] = {
    {"[A OA", "\x10"},                              // Up
    {"[B OB", "\x0E"},                              // Down
    {"[C OC", "\x06"},                              // Right
    {"[D OD", "\x02"},                              // Left
    {"[H OH [1~ [7~", "\x01"},                      // Home
    {"[F OF [4~ [8~", "\x05"},                      // End
    {"[3~", "\033[3~"},                             // Delete. Ctrl-D would end the input on an empty line.
    {"[1;5C [1;3C [5C Oc \033[C \033OC", "\033f"},  // Ctrl-Right and Alt-Right
    {"[1;5D [1;3D [5D Od \033[D \033OD", "\033b"},  // Ctrl-Left and Alt-Left
    {"[3;5~ [3;3~", "\033d"},                       // Ctrl-Delete and Alt-Delete
    {"OM", "\n"},                                   // The keypad's Enter
};

/// Empty for an unknown key.
std::string_view emacs_keys_for(std::string_view sequence) {
  for (const Binding& binding : bindings) {
    const std::vector<std::string_view> sequences = split(binding.sequences, ' ');
    if (std::find(sequences.begin(), sequences.end(), sequence) != sequences.end()) return binding.emacs_keys;
  }
  return "";
}

bool is_complete(std::string_view sequence) {
  if (sequence.starts_with(escape)) sequence.remove_prefix(1);  // Alt, on some terminals.
  if (sequence.empty() || sequence == "[" || sequence == "O" || sequence == "[[") return false;
  const bool has_parameters = sequence.front() == '[' || sequence.front() == 'O';
  const char last = sequence.back();
  return !has_parameters || last < ' ' || last >= '@' || last == '$';  // rxvt ends shifted keys with the last.
}

bool is_line_end(char byte) { return byte == '\n' || byte == '\r'; }
bool is_control(char byte) { return static_cast<unsigned char>(byte) < ' ' || byte == '\x7F'; }

}  // namespace

std::optional<Key> Keyboard::read_key() {
  while (keys_.empty()) {
    const std::optional<char> first = take_byte(std::nullopt);
    if (!first) return std::nullopt;
    is_pasting_ ? decode_pasted(*first) : decode(*first);
  }
  const Key key = keys_.front();
  keys_.pop_front();
  return key;
}

void Keyboard::discard_input() {
  ahead_.clear();
  keys_.clear();
  is_pasting_ = false;
}

std::optional<char> Keyboard::take_byte(std::optional<double> patience_ms) {
  if (ahead_.empty()) return read_byte_(patience_ms);
  const char byte = ahead_.front();
  ahead_.pop_front();
  return byte;
}

bool Keyboard::look_ahead(std::size_t index) {
  while (ahead_.size() <= index) {
    const std::optional<char> byte = read_byte_(is_pasting_ ? within_key_ms : within_paste_ms);
    if (!byte) return false;
    ahead_.push_back(*byte);
  }
  return true;
}

char32_t Keyboard::finish_character(char first) {
  std::string bytes(1, first);
  for (std::optional<char> byte; bytes.size() < utf8::sequence_length(first) && (byte = take_byte(within_key_ms));) {
    if (!utf8::is_continuation(*byte)) {
      ahead_.push_front(*byte);
      break;
    }
    bytes += *byte;
  }
  std::size_t offset = 0;
  return utf8::decode(utf8::repair(bytes), offset);
}

std::string Keyboard::finish_escape_sequence() {
  std::string sequence;
  while (!is_complete(sequence) && sequence.size() < longest_sequence) {
    const std::optional<char> byte = take_byte(within_key_ms);
    if (!byte) break;
    sequence += static_cast<char>(std::min<char32_t>(finish_character(*byte), 0x80));  // No key here is beyond ASCII.
  }
  return sequence;
}

void Keyboard::decode(char first) {
  if (first == escape) return decode_escape_sequence();
  if (first == '\t') return decode_tabs();
  keys_.push_back({finish_character(first)});
}

void Keyboard::decode_pasted(char first) {
  if (first == escape && look_ahead(paste_end.size() - 1) &&
      std::equal(paste_end.begin(), paste_end.end(), ahead_.begin())) {
    ahead_.erase(ahead_.begin(), ahead_.begin() + paste_end.size());
    is_pasting_ = false;
  } else if (is_line_end(first)) {
    if (!ahead_.empty() && is_line_end(ahead_.front()) && ahead_.front() != first) ahead_.pop_front();  // CRLF
    keys_.push_back({'\n'});
  } else {
    keys_.push_back({finish_character(first), true});
  }
}

void Keyboard::decode_escape_sequence() {
  const std::string sequence = finish_escape_sequence();
  // The Escape key may have been pressed just before.
  if (trim(sequence, {&escape, 1}) == paste_start) return begin_paste();
  const bool is_alt_key = sequence.size() == 1 && is_complete(sequence);
  const std::string keys = is_alt_key ? escape + sequence : std::string(emacs_keys_for(sequence));
  for (const char key : keys) keys_.push_back({static_cast<unsigned char>(key)});
}

/// Not every terminal marks a paste. There, tabs count as pasted if more text comes along with them.
void Keyboard::decode_tabs() {
  std::size_t count = 1;
  for (; count < most_read_ahead && look_ahead(0) && ahead_.front() == '\t'; ++count) ahead_.pop_front();
  const bool is_pasted = !ahead_.empty() && (is_line_end(ahead_.front()) ? look_ahead(1) : !is_control(ahead_.front()));
  keys_.insert(keys_.end(), count, {'\t', is_pasted});
}

/// Takes the paste from the terminal now. While one of its lines runs, the terminal would echo the others.
void Keyboard::begin_paste() {
  is_pasting_ = true;
  for (std::size_t last = paste_end.size(); last < most_read_ahead && look_ahead(last); ++last) {
    if (std::equal(paste_end.rbegin(), paste_end.rend(), ahead_.rbegin())) break;
  }
}

}  // namespace lw
