// tally: a stack language with words, quotes and loops. docs/tutorial-cpp.md builds it step by step.
#include <lw/language.hpp>

#include <algorithm>
#include <charconv>

using lw::api::Code;
using lw::api::Label;
using lw::api::Op;
using lw::api::Stack;
using lw::api::Word;

namespace {

/// Takes the next token off the front of the text. It is empty at the end.
std::string_view next_token(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
  const std::string_view token = text.substr(0, text.find_first_of(" \t\n"));
  text.remove_prefix(token.size());
  return token;
}

void compile_atom(std::string_view token, Code& code) {
  std::int64_t number = 0;
  const auto [end, fault] = std::from_chars(token.data(), token.data() + token.size(), number);
  if (end != token.data() + token.size()) {
    code.call(token);
  } else if (fault == std::errc()) {
    code.push_integer(number);
  } else {
    code.fail(token, "This number is too big.");
  }
}

/// The token that a keyword needs after it.
std::string_view operand(std::string_view& text, std::string_view keyword, Code& code) {
  const std::string_view token = next_token(text);
  if (token.empty()) code.fail_unfinished(keyword, "A name must follow.");
  code.at(token);
  return token;
}

/// Compiles up to `closer`, which is empty for the end of the text.
void compile_block(std::string_view& text, Code& code, std::string_view opener, std::string_view closer) {
  std::vector<std::pair<std::string_view, Label>> loops;
  while (true) {
    const std::string_view token = next_token(text);
    if (!token.empty()) code.at(token);
    if (token == closer) break;
    if (token.empty()) code.fail_unfinished(opener, "This is never closed.");
    if (token == ":") {
      code.define(operand(text, token, code), [&](Code& body) { compile_block(text, body, token, ";"); });
    } else if (token == "[") {
      code.push_quote([&](Code& body) { compile_block(text, body, token, "]"); });
    } else if (token == "do") {
      loops.emplace_back(token, code.label());
      code.place(loops.back().second);
    } else if (token == "while" && !loops.empty()) {
      const Label done = code.label();
      code.jump_unless(done).jump(loops.back().second).place(done);
      loops.pop_back();
    } else if (token == "use") {
      code.import(operand(text, token, code));
    } else if (token == ";" || token == "]" || token == "while") {
      code.fail(token, "This closes nothing.");
    } else {
      compile_atom(token, code);
    }
  }
  if (!loops.empty() && closer.empty()) code.fail_unfinished(loops.back().first, "This is never closed.");
  if (!loops.empty()) code.fail(loops.back().first, "This is never closed.");
}

void compile(std::string_view source, Code& code) { compile_block(source, code, "", ""); }

void print(Stack& stack) { stack.print(stack.pop_as_text() + "\n"); }

}  // namespace

int main(int argc, char** argv) {
  const std::vector<Word> words{
      {"dup", "( x -- x x )", "Copy the top value.", Op::Dup},
      {"drop", "( x -- )", "Discard the top value.", Op::Drop},
      {"swap", "( x y -- y x )", "Exchange the top two values.", Op::Swap},
      {"over", "( x y -- x y x )", "Copy the second value.", Op::Over},
      {"+", "( a b -- a+b )", "Add.", Op::Add},
      {"-", "( a b -- a-b )", "Subtract.", Op::Subtract},
      {"*", "( a b -- a*b )", "Multiply.", Op::Multiply},
      {"<", "( a b -- flag )", "Is a less than b?", Op::Less},
      {"=", "( x y -- flag )", "Are they equal?", Op::Equal},
      {"call", "( quote -- )", "Run a quote.", Op::Call},
      {"if", "( flag yes no -- )", "Run one of two quotes.", Op::CallEither},
      {".", "( x -- )", "Print a value on a line.", print},
  };
  return lw::api::run_command(argc, argv, {{"tally", ".tally", "A small stack language.", words, compile}});
}
