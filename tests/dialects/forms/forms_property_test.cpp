// Generated programs in core forms, against an evaluator that simply walks their trees.
#include <catch2/catch.hpp>

#include <deque>

#include "tests/support/defined.hpp"
#include "tests/support/generator.hpp"

namespace lw::test {
namespace {

/// Patterns for expressions, which all give a number. E stands for another, V for a variable, N for a number, F for an
/// earlier function, J for a way out, and @ for a name of the pattern's own. Between braces, the first letter tells
/// what is in scope: v for the variable @, l for a loop, n for a loop named @, g for the label @, and f for a new
/// function.
const std::vector<std::string> expression_patterns{
    "(remainder (add E (multiply 3 E)) 97)",
    "(remainder (add (add (add E V) N) E) 97)",
    "(set V E)",
    "(do (print E) E)",
    "(element (list E E E) 1)",
    "(if (less E E) E E)",
    "(if (or (less E N) (and (less N E) (less V E))) E E)",
    "(if (less E N) J E)",
    "(if (less E N) J E)",
    "(let [[@ E]] {vE E})",
    "(block (define @ E) {vE E})",
    "(try E @ {vE})",
    "(do (each @ (list E E) {v{lE}}) E)",
    "(do (named @ (each 'unused' (list 1 2) {n{lE}})) E)",
    "(let [[@ 0]] (while (less (set @ (add @ 1)) 3) {lE}) E)",
    "(do (sections ['start' {gE}] [@ E]) E)",
    "(call F E E)",
    "(call F E V)",
    "(apply F (list E E))",
    "(call (function 'g' [@] {f{vE}}) E)",
    "(call (let [[@ E]] {v(function 'g' [] {fE})}))",
    "(let [[@ (function 'g' [] {fE})]] (call @) E (call @))",
    ("(let [[@ (function 'g' [] 0)]] "
     "(each 'i' (list E E) (if (less 'i' 40) (set @ (function 'g' [] {fE} 'i')))) (call @))"),
    "(if (same 'turn' N) (do (set F 'spare') 1) E)",
};

class FormGenerator : Generator {
 public:
  using Generator::Generator;

  std::string program() {
    std::string text =
        "(define 'turn' 0) (define 'x' 1) (define 'spare' (function '' ['a' 'b'] 'b'))\n"
        "(define 'f0' (function '' ['a' 'b'] (remainder (add 'a' 'b') 97)))\n";
    for (; functions_ < 4; ++functions_) {
      const std::string body = expand("E\n  E", {{"'x'", "'a'", "'b'"}, function_exits}, 4);
      text += fmt::format("(define 'f{}' (function '' ['a' 'b'] {}))\n", functions_, body);
    }
    return text +
           "(while (less (set 'turn' (add 'turn' 1)) 25) (print (try (call 'f3' 'turn' 'x') 'e' 'e')))\n"
           "(print (call 'f3' 1 2) (call 'f2' 3 4))";
  }

 private:
  struct Context {
    std::vector<std::string> variables;
    std::vector<std::string> exits;
  };

  static inline const std::vector<std::string> function_exits{"(return E)", "(throw E)"};

  static Context within(Context context, char scope, const std::string& name) {
    if (scope == 'v') context.variables.push_back(name);
    if (scope == 'l') context.exits.insert(context.exits.end(), {"(break)", "(continue)"});
    if (scope == 'n') context.exits.insert(context.exits.end(), {"(break " + name + ")", "(continue " + name + ")"});
    if (scope == 'g') context.exits.insert(context.exits.end(), 2, "(goto " + name + ")");
    if (scope == 'f') context.exits = function_exits;
    return context;
  }

  std::string expression(const Context& context, int depth) {
    const bool is_leaf = depth == 0 || below(4) == 0;
    return expand(is_leaf ? one_of({"N", "V", "V"}) : one_of(expression_patterns), context, depth);
  }

