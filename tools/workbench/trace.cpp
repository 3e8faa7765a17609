#include "tools/workbench/trace.hpp"

#include "core/on_exit.hpp"
#include "core/text/utf8.hpp"
#include "runtime/lookup/property_cache.hpp"
#include "runtime/runtime.hpp"
#include "tools/workbench/variable_access.hpp"

namespace lw::workbench {
namespace {

using Kind = TraceEvent::Kind;

// A built-in word could write without end.
constexpr std::size_t max_bytes_held = 4096;

/// Where the last character starts, if it still lacks bytes. Otherwise the end.
std::size_t end_of_whole_characters(std::string_view text) {
  std::size_t start = text.size();
  while (start > 0 && utf8::is_continuation(text[start - 1])) --start;
  if (start-- == 0) return text.size();
  return start + utf8::sequence_length(text[start]) > text.size() ? start : text.size();
}

}  // namespace

void Trace::follow(Runtime& runtime, const std::function<void()>& run) {
  runtime.observer = this;
  const OnExit detach([&] { runtime.observer = nullptr; });
  try {
    run();
  } catch (const Error&) {
    if (untold_word_) untold_word_->ending = WordRun::Ending::Failed;
    tell_of_the_end(Kind::Word);
    throw;
  } catch (const Exit&) {
    tell_of_the_end(Kind::Enter);
    throw;
  }
  tell_of_the_end(Kind::Enter);
}

void Trace::write(Stream stream, std::string_view bytes) {
  std::string& unfinished = unfinished_characters_[stream];
  std::string text = unfinished + std::string(bytes);
  const std::size_t end = end_of_whole_characters(text);
  unfinished = text.substr(end);
  text.resize(end);
  if (text.empty()) return;
  if (untold_output_.empty() || untold_output_.back().stream != stream)
    untold_output_.push_back({.kind = Kind::Output, .stream = stream});
  const std::string& held = untold_output_.back().text += text;
  if (!untold_word_ || held.size() > max_bytes_held) tell_of_untold_word(Kind::Enter);
}

std::int64_t Trace::system_call(const SystemCall& call) {
  const std::int64_t descriptor = call.numbers[0];
  if (call.name != SystemCall::Name::Write || call.buffer == nullptr || (descriptor != 1 && descriptor != 2))
    return ForwardingHost::system_call(call);
  write(descriptor == 1 ? Stream::Output : Stream::Errors, *call.buffer);
  return static_cast<std::int64_t>(call.buffer->size());
}

void Trace::before_word(Task& /*task*/, const WordRun& word) {
  tell_of_untold_word(Kind::Enter);
  untold_word_ = word;
  effects_.emplace_back();
}

void Trace::after_word(Task& task, const WordRun& word) {
  TraceEvent event{untold_word_ ? Kind::Word : Kind::Leave, word};
  untold_word_.reset();
  event.effects = std::move(effects_.back());
  effects_.pop_back();
  if (word.ending != WordRun::Ending::Failed) {
    event.stack = shown_stack(task, *word.dialect, values_shown_);
    event.stack_depth = task.depth();
  }
  listener_(event);
  tell_of_output();
}

void Trace::within_statement(Task& task, Activation at) {
  StatementEffects& effects = effects_.back();
  Code& code = at.procedure->code;
  const Insight& insight = task.scope().dialect.insight();
  const Instruction& instruction = at.instruction();
  if (instruction.op == Op::Return && code.debug_info->gives_result && task.depth() > 0)
    effects.result = insight.show(task.top());
  if (instruction.op == Op::SetProperty && task.depth() >= 2) {
    note(effects.written, "." + std::string(static_cast<PropertyCache*>(instruction.referent())->key->view()),
         insight.show(task.top_values(2).front()));
  }
  const std::optional<VariableAccess> access = access_at(code, at.index);
  const std::optional<Value> value = access ? accessed_value(task, *access) : std::nullopt;
  if (!value) return;
  if (access->is_write) return note(effects.written, access->name, insight.show(*value));
  const auto has_its_name = [&](const auto& each) { return each.first == access->name; };
  const bool is_new = std::none_of(effects.read.begin(), effects.read.end(), has_its_name) &&
                      std::none_of(effects.written.begin(), effects.written.end(), has_its_name);
  if (is_new && !value->is<Function*>()) note(effects.read, access->name, insight.show(*value));
}

void Trace::note(StatementEffects::Variables& variables, std::string_view name, std::string value) const {
  std::erase_if(variables, [&](const auto& each) { return each.first == name; });
  if (variables.size() < values_shown_) variables.emplace_back(name, std::move(value));
}

void Trace::tell_of_untold_word(Kind kind) {
  if (const std::optional<WordRun> word = std::exchange(untold_word_, std::nullopt))
    listener_({.kind = kind, .word = *word, .effects = std::exchange(effects_.back(), {})});
  tell_of_output();
}

void Trace::tell_of_the_end(Kind kind) {
  for (const auto& [stream, bytes] : std::exchange(unfinished_characters_, {})) {
    if (!bytes.empty()) untold_output_.push_back({.kind = Kind::Output, .stream = stream, .text = bytes});
  }
  tell_of_untold_word(kind);
}

void Trace::tell_of_output() {
  for (const TraceEvent& event : std::exchange(untold_output_, {})) listener_(event);
}

}  // namespace lw::workbench
