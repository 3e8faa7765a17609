#include "dialects/plorth/compiler.hpp"

#include <unordered_set>

#include "dialects/room_to_compile.hpp"
#include "runtime/runtime.hpp"
#include "runtime/words/vocabulary.hpp"
#include "stdlib/plorth/number_text.hpp"

namespace lw::plorth {
namespace {

bool is_container(Value value) { return value.is<Array*>() || value.is<Object*>(); }

/// Compiles array and object literals, in which a few symbols have a meaning of their own.
class LiteralCompiler {
 public:
  LiteralCompiler(Builder& code, Runtime& runtime, Span span) : code_(code), runtime_(runtime), span_(span) {}

  void compile(Value literal) {
    if (is_plain_data(literal)) {
      code_.emit(push_instruction(literal));
    } else {
      push_part(literal, 0);
    }
  }

 private:
  [[nodiscard]] std::span<const Value> parts_of(Value container) const {
    auto* array = container.get_if<Array>();
    return array != nullptr ? array->elements.items(runtime_.heap) : container.as<Object*>()->values(runtime_.heap);
  }

  /// Data with nothing to evaluate. It may have been made at run time, and be of any depth.
  [[nodiscard]] bool is_plain_data(Value literal) const {
    std::unordered_set<HeapObject*> seen;
    for (std::vector<Value> pending{literal}; !pending.empty();) {
      const Value container = pending.back();
      pending.pop_back();
      for (const Value& part : parts_of(container)) {
        if (part.is<Symbol*>() || part.is<Definition*>()) return false;
        if (is_container(part) && seen.insert(part.heap_object()).second) pending.push_back(part);
      }
    }
    return true;
  }

  /// The value, if it is the same on every run.
  std::optional<Value> constant(Value part, std::size_t depth) {
    if (const auto* symbol = part.get_if<Symbol>()) {
      if (symbol->view() == "null") return Null{};
      if (symbol->view() == "true" || symbol->view() == "false") return symbol->view() == "true";
      return parse_number(symbol->view());
    }
    if (part.is<Definition*>()) return std::nullopt;
    if (!is_container(part)) return part;

    if (depth >= max_nesting) throw nested_too_deeply(span_);
    std::vector<Value> values;
    for (const Value& inner : parts_of(part)) {
      const std::optional<Value> value = constant(inner, depth + 1);
      if (!value) return std::nullopt;
      values.push_back(*value);
    }
    if (part.is<Array*>()) return Array::make(runtime_.heap, values);
    return Object::make_like(runtime_, *part.as<Object*>(), values);
  }

  void push_part(Value part, std::size_t depth) {
    if (const std::optional<Value> value = constant(part, depth)) {
      code_.emit(push_instruction(*value));
    } else if (is_container(part)) {
      build(part, depth);
    } else if (part.is<Definition*>()) {
      fail("Unexpected word declaration; Missing value.");
    } else if (const std::string_view name = part.as<Symbol*>()->view(); name != "drop") {
      fail(fmt::format("Unexpected `{}'; Missing value.", name));
    }
    // What `drop` stands for is on top already.
  }

  /// Finished parts wait on the kept stack, so that the next `drop` does not take them.
  void build(Value container, std::size_t depth) {
    check_room_to_compile(runtime_.heap, code_.size());  // Shared parts can need exponentially much code.
    const std::span<const Value> parts = parts_of(container);
    const auto keep = [&](Value part) {
      push_part(part, depth + 1);
      code_.emit(Op::Keep);
    };
    if (container.is<Array*>()) {
      std::for_each(parts.begin(), parts.end(), keep);
      code_.emit_with(Op::BuildArray, static_cast<int>(parts.size()));
    } else {
      std::for_each(parts.rbegin(), parts.rend(), keep);
      code_.emit_with(Op::BuildObject, static_cast<int>(parts.size()), container.as<Object*>());
    }
  }

  /// A bad literal is only an error once it runs.
  void fail(std::string_view message) {
    code_.emit(Op::PushObject, runtime_.string(message));
    emit_native(code_, runtime_, "fail", [](String* text) {
      throw Error{ErrorKind::Syntax, std::string(text->view())};
    });
  }

  Builder& code_;
  Runtime& runtime_;
  Span span_;
};

}  // namespace

Function* compile_quote(std::span<const Item> items, Scope& scope, std::string name, Span whole) {
  Builder code(std::move(name));
  for (const auto& [value, span] : items) {
    check_room_to_compile(scope.runtime.heap, code.size());
    code.at(span);
    if (value.is<Symbol*>()) {
      code.emit(Op::Send, value.as<Symbol*>());
    } else if (is_container(value)) {
      LiteralCompiler(code, scope.runtime, span).compile(value);
    } else {
      code.emit(push_instruction(value));
      if (value.is<Definition*>()) code.emit(Op::Define);
    }
  }
  Function* quote = make_function(scope.runtime.heap, code.at(whole), &scope);
  quote->code->written_form = values_of(scope.runtime.heap, items);
  return quote;
}

Array* values_of(Heap& heap, std::span<const Item> items) {
  Sequence values(heap, {}, items.size());
  for (const Item& item : items) values.try_append(item.value);
  return heap.make<Array>(values);
}

}  // namespace lw::plorth
