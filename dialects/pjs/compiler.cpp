#include "dialects/pjs/compiler.hpp"

#include "core/limits.hpp"
#include "core/text/ascii_case.hpp"
#include "dialects/pjs/reader.hpp"
#include "dialects/pjs/state.hpp"
#include "dialects/stack_gauge.hpp"
#include "dialects/string_literal.hpp"
#include "runtime/lookup/selection.hpp"
#include "stdlib/js_values/property_instructions.hpp"
#include "stdlib/pjs/markup.hpp"
#include "stdlib/pjs/paths.hpp"
#include "stdlib/pjs/svg_words.hpp"

namespace lw::pjs {
namespace {

constexpr auto selection_register = static_cast<int>(Register::Selection);

/// Any other word runs bodies at most, and each of those restores the selection itself.
bool may_change_selection(const Item& item, const State& state) {
  if (item.kind != Kind::Word) return item.kind == Kind::OpeningTag || item.kind == Kind::ClosingTag;
  return item.text == "sel" || item.text == "parent" || moves_svg_selection(item.text) ||
         state.selecting_words.contains(item.text);
}

void refuse_syntax_word(const Symbol& name) {
  if (!syntax_word(name.view())) return;
  throw Error{ErrorKind::Value, fmt::format("`{}` is reserved, so it cannot be defined.", name.view())};
}

constexpr auto define_global = [](Task& task, Function* body, Symbol* name) {
  refuse_syntax_word(*name);
  task.scope().define(task.scope().binding(name), body);
};

constexpr auto define_own = [](Task& task, Function* body, Symbol* name) {
  refuse_syntax_word(*name);
  define_own_word(task, *name, body);
};

constexpr auto get_attribute = [](Task& task, Symbol* name) { return read_attribute(task, name->view()); };

constexpr auto set_attribute = [](Task& task, Value value, Symbol* name) {
  write_attribute(task, name->view(), js::to_string(task.runtime, value)->view());
};

constexpr auto listen = [](Task& task, Function* block, Symbol* type) {
  add_handler(task, type->view(), block, State::in(task.scope()).events);
};

constexpr auto opening_tag = [](Task& task, Symbol* name) { return open_tag(task, name->view()); };
constexpr auto closing_tag = [](Task& task, Symbol* name) { close_tag(task, name->view()); };
constexpr auto self_closing_tag = [](Task& task, Symbol* name) { return empty_tag(task, name->view()); };

/// Where the control words of one body lead.
struct Targets {
  Label start;
  Label exit;
  std::optional<Label> otherwise = {};  // Of the arrows since the last semicolon.
};

/// Writes one function.
class Compiler {
 public:
  Compiler(Scope& scope, std::string name, StackGauge& stack, std::size_t depth = 0)
      : scope_(scope), runtime_(scope.runtime), code_(std::move(name)), stack_(stack), depth_(depth) {}

  Function* function(const Item& block, Object* selection = nullptr) {
    if (selection != nullptr) {
      code_.at(block.span).emit_with(Op::SaveRegister, selection_register);
      code_.emit(Op::PushObject, selection).emit_with(Op::SetRegister, selection_register);
    }
    emit_body(block);
    if (selection != nullptr) code_.emit(Op::RestoreRegister);
    return make_function(runtime_.heap, code_, &scope_);
  }

 private:
  void emit_body(const Item& bracket) {
    if (stack_.is_low(++depth_)) throw nested_too_deeply(bracket.span);
    const bool saves_selection = std::any_of(bracket.body.begin(), bracket.body.end(), [&](const Item& item) {
      return may_change_selection(item, State::in(scope_));
    });
    if (saves_selection) code_.at(bracket.span).emit_with(Op::SaveRegister, selection_register);
    Targets targets{code_.label(), code_.label()};
    code_.place(targets.start);
    for (const Item& item : bracket.body) emit_item(item, targets);
    if (targets.otherwise) code_.place(*targets.otherwise);
    code_.place(targets.exit).at(bracket.span);
    if (saves_selection) code_.emit(Op::RestoreRegister);
    --depth_;
  }

