// What oh tells the tools about lookups, environments and values.
#include <set>

#include "dialects/oh/compiler.hpp"
#include "runtime/inspect/explaining.hpp"

namespace lw::oh {
namespace {

/// Gives each environment with its name, from `start` outwards.
template <class Visit>
void for_each_environment(const Environment& start, Visit visit) {
  int count = 0;
  for (const Environment* each = &start; each != nullptr; each = each->parent) {
    if (each->parent == nullptr) {
      visit(*each, "the built-in words");
    } else {
      visit(*each, each->root == each ? "the file's environment" : fmt::format("inner environment {}", ++count));
    }
  }
}

/// The entry may be null.
std::string describe_entry(const Entry* entry) {
  if (entry == nullptr) return "";
  if (entry->layout != nullptr) return fmt::format("a binding of each call of `{}`", entry->layout->describe());
  if (entry->cell != nullptr) return "a binding";
  return describe_word(*entry->function) + (entry->kind == Entry::Kind::Normal ? "" : ", which is immediate");
}

std::string describe_atom(Atom form) {
  switch (form) {
    case Atom::Number: return "a number";
    case Atom::Text: return "a string";
    case Atom::LateBinding: return "a name that is bound when it runs";
    case Atom::LateWord: return "a name that is looked up when it runs";
    case Atom::Path: return "a path to a property";
    case Atom::Method: return "a call of a method";
    case Atom::None: break;
  }
  return "";
}

std::vector<LookupStop> stops_of_compiling(const Environment& start, const Symbol& name) {
  LookupStory story;
  for_each_environment(start, [&](const Environment& each, std::string place) {
    add_stop(story, std::move(place), describe_entry(each.own(name)));
  });
  add_stop(story, "the atom forms", describe_atom(atom_form(name.view())));
  return std::move(story.stops);
}

/// Of a token such as `name:`.
LookupStory late_story(Oh& oh, Task& task, std::string_view token) {
  const Symbol& name = *oh.runtime.symbol(token.substr(0, token.size() - 1));
  LookupStory story{
      fmt::format("`{}` looks `{}` up each time it runs, from the current environment outwards.", token, name.view()),
      {}};
  for_each_environment(oh.environment(task), [&](const Environment& each, std::string place) {
    const Entry* entry = each.own(name);
    const bool has_cell = entry != nullptr && entry->cell != nullptr;
    add_stop(story, std::move(place),
             describe_entry(entry) + (has_cell ? " that holds " + oh.insight().show(entry->cell->meaning.value) : ""));
  });
  return story;
}

/// Nothing unless the token is a use of the word.
std::optional<LookupStory> story_of_use(Oh& oh, Task& task, std::string_view word, Span token) {
  for (const std::string& form : {std::string(word), std::string(word) + ':'}) {
    const PastLookups::Lookup* past = oh.past_lookups.find(form, token);
    if (past == nullptr) continue;
    if (!past->found_word && atom_form(form) == Atom::LateWord) return late_story(oh, task, form);
    if (form != word) continue;
    return LookupStory{fmt::format("oh looked this up once, when it compiled {}. Later definitions do not change it.",
                                   Place(token).describe()),
                       past->stops};
  }
  return std::nullopt;
}

/// The innermost running code that has a source, and how much of it is still to run.
struct RunningCode {
  std::span<const Instruction> all;
  std::span<const Instruction> rest;
};

RunningCode running_code(const Task& task) {
  RunningCode code;
  task.for_each_activation([&](Activation activation) {
    if (!activation.instruction().span) return true;
    code.all = activation.procedure->code.ir.instructions;
    code.rest = code.all.subspan(activation.index);
    return false;
  });
  return code;
}

/// Null if the instruction reads no binding, or one that has no cell just now.
const Value* value_read_by(const Instruction& instruction, Task& task, bool has_locals) {
  if (instruction.op == Op::LoadBinding) return &static_cast<Binding*>(instruction.referent())->meaning.value;
  const auto slot = static_cast<std::size_t>(instruction.immediate);
  if (has_locals && instruction.op == Op::PushKept && slot < task.kept.size()) return &task.kept.from_top(slot).value;
  if (!has_locals || instruction.op != Op::LoadLocal) return nullptr;
  const auto* layout = static_cast<LocalsLayout*>(instruction.referent());
  const Locals* locals = find_nearest_locals(task, layout);
  return locals != nullptr && locals->layout == layout && slot < locals->cells().size() ? &locals->cells()[slot]
                                                                                        : nullptr;
}

/// A body's own bindings are in no environment at run time. Only its code still knows them.
StateSection bindings_section(const Oh& oh, Task& task) {
  const RunningCode code = running_code(task);
  const auto is_still_to_run = [&](Op op) {
    return std::any_of(code.rest.begin(), code.rest.end(), [op](const Instruction& each) { return each.op == op; });
  };
  const bool has_locals = code.rest.size() > 1 && !is_still_to_run(Op::NewLocals);
  const bool has_kept_locals = has_locals && !is_still_to_run(Op::Keep);

  StateSection section{"bindings that the running code reads", {}};
  std::set<const Value*> seen;
  for (const Instruction& each : code.all) {
    const Value* value = value_read_by(each, task, each.op == Op::PushKept ? has_kept_locals : has_locals);
    if (value == nullptr || !each.span) continue;
    // The token may be a path that starts with the name, or a word such as `increment` that has read it.
    const std::string_view name = each.span.text().substr(0, each.span.text().find('.'));
    const PastLookups::Lookup* lookup = oh.past_lookups.find(name, each.span);
    if (lookup != nullptr && lookup->found_binding && seen.insert(value).second)
      section.lines.push_back(fmt::format("{} = {}", name, oh.insight().show(*value)));
  }
  return section;
}

class OhInsight final : public Insight {
 public:
  explicit OhInsight(Oh& owner) : Insight(owner), oh_(owner) {}

