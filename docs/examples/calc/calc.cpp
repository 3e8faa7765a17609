// calc: an infix language with variables, `if`, `while` and functions, compiled in one pass.
//
//   statement  = "fn" name "(" names ")" block | "let" name "=" expression ";" | name "=" expression ";"
//              | "if" expression block ["else" (block | if)] | "while" expression block
//              | "return" expression ";" | "import" string ";" | expression ";"
//   expression = operands joined by || && == != < <= > >= + - * / %
//   operand    = number | string | "true" | "false" | name | name "(" expressions ")" | "(" expression ")"
//              | ("-" | "!") operand
//
// A call pushes its arguments and leaves one result, so a function is also a word to the stack languages.
#include <lw/language.hpp>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cstdlib>
#include <map>
#include <utility>

using lw::api::Code;
using lw::api::Label;
using lw::api::Local;
using lw::api::Op;
using lw::api::Stack;
using lw::api::Word;
using Text = std::string_view;

namespace {

struct Operator {
  Text symbol;
  int precedence;
  Op op;
};

constexpr Operator operators[] = {
    {"||", 1, Op::Or},    {"&&", 2, Op::And},       {"==", 3, Op::Equal},   {"!=", 3, Op::NotEqual},
    {"<", 4, Op::Less},   {"<=", 4, Op::LessEqual}, {">", 4, Op::Greater},  {">=", 4, Op::GreaterEqual},
    {"+", 5, Op::Add},    {"-", 5, Op::Subtract},   {"*", 6, Op::Multiply}, {"/", 6, Op::Divide},
    {"%", 6, Op::Modulo},
};
constexpr int tighter_than_all = 7;
constexpr Text keywords[] = {"fn", "let", "if", "else", "while", "return", "import", "true", "false"};
constexpr int max_depth = 200;  // The parser recurses, and no program may overflow the C++ stack.

const Operator* find_operator(Text symbol) {
  for (const Operator& each : operators) {
    if (each.symbol == symbol) return &each;
  }
  return nullptr;
}

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return std::isalpha(static_cast<unsigned char>(c)) != 0 || c == '_' || (c & 0x80) != 0; }
bool is_name(Text token) {
  return !token.empty() && is_letter(token[0]) && std::count(std::begin(keywords), std::end(keywords), token) == 0;
}

/// Takes the next token off the front of the text. It is empty at the end.
Text next_token(Text& text) {
  while (!text.empty() && (text[0] == '#' || std::isspace(static_cast<unsigned char>(text[0])) != 0))
    text.remove_prefix(text[0] == '#' ? std::min(text.find('\n'), text.size()) : 1);
  if (text.empty()) return text;
  std::size_t size = 1;
  if (text[0] == '"') {
    size = std::min(text.find('"', 1), text.size() - 1) + 1;
  } else if (is_digit(text[0])) {
    size = text.find_first_not_of("0123456789.");
  } else if (is_letter(text[0])) {
    while (size < text.size() && (is_letter(text[size]) || is_digit(text[size]))) ++size;
  } else if (find_operator(text.substr(0, 2)) != nullptr) {
    size = 2;
  }
  const Text token = text.substr(0, size);
  text.remove_prefix(token.size());
  return token;
}

class Compiler {
 public:
  Compiler(Text source, Code& code) : rest_(source), code_(&code) { take(); }

  void program() {
    while (!token_.empty()) token_ == "fn" ? function() : statement(0);
    for (const auto& [name, count] : calls_) {
      if (arities_.contains(name) && arities_[name] != count)
        code_->fail(name, "The number of arguments must be " + std::to_string(arities_[name]) + ".");
    }
  }

 private:
  Text take() { return last_ = std::exchange(token_, next_token(rest_)); }
  bool accept(Text wanted) { return token_ == wanted && !take().empty(); }
  Text expect(Text wanted) { return token_ == wanted ? take() : missing("`" + std::string(wanted) + "`"); }
  Text name() { return is_name(token_) ? take() : missing("a name"); }

  [[noreturn]] Text missing(const std::string& wanted) {
    if (token_.empty()) code_->fail_unfinished(last_, "Expected " + wanted + " after this.");
    code_->fail(token_, "Expected " + wanted + ".");
  }

  Text string() {
    if (!token_.starts_with('"')) missing("a string");
    if (token_.size() < 2 || !token_.ends_with('"')) code_->fail_unfinished(token_, "This string is never closed.");
    code_->at(take());
    return last_.substr(1, last_.size() - 2);
  }

  /// Reads a list in brackets, and gives its length.
  std::size_t list(const std::function<void()>& item) {
    std::size_t count = 0;
    for (expect("("); !accept(")"); ++count) {
      if (count > 0) expect(",");
      item();
    }
    return count;
  }

  void function() {
    take();
    const Text title = name();
    std::vector<Text> parameters;
    arities_[title] = list([&] { parameters.push_back(name()); });
    code_->at(title).define(title, [&](Code& body) {
      Code* outer = std::exchange(code_, &body);
      is_in_function_ = true;
      std::reverse(parameters.begin(), parameters.end());  // The last argument is on top.
      for (const Text parameter : parameters) declare(parameter);
      block(0);
      body.at(last_).emit(Op::PushNull);
      locals_.clear();
      is_in_function_ = false;
      code_ = outer;
    });
  }