  std::string expand(const std::string& pattern, const Context& outer, int depth) {
    const std::string name = fmt::format("'n{}'", names_++);
    std::vector<Context> contexts{outer};
    std::string text;
    for (std::size_t index = 0; index < pattern.size(); ++index) {
      switch (pattern[index]) {
        case '{': contexts.push_back(within(contexts.back(), pattern[++index], name)); break;
        case '}': contexts.pop_back(); break;
        case '@': text += name; break;
        case 'E': text += expression(contexts.back(), depth - 1); break;
        case 'J': text += expand(one_of(contexts.back().exits), contexts.back(), depth); break;
        case 'V': text += one_of(contexts.back().variables); break;
        case 'N': text += std::to_string(below(50)); break;
        case 'F': text += fmt::format("'f{}'", below(functions_)); break;
        default: text += pattern[index];
      }
    }
    return text;
  }

  std::size_t functions_ = 1;
  std::size_t names_ = 0;
};

/// A leaf keeps its quotes, and a list is a `do`.
struct FormTree {
  static FormTree read(std::string_view& text) {
    const auto take_word = [&] {
      const std::string_view word = text.substr(0, text.find_first_of(" \n)]"));
      text.remove_prefix(word.size());
      return std::string(word);
    };
    const char bracket = text.front();
    if (bracket != '(' && bracket != '[') return {take_word(), {}, true};
    text.remove_prefix(1);
    FormTree tree{bracket == '(' ? take_word() : "do", {}, false};
    for (text.remove_prefix(text.find_first_not_of(" \n")); text.front() != ')' && text.front() != ']';
         text.remove_prefix(text.find_first_not_of(" \n")))
      tree.parts.push_back(read(text));
    text.remove_prefix(1);
    return tree;
  }

  const FormTree& operator[](std::size_t index) const { return parts[index]; }

  std::string name;
  std::vector<FormTree> parts;
  bool is_leaf;
};

class TreeWalker {
 public:
  struct TooLong {};

  /// Tells whether it ends without an error.
  bool run(const FormTree& program) {
    try {
      in_turn(program, 0, nullptr);
      return true;
    } catch (const Leaving&) {
      return false;
    }
  }

  std::string output;

 private:
  struct Variable;

  /// A number, which also serves as a boolean, or else a closure or a list.
  struct Datum {
    std::int64_t number = 0;
    const FormTree* function = nullptr;
    Variable* scope = nullptr;
    std::vector<Datum> elements = {};
  };

  struct Variable {
    std::string_view name;
    Datum value;
    Variable* outer;
  };

  struct Leaving {
    std::string_view form;
    std::string_view label;
    Datum value;
  };

  Variable* bind(const FormTree& name, Datum value, Variable* outer) {
    return &variables_.emplace_back(Variable{name.name, std::move(value), outer});
  }

  static Datum& find(const FormTree& name, Variable* scope) {
    while (scope->name != name.name) scope = scope->outer;
    return scope->value;
  }

  Datum in_turn(const FormTree& tree, std::size_t first, Variable* scope) {
    Datum last;
    for (const FormTree& part : std::span(tree.parts).subspan(first)) {
      last = walk(part.name == "define" ? part[1] : part, scope);
      if (part.name == "define") scope = bind(part[0], last, scope);
    }
    return last;
  }

  /// Gives the value that leaves, if one does so in this way.
  template <class Body>
  static std::optional<Datum> catching(std::string_view form, std::string_view label, Body body) {
    try {
      body();
      return std::nullopt;
    } catch (const Leaving& leaving) {
      if (leaving.form != form || leaving.label != label) throw;
      return leaving.value;
    }
  }

  Datum call(const Datum& callee, std::span<const Datum> arguments) {
    Variable* scope = callee.scope;
    for (std::size_t index = 0; index < arguments.size(); ++index)
      scope = bind((*callee.function)[1][index], arguments[index], scope);
    Datum result;
    const auto returned = catching("return", "", [&] { result = in_turn(*callee.function, 2, scope); });
    return returned ? *returned : result;
  }

  Datum loop(const FormTree& tree, Variable* scope, std::string_view label) {
    const auto goes_on_after = [&](Variable* inner) {
      const auto round = [&] { catching("continue", "", [&] { walk(tree.parts.back(), inner); }); };
      return !catching("break", "", [&] { catching("continue", label, round); });
    };
    if (tree.name == "while") {
      while (walk(tree[0], scope).number != 0 && goes_on_after(scope)) {
      }
      return {};
    }
    for (const Datum& element : walk(tree[1], scope).elements) {
      if (!goes_on_after(bind(tree[0], element, scope))) break;
    }
    return {};
  }

