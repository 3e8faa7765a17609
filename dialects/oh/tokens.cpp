// Words read the source, so the only way to know oh's tokens is to listen while it is compiled.
#include <algorithm>

#include "dialects/oh/compiler.hpp"

namespace lw::oh {
namespace {

class RecordingReader final : public Reader {
 public:
  explicit RecordingReader(const SourcePtr& source) : source_(*source), text_(source) {
    if (text_.offset() > 0) tokens.push_back({source_.span(0, text_.offset()), TokenKind::Comment});
  }

  std::optional<Token> read_token(bool is_due) override {
    std::optional<Token> token = text_.read_token(is_due);
    if (!token) return token;
    const bool is_bracket = token->text.find_first_of("()[]{}") == 0;
    const TokenKind plain = number_in(token->text) ? TokenKind::Number : TokenKind::Word;
    tokens.push_back({token->span, is_bracket ? TokenKind::Bracket : plain});
    is_in_text_ = token->is_string();
    return token;
  }

  std::string_view read_character() override {
    const std::size_t begin = text_.offset();
    const std::string_view character = text_.read_character();
    if (character.empty()) return character;
    if (!std::exchange(is_in_text_, true)) tokens.push_back({source_.span(begin, begin)});
    extend_last(TokenKind::String);
    return character;
  }

  void skip_line() override {
    const std::size_t begin = text_.offset();
    text_.skip_line();
    tokens.back().kind = TokenKind::Comment;
    if (text_.offset() > begin) extend_last(TokenKind::Comment);
  }

  void note(Span token, TokenKind kind) override {
    const auto found = std::partition_point(tokens.begin(), tokens.end(),
                                            [&](const SourceToken& each) { return each.span.begin < token.begin; });
    if (token.source == &source_ && found != tokens.end() && found->kind != TokenKind::Bracket) found->kind = kind;
  }

  std::vector<SourceToken> tokens;

 private:
  void extend_last(TokenKind kind) { tokens.back() = {source_.span(tokens.back().span.begin, text_.offset()), kind}; }

  const Source& source_;
  TextReader text_;
  bool is_in_text_ = false;  // The next character belongs to the last token.
};

struct Recording final : Handle {
  explicit Recording(const SourcePtr& source) : reader(source) {}

  RecordingReader reader;
};

}  // namespace

std::vector<SourceToken> read_tokens(Oh& oh, const SourcePtr& source, Scope& scope) {
  Runtime& runtime = oh.runtime;
  const Root<Task> task(runtime, runtime.heap.make<Task>(runtime));
  const Root<Recording> recording(runtime, runtime.heap.make<Recording>(source));
  Function* compile_rest = oh.native_word(
      [](Task& running, Handle* held) { Compiler(running, static_cast<Recording*>(held)->reader).compile_rest(); });
  // An unknown word does not spoil what follows it. Each round reads at least that word.
  for (bool goes_on = true; std::exchange(goes_on, false);) {
    Builder code("compile");
    code.emit(Op::PushObject, &*recording).emit(Op::CallNative, compile_rest);
    try {
      task->run(make_function(runtime.heap, code, &scope), scope);
    } catch (const Error& error) {
      goes_on = error.kind == ErrorKind::Reference;
    } catch (const Exit&) {
      break;
    }
  }
  return std::move(recording->reader.tokens);
}

}  // namespace lw::oh