  void emit_item(const Item& item, Targets& targets) {
    code_.at(item.span);
    switch (item.kind) {
      case Kind::Number: code_.emit(Op::PushUnified, js::parse_number(item.text)); break;
      case Kind::Text: code_.emit(Op::PushObject, string_literal(runtime_, item.text)); break;
      case Kind::Word: code_.emit(Op::SendSelected, runtime_.symbol(item.text)); break;

      case Kind::Block: code_.emit(Op::PushObject, Compiler(scope_, "a block", stack_, depth_).function(item)); break;
      case Kind::Group: emit_body(item); break;
      case Kind::Array: emit_array(item); break;

      case Kind::Define: emit_with_symbol(item.text, "define", define_global); break;
      case Kind::DefineOwn: emit_with_symbol(item.text, "define own word", define_own); break;
      case Kind::ReadProperty:
        js::emit_read<read_path>(code_.emit(Op::Selected), runtime_, item.text, specialise_path);
        break;
      case Kind::WriteProperty:
        code_.emit(Op::SetSelected, js::cache_for_writing<write_path>(runtime_, item.text, specialise_path));
        break;
      case Kind::ReadAttribute: emit_with_symbol(item.text, "read attribute", get_attribute); break;
      case Kind::WriteAttribute: emit_with_symbol(item.text, "write attribute", set_attribute); break;
      case Kind::Handler: emit_with_symbol(item.text, "add handler", listen); break;

      case Kind::OpeningTag: emit_with_symbol(ascii_lower(item.text), "open tag", opening_tag); break;
      case Kind::ClosingTag: emit_with_symbol(ascii_lower(item.text), "close tag", closing_tag); break;
      case Kind::EmptyTag: emit_with_symbol(ascii_lower(item.text), "empty tag", self_closing_tag); break;

      case Kind::True: code_.emit(Op::PushBoolean, std::int64_t{1}); break;
      case Kind::False: code_.emit(Op::PushBoolean, std::int64_t{0}); break;
      case Kind::And: emit_short_circuit(Op::JumpUnless, targets); break;
      case Kind::Or: emit_semicolon(targets); break;
      case Kind::Arrow: emit_arrow(targets); break;
      case Kind::End: code_.emit(Op::Jump, targets.exit); break;
      case Kind::EndIf: code_.emit(Op::JumpIf, js::truth_rule, targets.exit); break;
      case Kind::Repeat: code_.emit(Op::Loop, targets.start); break;
      case Kind::While: emit_while(targets); break;
    }
  }

  void emit_array(const Item& array) {
    code_.emit(Op::KeepDepth);
    emit_body(array);
    code_.emit(Op::Gather);
  }

  template <class Body>
  void emit_with_symbol(std::string_view symbol, std::string_view native_name, Body body) {
    emit_native(code_.emit(Op::PushObject, runtime_.symbol(symbol)), runtime_, native_name, body);
  }

  void emit_short_circuit(Op jump, const Targets& targets) {
    code_.emit(Op::Dup).emit(jump, js::truth_rule, targets.exit).emit(Op::Drop);
  }

  void emit_arrow(Targets& targets) {
    if (!targets.otherwise) targets.otherwise = code_.label();
    code_.emit(Op::JumpUnless, js::truth_rule, *targets.otherwise);
  }

  void emit_semicolon(Targets& targets) {
    if (!targets.otherwise) return emit_short_circuit(Op::JumpIf, targets);
    code_.emit(Op::Jump, targets.exit).place(*targets.otherwise);
    targets.otherwise.reset();
  }

  void emit_while(const Targets& targets) {
    const Label onward = code_.label();
    code_.emit(Op::JumpUnless, js::truth_rule, onward).emit(Op::Loop, targets.start).place(onward);
  }

  Scope& scope_;
  Runtime& runtime_;
  Builder code_;
  StackGauge& stack_;
  std::size_t depth_;
};

}  // namespace

Function* compile_program(const Source& source, Scope& scope, Object* selection) {
  StackGauge stack;
  return Compiler(scope, "the top level", stack).function(read(source, scope.runtime.heap), selection);
}

}  // namespace lw::pjs