  Roots<Procedure> inspect(const SourcePtr& source, Scope& scope) override;
  std::vector<SourceToken> tokens(const SourcePtr& source, Scope& scope) override {
    return read_tokens(oh_, source, scope);
  }
  LookupStory explain_lookup(Task& task, std::string_view word) override;
  std::vector<StateSection> describe_state(Task& task) override;
  [[nodiscard]] std::string show(Value value) const override;

 private:
  Oh& oh_;
};

Roots<Procedure> OhInsight::inspect(const SourcePtr& source, Scope& scope) {
  const Root<Task> task(runtime, runtime.heap.make<Task>(runtime));
  Builder code = compiling_code(oh_, source, false);
  task->run(make_function(runtime.heap, code, &scope), scope);
  Roots<Procedure> procedures(runtime, task->pop<Function*>()->code->procedure_for(scope));
  oh_.root_of(scope).for_each_own([&](const String& /*name*/, const Entry& entry) {
    if (!entry.is_binding() && entry.function->code->home == &scope)
      procedures.add(entry.function->code->procedure_for(scope));
  });
  return procedures;
}

LookupStory OhInsight::explain_lookup(Task& task, std::string_view word) {
  // The answer is about the next use of the word in the running code, if it has one.
  const RunningCode code = running_code(task);
  for (const Instruction& each : code.rest) {
    if (std::optional<LookupStory> story = story_of_use(oh_, task, word, each.span)) return std::move(*story);
  }
  const Symbol& name = *runtime.symbol(word);
  if (oh_.environment(task).find(name) == nullptr) {
    if (atom_form(word) == Atom::LateWord) return late_story(oh_, task, word);
    // It may be a body's own, which is in no environment now.
    for (std::size_t index = code.all.size(); index-- > 0;) {
      if (std::optional<LookupStory> story = story_of_use(oh_, task, word, code.all[index].span))
        return std::move(*story);
    }
  }
  return {"oh looks a word up when it compiles it. This is what it would find now.",
          stops_of_compiling(oh_.environment(task), name)};
}

std::vector<StateSection> OhInsight::describe_state(Task& task) {
  std::vector<StateSection> sections;
  if (StateSection bindings = bindings_section(oh_, task); !bindings.lines.empty())
    sections.push_back(std::move(bindings));
  for_each_environment(oh_.environment(task), [&](const Environment& each, std::string title) {
    if (&each == &oh_.built_in()) return;
    StateSection section{std::move(title), {}};
    each.for_each_own([&](const String& name, const Entry& entry) {
      section.lines.push_back(entry.cell != nullptr
                                  ? fmt::format("{} = {}", name.view(), show(entry.cell->meaning.value))
                                  : fmt::format("{} is {}", name.view(), describe_entry(&entry)));
    });
    sections.push_back(std::move(section));
  });
  return sections;
}

std::string OhInsight::show(Value value) const {
  const auto own_form = [&](Value part) -> std::optional<std::string> {
    if (part.is<Null>()) return "nil";
    if (part.is<UnifiedNumber>()) return js::number_text(part.as<UnifiedNumber>().value);
    if (String* text = js::quoted_text(part)) return Insight::show(text);
    return std::nullopt;
  };
  return show_in({.before_items = "(", .between_items = " ", .after_items = ")", .own_form = own_form}, runtime.heap,
                 value);
}

}  // namespace

void PastLookups::add(const Environment& start, const Symbol& name, Span token) {
  if (!token) return;
  const Entry* entry = start.find(name);
  lookups_[{token.source, token.begin, std::string(name.view())}] = {token.source->shared_from_this(),
                                                                     stops_of_compiling(start, name), entry != nullptr,
                                                                     entry != nullptr && entry->is_binding()};
}

const PastLookups::Lookup* PastLookups::find(std::string_view name, Span token) const {
  const auto found = lookups_.find({token.source, token.begin, std::string(name)});
  return found == lookups_.end() ? nullptr : &found->second;
}

std::unique_ptr<Insight> make_insight(Oh& oh) { return std::make_unique<OhInsight>(oh); }

}  // namespace lw::oh
