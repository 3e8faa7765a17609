// lambda: a language with closures and tail calls. It only parses: lw compiles the core forms that it gives.
//
//   statements = [statement {";" statement} [";"]]
//   statement  = "let" name "=" expression | expression
//   expression = calls joined by == < + - * / | name "=" expression
//   call       = operand {"(" expressions ")"}
//   operand    = number | name | "(" expression ")" | "fn" "(" names ")" block | "if" expression block ["else" block]
//   block      = "{" statements "}"
#include <lw/language.hpp>

#include <algorithm>
#include <cctype>
#include <utility>

using lw::api::Stack;
using lw::api::forms::form;
using lw::api::forms::list;
using lw::api::forms::SyntaxError;
using lw::api::forms::Tree;
using Text = std::string_view;

namespace {

struct Operator {
  Text symbol;
  int precedence;
  Text form_name;
};

constexpr Operator operators[] = {{"==", 1, "equal"},   {"<", 1, "less"},     {"+", 2, "add"},
                                  {"-", 2, "subtract"}, {"*", 3, "multiply"}, {"/", 3, "divide"}};
constexpr int max_depth = 200;  // The parser recurses, and no program may overflow the C++ stack.

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return std::isalpha(static_cast<unsigned char>(c)) != 0 || c == '_' || (c & 0x80) != 0; }
bool is_name(Text token) {
  return !token.empty() && is_letter(token[0]) && token != "let" && token != "fn" && token != "if" && token != "else";
}

/// Takes the next token off the front of the text. It is empty at the end.
Text next_token(Text& text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
  std::size_t size = 0;
  while (size < text.size() && (is_letter(text[size]) || is_digit(text[size]))) ++size;
  if (size == 0) size = text.starts_with("==") ? 2 : 1;
  const Text token = text.substr(0, size);
  text.remove_prefix(token.size());
  return token;
}

class Parser {
 public:
  explicit Parser(Text source) : rest_(source) { take(); }

  /// Adds each statement to `body`, and takes the closer, which at the top level is the end of the text.
  Tree statements(Tree body, Text closer) {
    while (token_ != closer) {
      const Text first = token_;
      body.add(statement().over(first, last_));
      if (token_ != closer) expect(";");
    }
    take();
    return body;
  }

 private:
  Text take() { return last_ = std::exchange(token_, next_token(rest_)); }
  bool accept(Text wanted) { return token_ == wanted && !take().empty(); }
  Text expect(Text wanted) { return token_ == wanted ? take() : missing("`" + std::string(wanted) + "`"); }
  Text name() { return is_name(token_) ? take() : missing("a name"); }

  [[noreturn]] Text missing(const std::string& wanted) const {
    if (token_.empty()) throw SyntaxError{last_, "Expected " + wanted + " after this.", true};
    throw SyntaxError{token_, "Expected " + wanted + "."};
  }

  Tree block() {
    expect("{");
    return statements(form("block"), "}");
  }

  Tree statement() {
    if (!accept("let")) return expression();
    const Text variable = name();
    expect("=");
    return form("define", {variable, expression()});
  }

  /// Precedence climbing: takes the operators that bind at least so tightly.
  Tree expression(int precedence = 1) {
    if (++depth_ > max_depth) throw SyntaxError{token_, "This is nested too deeply."};
    Tree left = call();
    if (precedence == 1 && left.kind() == Tree::Kind::Text && accept("=")) left = form("set", {left, expression()});
    while (const Operator* next = next_operator(precedence)) {
      const Text symbol = take();
      left = form(next->form_name, {left, expression(next->precedence + 1)}).at(symbol);
    }
    --depth_;
    return left;
  }

  [[nodiscard]] const Operator* next_operator(int precedence) const {
    for (const Operator& each : operators) {
      if (each.symbol == token_ && each.precedence >= precedence) return &each;
    }
    return nullptr;
  }

  Tree call() {
    Tree callee = operand();
    while (accept("(")) {
      callee = form("call", {callee}).at(last_);
      for (bool is_first = true; goes_on(is_first); is_first = false) callee.add(expression());
    }
    return callee;
  }

  /// Whether a list in brackets has another item.
  bool goes_on(bool is_first) { return !accept(")") && (is_first || !expect(",").empty()); }

  Tree function(Text keyword) {
    Tree parameters = list();
    expect("(");
    for (bool is_first = true; goes_on(is_first); is_first = false) parameters.add(name());
    return form("function", {"", parameters, block()}).at(keyword);
  }

  Tree operand() {
    const Text first = token_;
    if (is_name(first)) return take();
    if (!first.empty() && std::all_of(first.begin(), first.end(), is_digit)) return form("number", {take()});
    if (accept("fn")) return function(first);
    if (accept("if")) return form("if", {expression(), block(), accept("else") ? block() : form("null")}).at(first);
    if (!accept("(")) missing("a value");
    Tree inner = expression();
    expect(")");
    return inner;
  }

  Text rest_;
  Text token_;  // The next one.
  Text last_;
  int depth_ = 0;
};

void print(Stack& stack) { stack.print(stack.pop_as_text() + "\n"); }

void spread(Stack& stack) {
  const std::vector<Stack::Value> arguments = stack.pop_list();
  stack.then_call(stack.pop_function(), arguments);
}

void pair(Stack& stack) { stack.gather_list(2); }

}  // namespace

int main(int argc, char** argv) {
  const lw::api::Language lambda{
      .name = "lambda",
      .extension = ".lambda",
      .summary = "A small language with closures.",
      .words = {{"print", "( x -- )", "Print a value on a line.", print},
                {"pair", "( a b -- list )", "Make a list of two values.", pair},
                {"spread", "( f list -- result )", "Call f with the elements of the list.", spread}},
      .read = [](Text source) { return Parser(source).statements(form("do"), ""); },
      .conventions = {.has_tail_calls = true, .spellings = {{"null", "nil"}, {"function", "<fn {}>"}}},
  };
  return lw::api::run_command(argc, argv, {lambda});
}
