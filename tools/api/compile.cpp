#include "tools/api/compile.hpp"

#include "core/on_exit.hpp"
#include "core/text/utf8.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/runtime.hpp"
#include "tools/api/bridge.hpp"
#include "tools/api/places.hpp"

namespace lw::api {
namespace {

/// What all the code of one source shares.
struct Compilation {
  const Source& source;
  Scope& scope;
  std::vector<SourceToken>& tokens;
  std::uint64_t codes_begun = 0;
  std::size_t nesting = 0;
};

// A Label or a Local is the number of its code, and then its index there.
constexpr int index_bits = 32;

}  // namespace

/// The instructions wait here, since the locals must come first and their count is known last.
struct Code::State {
  State(Compilation& shared, Span first_place) : compilation(shared), span(first_place), whole(first_place) {}

  [[nodiscard]] Runtime& runtime() const { return compilation.scope.runtime; }
  [[nodiscard]] String* string(std::string_view text) const { return runtime().string(utf8::repair(text)); }
  [[nodiscard]] Symbol* symbol(std::string_view name) const { return runtime().symbol(utf8::repair(name)); }

  [[noreturn]] void reject(std::string_view fault) const {
    throw lw::Error{ErrorKind::Unknown, span, fmt::format("Invalid IR: {}.", fault)};
  }

  [[nodiscard]] Span span_of(std::string_view place) const {
    const Span found = span_in(compilation.source, place);
    if (!found) reject("a place is not a view into the source");
    return found;
  }

  [[nodiscard]] std::uint64_t handle_for(std::size_t index) const { return number << index_bits | index; }

  template <class Id>
  [[nodiscard]] std::uint32_t index_of(Id id, std::size_t count) const {
    const auto index = static_cast<std::uint32_t>(id);
    if (index >= count || handle_for(index) != static_cast<std::uint64_t>(id))
      reject("a label or local belongs to other code");
    return index;
  }

  void note(TokenKind kind) const {
    if (span.begin != span.end) compilation.tokens.push_back({span, kind});
  }

  void add(TokenKind kind, lw::Op op, Operand operand = {}, std::uint32_t slot = 0) {
    note(kind);
    instructions.push_back({op, operand, static_cast<std::int32_t>(slot), span});
  }

  void add_jump(lw::Op op, std::uint32_t label) { add(TokenKind::Keyword, op, lw::Label{label}); }

  Function* compile_inner(std::string name, const Body& body) {
    if (compilation.nesting >= max_nesting) throw nested_too_deeply(span);
    ++compilation.nesting;
    const OnExit done([this] { --compilation.nesting; });
    return State(compilation, span).compile(std::move(name), body);
  }

  Function* compile(std::string name, const Body& body) {
    Code code(*this);
    call_user([&] { body(code); });
    note(TokenKind::Keyword);

    Builder builder(std::move(name));
    for (std::size_t count = 0; count < is_placed.size(); ++count) builder.label();
    for (std::uint32_t count = 0; count < locals; ++count) builder.emit(lw::Op::PushNull).emit(lw::Op::Keep);
    for (const Instruction& each : instructions)
      each.op == lw::Op::Label ? builder.place(lw::Label{each.target()}) : builder.at(each.span).emit(each);
    builder.place(lw::Label{end_label}).at({});
    if (locals > 0) builder.emit_with(lw::Op::Forget, static_cast<int>(locals));
    return make_function(runtime().heap, builder.at(whole), &compilation.scope);
  }

  static constexpr std::uint32_t end_label = 0;

