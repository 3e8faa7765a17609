// How a language's compiler writes IR.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "lw/word.hpp"

namespace lw::api {

// Each of these is valid only in the Code that made it.
enum class Label : std::uint64_t {};
enum class Local : std::uint64_t {};

/// The code of a program, a word or a quote. A mistake in its use is an error of the program that is being compiled.
///
/// A *place* is a view into the source that `compile` was given. Errors, listings, traces and breakpoints point at it.
class Code {
 public:
  using Body = std::function<void(Code&)>;

  struct State;
  explicit Code(State& state) : state_(state) {}
  Code(const Code&) = delete;
  Code& operator=(const Code&) = delete;
  ~Code() = default;

  /// Gives this place to all that follows.
  Code& at(std::string_view place);

  Code& emit(Op op);
  Code& push_integer(std::int64_t number);
  Code& push_real(double number);
  Code& push_boolean(bool flag);
  Code& push_string(std::string_view text);
  /// Pushes code that Op::Call, or any dialect, can call. `body` writes it, at once. Code may nest 1,000 deep.
  Code& push_quote(const Body& body);

  // The names of the file. Each is looked up when the code runs, and an importer gets them all.
  /// Runs a word, or pushes a variable.
  Code& call(std::string_view name);
  /// Defines a word. `body` is as for a quote.
  Code& define(std::string_view name, const Body& body);
  /// Pops a value into a variable.
  Code& assign(std::string_view name);
  /// Runs a file of any dialect, once, and takes its names.
  Code& import(std::string_view path);

  /// A variable that each call has afresh. It starts as null.
  Local local();
  Code& load(Local local);
  Code& store(Local local);

  /// A label is placed once, before or after the jumps to it.
  Label label();
  Code& place(Label label);
  Code& jump(Label label);
  /// Pops a boolean. This one can only jump forward.
  Code& jump_unless(Label label);
  /// Returns to the caller, as the end of the code does.
  Code& leave();

  /// Stops with a syntax error.
  [[noreturn]] void fail(std::string_view place, std::string_view message) const;
  /// The same, for source that ends too soon. The REPL asks for another line instead.
  [[noreturn]] void fail_unfinished(std::string_view place, std::string_view message) const;

 private:
  State& state_;
};

}  // namespace lw::api
