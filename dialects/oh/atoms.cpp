// The tokens that mean something without being words.
#include "core/text/split.hpp"
#include "dialects/oh/compiler.hpp"
#include "stdlib/oh/dom/members.hpp"

namespace lw::oh {
namespace {

void run_delayed(Task& task, const Symbol& name) {
  const Entry& entry = find_word(task, name);
  entry.is_binding() ? task.push(cell_of(task, entry, name)) : task.call(entry.function);
}

void call_method(Task& task, Value receiver, std::span<const Value> arguments, const String& name) {
  const bool has_properties = receiver.is<Object*>() || receiver.is<Handle*>();
  const Value own = has_properties ? find_member(task, receiver, name).value_or(Value()) : Value();
  if (own.is<Function*>()) {
    task.push(own);
    return task.call(Oh::of(task).method_caller);
  }
  const std::optional<Value> result = call_member(task, receiver, name.view(), arguments);
  if (!result)
    throw Error{ErrorKind::Type,
                fmt::format("This {} has no method `{}'.", Oh::of(task).name_of(receiver.type()), name.view())};
  task.push(*result);
}

void compile_method(Compiler& compiler, std::string_view text, Fragment& step) {
  const bool has_arguments = text.size() > 2 && text[1] == text[0];
  step.push(compiler.symbol(text.substr(has_arguments ? 2 : 1))->name());
  if (has_arguments) {
    step.call(compiler.oh.step([](Task& task, Value receiver, Array* arguments, String* name) {
      // A method may change its receiver, which must not move the arguments.
      Array& steady = receiver.heap_object() == arguments ? arguments->frozen(task.heap()) : *arguments;
      call_method(task, receiver, steady.elements.items(task.heap()), *name);
    }));
  } else {
    step.call(
        compiler.oh.step([](Task& task, Value receiver, String* name) { call_method(task, receiver, {}, *name); }));
  }
  if (text.front() == '~') step.emit(Op::Drop);
}

/// Tells whether the text is a path, which a last `!` makes a store.
bool compile_path(Compiler& compiler, std::string_view text, Fragment& step) {
  const bool stores = text.ends_with('!');
  const std::optional<Path> path = parse_path(text.substr(0, text.size() - (stores ? 1 : 0)));
  if (!path) return false;
  compile_holder(compiler, *path, step);
  stores ? step.emit(Op::SetProperty, compiler.symbol(path->keys.back())->name())
         : step.emit(js::read_instruction(compiler.task.runtime, path->keys.back()));
  return true;
}

}  // namespace

void bind_late(Task& task, Value value, Symbol& name) {
  Environment& environment = Oh::of(task).environment(task);
  const Entry* own = environment.is_instance ? environment.parent->own(name) : nullptr;
  if (own != nullptr && own->layout != nullptr) {
    cell_of(task, *own, name) = value;
  } else {
    environment.define(task.heap(), name, make_binding(task.heap(), &name, value));
  }
}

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

void compile_holder(Compiler& compiler, const Path& path, Fragment& step) {
  if (!path.head.empty()) compiler.compile_token({path.head, step.span}, step);
  for (const std::string& key : std::span(path.keys).first(path.keys.size() - 1)) {
    Instruction read = js::read_instruction(compiler.task.runtime, key);
    read.is_path_step = true;
    step.emit(read);
  }
}

void compile_atom(Compiler& compiler, const Token& token, Fragment& step) {
  const std::string_view text = token.text;
  const bool has_name = text.size() > 1;
  if (const std::optional<double> number = number_in(text)) {
    step.push(Float{*number});
  } else if (text.starts_with('\'')) {
    step.push(compiler.symbol(text.substr(1))->name());
  } else if (has_name && text.starts_with(':')) {
    const bool pushes_back = text.size() > 2 && text.ends_with(':');
    if (pushes_back) step.emit(Op::Dup);
    step.push(compiler.symbol(text.substr(1, text.size() - (pushes_back ? 2 : 1))));
    step.call(compiler.oh.step([](Task& task, Value value, Symbol* name) { bind_late(task, value, *name); }));
  } else if (has_name && text.ends_with(':')) {
    step.push(compiler.symbol(text.substr(0, text.size() - 1))).call(compiler.oh.step([](Task& task, Symbol* name) {
      run_delayed(task, *name);
    }));
  } else if (compile_path(compiler, text, step)) {
    return;
  } else if (has_name && (text.starts_with('-') || text.starts_with('~'))) {
    compile_method(compiler, text, step);
  } else {
    find_word(compiler.task, *compiler.symbol(text), token.span);  // It is not there, so this throws.
  }
}

}  // namespace lw::oh