  Compilation& compilation;
  const std::uint64_t number = ++compilation.codes_begun;
  Span span;
  Span whole;
  std::vector<Instruction> instructions;
  std::vector<bool> is_placed{false};  // For each label.
  std::uint32_t locals = 0;            // They live on the kept stack, which nothing else here can change.
};

Code& Code::at(std::string_view place) {
  state_.note(TokenKind::Keyword);  // In case the last place has made no code.
  state_.span = state_.span_of(place);
  state_.whole = covering(state_.whole, state_.span);
  return *this;
}

Code& Code::emit(Op op) {
  const Instruction instruction = to_internal(op);
  state_.add(TokenKind::Word, instruction.op);
  state_.instructions.back().rule = instruction.rule;
  return *this;
}

Code& Code::push_integer(std::int64_t number) {
  state_.add(TokenKind::Number, lw::Op::PushInteger, number);
  return *this;
}

Code& Code::push_real(double number) {
  state_.add(TokenKind::Number, lw::Op::PushReal, number);
  return *this;
}

Code& Code::push_boolean(bool flag) {
  state_.add(TokenKind::Keyword, lw::Op::PushBoolean, std::int64_t{flag ? 1 : 0});
  return *this;
}

Code& Code::push_string(std::string_view text) {
  state_.add(TokenKind::String, lw::Op::PushObject, state_.string(text));
  return *this;
}

Code& Code::push_quote(const Body& body) {
  state_.note(TokenKind::Bracket);
  state_.add(TokenKind::Bracket, lw::Op::PushObject, state_.compile_inner("a quote", body));
  return *this;
}

Code& Code::call(std::string_view name) {
  state_.add(TokenKind::Word, lw::Op::Send, state_.symbol(name));
  return *this;
}

Code& Code::define(std::string_view name, const Body& body) {
  state_.note(TokenKind::Definition);
  Function* function = state_.compile_inner(std::string(name), body);
  state_.add(TokenKind::Definition, lw::Op::PushObject,
             state_.runtime().heap.make<Definition>(state_.symbol(name), function));
  state_.add(TokenKind::Definition, lw::Op::Define);
  return *this;
}

Code& Code::assign(std::string_view name) {
  state_.add(TokenKind::Word, lw::Op::PushObject, state_.string(name));
  state_.add(TokenKind::Word, lw::Op::Assign);
  return *this;
}

Code& Code::import(std::string_view path) {
  Scope& scope = state_.compilation.scope;
  state_.add(TokenKind::String, lw::Op::PushObject,
             scope.dialect.semantics().compile_import(utf8::repair(path), scope));
  state_.add(TokenKind::String, lw::Op::Call);
  return *this;
}

Local Code::local() { return Local{state_.handle_for(state_.locals++)}; }

Code& Code::load(Local local) {
  state_.add(TokenKind::Word, lw::Op::PushKept, {}, state_.index_of(local, state_.locals));
  return *this;
}

Code& Code::store(Local local) {
  state_.add(TokenKind::Word, lw::Op::SetKept, {}, state_.index_of(local, state_.locals));
  return *this;
}

Label Code::label() {
  state_.is_placed.push_back(false);
  return Label{state_.handle_for(state_.is_placed.size() - 1)};
}

Code& Code::place(Label label) {
  const std::uint32_t index = state_.index_of(label, state_.is_placed.size());
  if (state_.is_placed[index] || index == State::end_label) state_.reject("a label is placed twice");
  state_.is_placed[index] = true;
  state_.add(TokenKind::Keyword, lw::Op::Label, lw::Label{index});
  return *this;
}

Code& Code::jump(Label label) {
  const std::uint32_t index = state_.index_of(label, state_.is_placed.size());
  state_.add_jump(state_.is_placed[index] ? lw::Op::Loop : lw::Op::Jump, index);
  return *this;
}

Code& Code::jump_unless(Label label) {
  state_.add_jump(lw::Op::JumpUnless, state_.index_of(label, state_.is_placed.size()));
  return *this;
}

Code& Code::leave() {
  state_.add_jump(lw::Op::Jump, State::end_label);
  return *this;
}

void Code::fail(std::string_view place, std::string_view message) const {
  throw lw::Error{ErrorKind::Syntax, state_.span_of(place), std::string(message)};
}

void Code::fail_unfinished(std::string_view place, std::string_view message) const {
  throw lw::Error{ErrorKind::Syntax, state_.span_of(place), std::string(message)}.as_unfinished();
}

Function* compile_with(const Language& language, const SourcePtr& source, Scope& scope,
                       std::vector<SourceToken>& tokens) {
  Compilation compilation{*source, scope, tokens};
  return Code::State(compilation, {}).compile("the top level", [&](Code& code) {
    language.compile(source->text(), code);
  });
}

}  // namespace lw::api
