// Core forms: the trees that a language's reader builds, and that lw compiles. `lw forms` lists them.
#pragma once

#include <map>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lw::api::forms {

/// A text, a list of trees, or a form, which has a name and parts. A copy takes constant time, and no depth is too
/// great to copy or destroy.
///
/// A *place* and an *extent* are views into the source that `read` was given. An error points at the place, such as the
/// `+` of a sum. The extent is all the tree's source, which is what the debugger shows of a statement.
class Tree {
 public:
  enum class Kind { Text, List, Form };

  /// A text. It keeps a copy of the content. If that is a view into the source, it is the place too.
  Tree(std::string_view content) : kind_(Kind::Text), text_(content), origin_(content) {}
  Tree(const char* content) : Tree(std::string_view(content)) {}
  Tree(const std::string& content) : kind_(Kind::Text), text_(content) {}

  /// This tree with a place. Without one it has its extent, or else the place of the tree around it.
  [[nodiscard]] Tree at(std::string_view place) const;
  /// This tree with an extent that runs from one token to another. An extent always covers the place and the parts.
  [[nodiscard]] Tree over(std::string_view first, std::string_view last) const;
  /// Adds a last part to this list or form, and not to its copies. A text has no parts, so it throws an Error.
  Tree& add(Tree part);

  [[nodiscard]] Kind kind() const { return kind_; }
  /// Of a form, its name.
  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] std::span<const Tree> parts() const;

 private:
  struct Parts;
  friend class Converter;
  friend Tree list(std::vector<Tree> items);
  friend Tree form(std::string_view name, std::vector<Tree> parts);

  Tree(Kind kind, std::string_view name, std::vector<Tree> parts);

  Kind kind_;
  std::string text_;
  std::shared_ptr<Parts> parts_;
  // Each of these has no data if it was not given.
  std::string_view origin_;
  std::string_view place_;
  std::string_view first_;
  std::string_view last_;
};

// C++ evaluates what stands in braces from left to right, so a parser may write `form("if", {test(), block()})`.
Tree list(std::vector<Tree> items = {});
Tree form(std::string_view name, std::vector<Tree> parts = {});

/// What a reader throws for a mistake in the program.
struct SyntaxError {
  std::string_view place;
  std::string message;
  bool is_unfinished = false;  // The source ends too soon. The REPL asks for another line instead.
};

enum class Numbers {
  Real,            // One kind, as in JavaScript.
  IntegerAndReal,  // 2 and 2.0 differ.
};

/// The values that a condition takes for false.
enum class Falsy {
  Strict,  // `false`, and a condition that is not a boolean is an error.
  False,
  FalseAndNull,       // And undefined.
  FalseNullAndEmpty,  // Also zero, NaN and the empty string.
};

/// The choices on which languages differ, and that hold for all the forms of one.
struct Conventions {
  Numbers numbers = Numbers::Real;
  Falsy falsy = Falsy::FalseAndNull;
  /// A tail call takes no room, and so leaves no line in a backtrace.
  bool has_tail_calls = false;
  /// The method that gets the arguments of a call of its class.
  std::string initialiser = "init";
  /// How values print, as in {{"null", "nil"}, {"function", "<fn {}>"}}, where `{}` stands for a name. The kinds are
  /// null, undefined, true, false, infinity, nan, function, built-in, class and instance.
  std::map<std::string, std::string> spellings = {};
};

}  // namespace lw::api::forms
