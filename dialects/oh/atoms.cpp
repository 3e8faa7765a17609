// The tokens that mean something without being words.
#include "core/text/split.hpp"
#include "dialects/oh/compiler.hpp"
#include "dialects/oh/methods.hpp"
#include "stdlib/js_values/property_instructions.hpp"
#include "stdlib/oh/dom/members.hpp"

namespace lw::oh {
namespace {

void run_delayed(Task& task, const Symbol& name) {
  const Entry& entry = find_word(task, name);
  entry.is_binding() ? task.push(cell_of(task, entry, name)) : task.call(entry.function);
}

/// A last `!` makes a path a store.
std::optional<Path> path_in(std::string_view text) {
  return parse_path(text.substr(0, text.size() - (text.ends_with('!') ? 1 : 0)));
}

void compile_path(Compiler& compiler, std::string_view text, Fragment& fragment) {
  const Path path = *path_in(text);
  compile_holder(compiler, path, fragment);
  Runtime& runtime = compiler.task.runtime;
  if (!text.ends_with('!'))
    return js::emit_read<read_property>(fragment, runtime, path.keys.back(), specialise_host_property);
  fragment.emit(Op::SetProperty, js::cache_for_writing<write_property>(runtime, path.keys.back()));
}

void compile_late_binding(Compiler& compiler, std::string_view text, Fragment& fragment) {
  const bool pushes_back = text.size() > 2 && text.ends_with(':');
  if (pushes_back) fragment.emit(Op::Dup);
  fragment.push(compiler.symbol(text.substr(1, text.size() - (pushes_back ? 2 : 1))));
  fragment.call(compiler.oh.native_word([](Task& task, Value value, Symbol* name) { bind_late(task, value, *name); }));
}

void compile_late_word(Compiler& compiler, std::string_view text, Fragment& fragment) {
  fragment.push(compiler.symbol(text.substr(0, text.size() - 1)));
  fragment.call(compiler.oh.native_word([](Task& task, Symbol* name) { run_delayed(task, *name); }));
}

}  // namespace

std::string camel_case(std::string_view key) {
  std::string result;
  for (std::size_t i = 0; i < key.size(); ++i) {
    const bool raises_next = key[i] == '-' && i + 1 < key.size();
    if (raises_next) ++i;
    result += raises_next && key[i] >= 'a' && key[i] <= 'z' ? static_cast<char>(key[i] - 'a' + 'A') : key[i];
  }
  return result;
}

std::optional<Path> parse_path(std::string_view text) {
  const std::vector<std::string_view> parts = split(text, '.');
  if (parts.size() == 1 || std::find(parts.begin() + 1, parts.end(), "") != parts.end()) return std::nullopt;
  Path path{std::string(parts.front()), {}};
  std::transform(parts.begin() + 1, parts.end(), std::back_inserter(path.keys), camel_case);
  return path;
}

void compile_holder(Compiler& compiler, const Path& path, Fragment& fragment) {
  if (!path.head.empty()) compiler.compile_token({path.head, fragment.span}, fragment);
  for (const std::string& key : std::span(path.keys).first(path.keys.size() - 1))
    js::emit_read<read_inner_property>(fragment, compiler.task.runtime, key, specialise_host_property);
}

Atom atom_form(std::string_view text) {
  if (number_in(text)) return Atom::Number;
  if (text.starts_with('\'')) return Atom::Text;
  if (text.size() <= 1) return Atom::None;
  if (text.starts_with(':')) return Atom::LateBinding;
  if (text.ends_with(':')) return Atom::LateWord;
  if (path_in(text)) return Atom::Path;
  return text.starts_with('-') || text.starts_with('~') ? Atom::Method : Atom::None;
}

void compile_atom(Compiler& compiler, const Token& token, Fragment& fragment) {
  const std::string_view text = token.text;
  switch (atom_form(text)) {
    case Atom::Number: fragment.push(UnifiedNumber{js::parse_number(text)}); break;
    case Atom::Text:
      compiler.reader.note(token.span, TokenKind::String);
      fragment.push(compiler.symbol(text.substr(1))->name());
      break;
    case Atom::LateBinding:
      compiler.reader.note(token.span, TokenKind::Definition);
      compile_late_binding(compiler, text, fragment);
      break;
    case Atom::LateWord: compile_late_word(compiler, text, fragment); break;
    case Atom::Path: compile_path(compiler, text, fragment); break;
    case Atom::Method: compile_method(compiler, text, fragment); break;
    case Atom::None: find_word(compiler.task, *compiler.symbol(text), token.span);  // It is not there, so this throws.
  }
}

}  // namespace lw::oh