  Datum walk(const FormTree& tree, Variable* scope) {
    const std::string_view form = tree.name;
    if (++steps_ > 20'000) throw TooLong{};
    if (tree.is_leaf) return form.front() == '\'' ? find(tree, scope) : Datum{std::stoi(tree.name)};
    if (form == "set") return find(tree[0], scope) = walk(tree[1], scope);
    if (form == "do" || form == "block") return in_turn(tree, 0, scope);
    if (form == "let") return in_turn(tree, 1, bind(tree[0][0][0], walk(tree[0][0][1], scope), scope));
    if (form == "function") return {0, &tree, scope};
    if (form == "and" || form == "or")
      return (walk(tree[0], scope).number != 0) == (form == "and") ? walk(tree[1], scope) : Datum{form == "or"};
    if (form == "if") {
      const std::size_t chosen = walk(tree[0], scope).number != 0 ? 1 : 2;
      return chosen < tree.parts.size() ? walk(tree[chosen], scope) : Datum{};
    }
    return control(tree, scope);
  }

  Datum control(const FormTree& tree, Variable* scope) {
    const std::string_view form = tree.name;
    if (form == "while" || form == "each") return loop(tree, scope, "");
    if (form == "return" || form == "throw") throw Leaving{form, "", walk(tree[0], scope)};
    if (form == "break" || form == "continue" || form == "goto")
      throw Leaving{form, tree.parts.empty() ? "" : std::string_view(tree[0].name), {}};
    Datum result;
    if (form == "named") {
      catching("break", tree[0].name, [&] { loop(tree[1], scope, tree[0].name); });
    } else if (form == "sections") {
      catching("goto", tree[1][0].name, [&] { in_turn(tree[0], 1, scope); });
      in_turn(tree[1], 1, scope);
    } else if (form != "try") {
      result = operation(tree, scope);
    } else if (const auto thrown = catching("throw", "", [&] { result = walk(tree[0], scope); })) {
      result = walk(tree[2], bind(tree[1], *thrown, scope));
    }
    return result;
  }

  Datum operation(const FormTree& tree, Variable* scope) {
    const std::string_view form = tree.name;
    std::vector<Datum> inputs;
    for (const FormTree& part : tree.parts) inputs.push_back(walk(part, scope));
    if (form == "list") return {.elements = inputs};
    if (form == "call") return call(inputs[0], std::span(inputs).subspan(1));
    if (form == "apply") return call(inputs[0], inputs[1].elements);
    if (form == "element") return inputs[0].elements[1];
    const std::int64_t a = inputs.front().number;
    const std::int64_t b = inputs.back().number;
    if (form == "add") return {a + b};
    if (form == "multiply") return {a * b};
    if (form == "remainder") return {a % b};
    if (form != "print") return {form == "less" ? a < b : a == b};
    output += inputs.size() == 1 ? fmt::format("{}\n", a) : fmt::format("{} {}\n", a, b);
    return {};
  }

  std::deque<Variable> variables_;
  int steps_ = 0;
};

}  // namespace

TEST_CASE("Generated forms do what walking their tree does, and the optimiser changes nothing") {
  constexpr unsigned programs = 60;
  unsigned compared = 0;
  unsigned failed = 0;
  for (unsigned seed = first_seed(programs); seed < first_seed(programs) + programs; ++seed) {
    const std::string program = FormGenerator(seed).program();
    INFO("seed " << seed << "\n" << program);
    const std::string list = "[" + program + "]";
    std::string_view unread = list;
    TreeWalker walker;
    bool succeeds = false;
    try {
      succeeds = walker.run(FormTree::read(unread));
    } catch (TreeWalker::TooLong) {
      continue;
    }
    const Defined& language = forms_language(seed % 2 == 0 ? TailCalls::Yes : TailCalls::No);
    const Result plain = language.run(program, unoptimised());
    REQUIRE(plain.output == walker.output);
    REQUIRE(plain.error.empty() == succeeds);
    for (const int calls : {0, 1, 20}) REQUIRE(language.run(program, optimised_after(calls)) == plain);
    for (const Options& jit : eager_jit_options()) REQUIRE(language.run(program, jit) == plain);
    ++compared;
    failed += succeeds ? 0 : 1;
  }
  CHECK(compared > programs / 2);
  CHECK(failed > 0);
}

}  // namespace lw::test
