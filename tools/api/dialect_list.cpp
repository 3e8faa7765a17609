#include "tools/api/dialect_list.hpp"

#include <map>

#include "dialects/dialects.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/host/native/native_host.hpp"
#include "runtime/inspect/explaining.hpp"
#include "runtime/runtime.hpp"
#include "stdlib/common/library.hpp"
#include "tools/api/bridge.hpp"
#include "tools/api/compile.hpp"
#include "tools/api/places.hpp"

namespace lw::api {
namespace {

/// The instructions of the innermost call that have a place in the source.
std::vector<Instruction> running_code(const Task& task) {
  std::vector<Instruction> placed;
  task.for_each_activation([&](Activation running) {
    for (const Instruction& each : running.procedure->code.ir.instructions) {
      if (each.span) placed.push_back(each);
    }
    return false;
  });
  return placed;
}

/// By slot. A local has no name but the text of the first place that uses it.
std::map<std::size_t, Span> locals_of(const Task& task) {
  std::map<std::size_t, Span> locals;
  for (const Instruction& each : running_code(task)) {
    if (each.op == lw::Op::PushKept || each.op == lw::Op::SetKept)
      locals.emplace(static_cast<std::size_t>(each.immediate), each.span);
  }
  return locals;
}

/// Whether the running code has this text, and never as a name.
bool is_syntax(const Task& task, std::string_view text) {
  bool is_there = false;
  for (const Instruction& each : running_code(task)) {
    if (each.span.text() != text) continue;
    if (each.op == lw::Op::Send || each.op == lw::Op::Define || each.op == lw::Op::Assign) return false;
    is_there = true;
  }
  return is_there;
}

class AddedInsight final : public Insight {
 public:
  AddedInsight(Dialect& owner, const Language& language) : Insight(owner), language_(language) {}

  /// The program's words are defined, so that a listing shows how the optimiser binds them.
  Roots<Procedure> inspect(const SourcePtr& source, Scope& scope) override {
    lw::Code& program = *dialect.compile(source, scope)->code;
    for (const Instruction& instruction : program.ir.instructions) {
      if (const auto* word = pushed_constant(instruction).get_if<Definition>())
        scope.define(scope.binding(word->name), word->body);
    }
    return {runtime, program.procedure_for(scope)};
  }

  /// A token is a place that the compiler has named. The first thing that it made tells its kind.
  std::vector<SourceToken> tokens(const SourcePtr& source, Scope& scope) override {
    std::vector<SourceToken> places;
    try {
      compile_with(language_, source, scope, places);
    } catch (const lw::Error& error) {
      if (error.kind != ErrorKind::Syntax) throw;
    }
    return tokens_among(std::move(places));
  }

  LookupStory explain_lookup(Task& task, std::string_view word) override {
    for (const auto& [slot, place] : locals_of(task)) {
      if (place.text() != word) continue;
      return {"A local is found as its code is compiled.",
              {{"the locals of this call", LookupStop::Result::Wins, "a local from " + Place(place).describe()}}};
    }
    return is_syntax(task, word) ? syntax_story(language_.name, "a literal, an operator or a keyword")
                                 : Insight::explain_lookup(task, word);
  }

  std::vector<StateSection> describe_state(Task& task) override {
    StateSection locals{"the locals of this call", {}};
    for (const auto& [slot, place] : locals_of(task)) {
      if (slot < task.kept.size())
        locals.lines.push_back(fmt::format("{} = {}", excerpt(place.text()), show(task.kept.from_top(slot).value)));
    }
    std::vector<StateSection> sections = Insight::describe_state(task);
    if (!locals.lines.empty()) sections.insert(sections.begin(), std::move(locals));
    return sections;
  }

 private:
  const Language& language_;
};

class AddedSemantics final : public Semantics {
 public:
  AddedSemantics(Dialect& owner, const Language& language)
      : Semantics(owner), language_(language), holder_(runtime.heap.make<Holder>(runtime)) {
    for (const Word& word : language_.words) add_global_word(word.name, function_of(word, dialect, *holder_));
  }

  [[nodiscard]] bool runs_in_callers_scope() const override { return false; }
  [[nodiscard]] std::vector<WordGroup> documented_words() const override { return {docs_of(language_.words)}; }

  void trace(Tracer& tracer) override {
    Semantics::trace(tracer);
    tracer.mark(holder_);
  }

 private:
  const Language& language_;
  Holder* holder_;
};

class AddedDialect final : public Dialect {
 public:
  AddedDialect(Runtime& owner, const DialectInfo& description)
      : Dialect(owner, description), language_(*static_cast<const Language*>(description.definition)) {
    use(std::make_unique<AddedSemantics>(*this, language_));
    use(std::make_unique<AddedInsight>(*this, language_));
  }

  Function* compile(const SourcePtr& source, Scope& scope) override {
    std::vector<SourceToken> unused;
    return compile_with(language_, source, scope, unused);
  }

 private:
  const Language& language_;
};

std::unique_ptr<Dialect> make_dialect(Runtime& runtime, const DialectInfo& info) {
  return std::make_unique<AddedDialect>(runtime, info);
}

/// Empty if there is none.
std::string_view fault_of(const Language& language, std::span<const DialectInfo> others) {
  if (language.name.empty() || (!language.compile && !language.read))
    return "needs a name, and a compile function or a read function";
  if (language.compile && language.read) return "has both a compile function and a read function";
  if (language.extension.size() < 2 || language.extension[0] != '.') return "needs an extension that starts with a dot";
  if (find_dialect(others, language.name) != nullptr) return "has the name of another";
  if (dialect_of_file(others, language.extension) != nullptr) return "has the extension of another";
  return "";
}

}  // namespace

DialectList::DialectList(std::vector<Language> languages, const std::vector<Language::File>& files)
    : languages_(std::move(languages)), all_(describe_languages()) {
  for (const Language::File& file : files) {
    NativeHost host;
    const SourcePtr source = decode_source(file.path, file.text ? *file.text : host.read_file(file.path));
    all_.add(source, file.text ? "" : host.real_path(file.path));
  }
}

std::vector<DialectInfo> DialectList::describe_languages() {
  std::vector<DialectInfo> known(built_in_dialects().begin(), built_in_dialects().end());
  for (const Language& language : languages_) {
    if (const std::string_view fault = fault_of(language, known); !fault.empty())
      throw lw::Error{ErrorKind::Value, fmt::format("The dialect `{}' {}.", language.name, fault)};
    DialectInfo& info = known.emplace_back(DialectInfo{.name = language.name,
                                                       .extension = language.extension,
                                                       .summary = language.summary,
                                                       .mechanisms = "late-bound scopes",
                                                       .make = make_dialect,
                                                       .definition = &language,
                                                       .library = common::modules});
    if (!language.read) continue;
    info.mechanisms = "core forms";
    info.make = make_form_dialect;
    info.definition = &form_languages_.emplace_back(language);
  }
  return known;
}

}  // namespace lw::api