  /// These two pop a value into a variable. Outside functions all variables are the file's.
  void declare(Text variable) {
    if (is_in_function_) locals_[variable] = code_->local();
    store(variable);
  }
  void store(Text variable) {
    code_->at(variable);
    locals_.contains(variable) ? code_->store(locals_[variable]) : code_->assign(variable);
  }

  void block(int depth) {
    expect("{");
    while (!token_.empty() && token_ != "}") statement(depth + 1);
    expect("}");
  }

  void statement(int depth) {
    if (token_ == "if") return conditional(depth);
    if (token_ == "while") return loop(depth);
    const Text first = token_;
    if (accept("import")) {
      code_->import(string());
    } else if (is_in_function_ && accept("return")) {
      expression(depth);
      code_->at(first).leave();
    } else if (Text ahead = rest_; accept("let") || next_token(ahead) == "=") {
      const Text variable = name();
      expect("=");
      expression(depth);
      first == "let" ? declare(variable) : store(variable);
    } else {
      expression(depth);
      code_->at(token_).emit(Op::Drop);
    }
    expect(";");
  }

  void conditional(int depth) {
    const Text keyword = take();
    const Label otherwise = code_->label();
    expression(depth);
    code_->at(keyword).jump_unless(otherwise);
    block(depth);
    const Label done = code_->label();
    const bool has_else = accept("else");
    if (has_else) code_->at(last_).jump(done);
    code_->place(otherwise);
    if (has_else) token_ == "if" ? conditional(depth + 1) : block(depth);
    code_->place(done);
  }

  void loop(int depth) {
    const Text keyword = take();
    const Label start = code_->label();
    const Label done = code_->label();
    code_->place(start);
    expression(depth);
    code_->at(keyword).jump_unless(done);
    block(depth);
    code_->at(last_).jump(start).place(done);
  }

  /// Precedence climbing: takes the operators that bind at least so tightly.
  void expression(int depth, int precedence = 1) {
    if (depth > max_depth) code_->fail(token_, "This is nested too deeply.");
    operand(depth + 1);
    for (const Operator* next = find_operator(token_); next != nullptr && next->precedence >= precedence;
         next = find_operator(token_)) {
      const Text symbol = take();
      // The right side of && and || runs only if the left one has not settled the matter.
      const Label settled = code_->label();
      if (next->op == Op::And) code_->at(symbol).emit(Op::Dup).jump_unless(settled);
      if (next->op == Op::Or) code_->at(symbol).emit(Op::Dup).emit(Op::Not).jump_unless(settled);
      expression(depth + 1, next->precedence + 1);
      code_->at(symbol).emit(next->op).place(settled);
    }
  }

  void operand(int depth) {
    const Text first = token_;
    if (accept("(")) {
      expression(depth);
      expect(")");
    } else if (accept("-")) {
      expression(depth, tighter_than_all);
      code_->at(first).push_integer(-1).emit(Op::Multiply);
    } else if (accept("!")) {
      expression(depth, tighter_than_all);
      code_->at(first).emit(Op::Not);
    } else if (accept("true") || accept("false")) {
      code_->at(first).push_boolean(first == "true");
    } else if (first.starts_with('"')) {
      code_->push_string(string());
    } else if (!first.empty() && is_digit(first[0])) {
      number(take());
    } else if (!is_name(first)) {
      missing("a value");
    } else if (take(); token_ == "(") {
      const std::size_t count = list([&] { expression(depth); });
      calls_.emplace_back(first, count);
      code_->at(first).call(first);
    } else {
      locals_.contains(first) ? code_->at(first).load(locals_[first]) : code_->at(first).call(first);
    }
  }

  void number(Text digits) {
    if (digits.find('.') != digits.rfind('.')) code_->fail(digits, "A number has at most one point.");
    std::int64_t whole = 0;
    const auto [end, fault] = std::from_chars(digits.data(), digits.data() + digits.size(), whole);
    const bool is_integer = fault == std::errc() && end == digits.data() + digits.size();
    code_->at(digits);
    is_integer ? code_->push_integer(whole) : code_->push_real(std::strtod(std::string(digits).c_str(), nullptr));
  }

  Text rest_;
  Text token_;  // The next one.
  Text last_;
  Code* code_;
  bool is_in_function_ = false;
  std::map<Text, Local> locals_;
  std::map<Text, std::size_t> arities_{{"print", 1}};  // Only those of this source are known.
  std::vector<std::pair<Text, std::size_t>> calls_;
};

void compile(Text source, Code& code) { Compiler(source, code).program(); }

void print(Stack& stack) {
  const std::string text = stack.pop_as_text();
  stack.print(text + "\n");
  stack.push_string(text);
}

}  // namespace

int main(int argc, char** argv) {
  const std::vector<Word> words{{"print", "( x -- text )", "Print a value on a line, and give its text.", print}};
  return lw::api::run_command(argc, argv, {{"calc", ".calc", "A small infix language.", words, compile}});
}
