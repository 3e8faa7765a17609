#include "dialects/forms/resolver.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <unordered_set>

#include "core/text/spelling.hpp"
#include "dialects/forms/scopes.hpp"
#include "dialects/room_to_compile.hpp"
#include "runtime/runtime.hpp"

namespace lw::forms {
namespace {

// More than a person would read.
constexpr std::size_t most_mistakes_noted = 20;
// It stops a macro whose first operand is always itself long before the memory limit would.
constexpr std::size_t max_chain_length = 250'000;

[[noreturn, gnu::noinline]] void reject_form(const Tree& tree, const char* message) { throw wrong_form(tree, message); }

const Signature& checked_signature(const Tree& tree) {
  const Signature* signature = find_signature(tree.text);
  if (signature == nullptr) {
    throw wrong_form(tree, fmt::format("No macro takes this `{}', and there is no core form of that name.", tree.text))
        .with_hint(spelling_hint(tree.text, form_names()));
  }
  std::optional<std::string> fault = fault_in_count(*signature, tree.parts.size());
  for (std::size_t index = 0; !fault && index < tree.parts.size(); ++index)
    fault =
        fault_in_part(*signature, index, is_text(tree[index]) ? Tree::Kind::Text : tree[index].kind, tree[index].text);
  if (fault) throw wrong_form(tree, *fault);
  return *signature;
}

/// For the lists that `let`, `object` and `sections` hold.
void check_starts_with_name(const Tree& form, const Tree& item, bool is_pair) {
  if (item.kind == Tree::Kind::List && !item.parts.empty() && is_text(item[0]) && (!is_pair || item.parts.size() == 2))
    return;
  throw wrong_form(form, fmt::format("`{}' needs lists such as [NAME {}].", form.text, is_pair ? "value" : "body..."));
}

/// Whether the REPL has something to print.
bool has_value(const Expression& expression) {
  switch (expression.form) {
    case Form::Do:
    case Form::Block:
    case Form::Let:
    case Form::Try: return !expression.parts.empty() && has_value(*expression.parts.back());
    case Form::If: return expression.parts.size() == 3 && has_value(expression[1]) && has_value(expression[2]);
    default: return expression.gives == Gives::Value;
  }
}

class Resolver {
 public:
  Resolver(Resolution& result, Purpose purpose, Forest& forest, Scope& scope, const Expand& expand)
      : result_(result), purpose_(purpose), forest_(forest), scope_(scope), expand_(expand), scopes_(result) {}

  void resolve_program(const Tree& tree) {
    const Expression* program = expression(tree, Runs::Always);
    if (!mistakes_.empty()) report_mistakes();
    result_.program = purpose_ == Purpose::Entry && has_value(*program) ? echoed(program) : program;
  }

 private:
  /// Whether a form runs exactly once each time that its scope does.
  enum class Runs { Always, Perhaps };

  struct Mistake {
    Span place;
    std::string message;
  };

  const Expression* expression(const Tree& written, Runs runs = Runs::Perhaps) {
    return expanded(expand(written), runs);
  }

  [[gnu::noinline]] const Tree& expand(const Tree& written) {
    Runtime& runtime = scope_.runtime;
    const Tree* tree = &written;
    for (std::size_t count = 0;; ++count) {
      if (runtime.is_interrupted && runtime.is_interrupted.exchange(false)) throw Error{ErrorKind::Interrupt, ""};
      const Tree* next = expand_(*tree, is_variable_);
      if (next == nullptr) return *tree;
      if (count == max_form_depth) reject_form(*next, "This macro never stops expanding.");
      runtime.count_step();
      tree = next;
    }
  }

  const Expression* expanded(const Tree& tree, Runs runs) {
    nesting_.enter(tree.from);
    Expression& made = begin(tree);
    const std::size_t first = parts_.size();
    is_link(made) ? chain(made) : resolve_parts(made, runs);
    end(made, first);
    nesting_.leave();
    return &made;
  }

  /// Goes down to the first operand of all, and then takes the links in the order in which they run.
  [[gnu::noinline]] void chain(Expression& last) {
    const std::size_t first = parts_.size();
    Expression* made = &last;
    for (; is_link(*made); made = &begin(expand((*made->tree)[0]))) {
      if (links_.size() == max_chain_length) reject_long_chain(*made);
      links_.push_back(made);
    }
    resolve_parts(*made, Runs::Perhaps);
    while (made != &last) {
      end(*made, first);
      parts_.push_back(std::exchange(made, links_.back()));
      links_.pop_back();
      plain_parts(*made, 1);
    }
  }

  [[noreturn, gnu::noinline]] static void reject_long_chain(const Expression& link) {
    throw Error{ErrorKind::Syntax, link.place(),
                fmt::format("A chain of operators is longer than the limit of {}.", max_chain_length)};
  }

  [[gnu::noinline]] Expression& begin(const Tree& tree) {
    if (tree.kind != Tree::Kind::Form)
      return *forest_.make(Expression{tree.kind == Tree::Kind::Text ? Form::Get : Form::Do, Gives::Value, &tree});
    const Signature& signature = checked_signature(tree);
    return *forest_.make(Expression{signature.form, signature.gives, &tree});
  }

  [[gnu::noinline]] void end(Expression& made, std::size_t first_part) {
    made.parts = forest_.copy(std::span<const Expression* const>(parts_).subspan(first_part));
    parts_.resize(first_part);
  }

  void add(const Tree& part, Runs runs = Runs::Perhaps) {
    const Expression* resolved = expression(part, runs);
    parts_.push_back(resolved);
  }

  void add_from(const Tree& tree, std::size_t first, Runs runs = Runs::Perhaps) {
    for (const Tree* part : tree.parts.subspan(first)) add(*part, runs);
  }

  void resolve_parts(Expression& made, Runs runs) {
    const Tree& tree = *made.tree;
    switch (made.form) {
      case Form::Get:
      case Form::Set:
      case Form::SetOrDefine: return use_variable(made);
      case Form::Define: return define(made, runs);
      case Form::Shadow: return shadow(made, runs);
      case Form::At: return at_culprit(made, runs);
      case Form::Do: return add_from(tree, 0, runs);
      case Form::Block:
      case Form::RecursiveBlock: return block(made);
      case Form::Let: return let(made);
      case Form::Each:
      case Form::Try: return with_one_variable(made);
      case Form::Sections: return sections(tree);
      case Form::Function:
      case Form::Method:
      case Form::Quote: return closure(made);
      case Form::Object: return properties(tree);
      case Form::Class: return class_parts(tree);
      case Form::Inside:
      case Form::Outside: return in_context(made, runs);
      case Form::IfInside:
      case Form::IfSame:
      case Form::IfDeclared: return choose(made, runs);
      case Form::Reject:
      case Form::Require:
      case Form::Forbid:
      case Form::AtMost: return check(made);
      default: return plain_parts(made);
    }
  }

  [[gnu::noinline]] void plain_parts(Expression& made, std::size_t first = 0) {
    const Tree& tree = *made.tree;
    const bool is_bare_instruction = made.form == Form::Instruction && tree.parts.size() == 1;
    if (is_bare_instruction) made.gives = Gives::Nothing;
    const bool works_on_stack = made.form == Form::Push || made.form == Form::Pop || made.form == Form::Run;
    if (works_on_stack) result_.uses_stack = true;
    if (works_on_stack || is_bare_instruction) scopes_.closure().uses_stack = true;
    const Signature& signature = *find_signature(tree.text);
    for (std::size_t index = first; index < tree.parts.size(); ++index) {
      if (signature.part(index) == Signature::Part::Expression) add(tree[index]);
    }
  }

  // Variables.

  [[gnu::noinline]] void use_variable(Expression& use) {
    const Tree& name = name_in(use);
    Variable* variable = scopes_.find(text_of(name));
    use.variable = variable;
    if (variable != nullptr) {
      const bool is_from_outside = scopes_.capture(*variable);
      check_room_to_compile(scope_.runtime.heap, scopes_.capture_count());
      if (use.form != Form::Get || !variable->has_value) variable->can_change = true;
      if (use.form == Form::Get && !variable->has_value && !is_from_outside)
        note_about(name, "`{}' is used before it has a value.");
    }
    if (use.form != Form::Get) add((*use.tree)[1]);
    if (use.form != Form::Get && variable == nullptr) globals_.insert(text_of(name));
  }

  [[gnu::noinline]] void define(Expression& definition, Runs runs) {
    const Tree& name = name_in(definition);
    Variable* variable = scopes_.find_here(text_of(name));
    if (scopes_.is_global()) {
      globals_.insert(text_of(name));
    } else {
      if (variable == nullptr) variable = &scopes_.declare(name);
      if (variable->has_value || runs == Runs::Perhaps) variable->can_change = true;
      if (!variable->has_value && runs == Runs::Perhaps) variable->may_stay_undefined = true;
    }
    add_value_of(definition);
    if (variable != nullptr) variable->has_value = true;
    definition.variable = variable;
  }

  [[gnu::noinline]] void shadow(Expression& definition, Runs runs) {
    definition.form = Form::Define;
    if (scopes_.is_global()) return define(definition, runs);
    add_value_of(definition);
    Variable& variable = scopes_.declare(name_in(definition));
    variable.has_value = true;
    variable.can_change = variable.may_stay_undefined = runs == Runs::Perhaps;
    definition.variable = &variable;
  }

  void add_value_of(const Expression& definition) {
    add((*definition.tree)[1]);
    const Expression& value = *parts_.back();
    if ((value.form == Form::Function || value.form == Form::Quote) && value.text(0).empty())
      value.block->closure->name = definition.text(0);
  }

  [[gnu::noinline]] void declare_with_value(const Tree& name) {
    if (scopes_.find_here(text_of(name)) != nullptr) note_about(name, "The name `{}' is given twice.");
    scopes_.declare(name).has_value = true;
  }

  [[gnu::noinline]] void block(Expression& made) {
    made.block = &scopes_.open_block();
    if (std::exchange(made.form, Form::Block) == Form::Block) {
      add_from(*made.tree, 0, Runs::Always);
    } else {
      for (const Tree* part : declare_ahead(*made.tree)) {
        const Expression* resolved = expanded(*part, Runs::Always);
        parts_.push_back(resolved);
      }
    }
    scopes_.close_block();
  }

  /// Expands the body far enough to see its definitions, and gives it with no `do` around them.
  [[gnu::noinline]] Tree::Parts declare_ahead(const Tree& body) {
    std::vector<const Tree*> flat;
    std::vector<Tree::Parts> open{body.parts};
    while (!open.empty()) {
      if (open.back().empty()) {
        open.pop_back();
        continue;
      }
      const Tree& part = expand(*open.back().front());
      open.back() = open.back().subspan(1);
      if (!part.parts.empty() && (part.kind == Tree::Kind::List || part.is_form("do"))) {
        if (open.size() > max_form_depth) throw forms_nested_too_deeply(part.from);
        open.push_back(part.parts);
        continue;
      }
      flat.push_back(&part);
      check_room_to_compile(scope_.runtime.heap, flat.size());
      if (part.is_form("define") && checked_signature(part).form == Form::Define &&
          scopes_.find_here(text_of(part[0])) == nullptr)
        scopes_.declare(part[0]);
    }
    return forest_.copy(Tree::Parts(flat));
  }

  [[gnu::noinline]] void let(Expression& made) {
    const Tree& tree = *made.tree;
    for (const Tree* binding : tree[0].parts) {
      check_starts_with_name(tree, *binding, true);
      add((*binding)[1]);
    }
    made.block = &scopes_.open_block();
    for (const Tree* binding : tree[0].parts) declare_with_value((*binding)[0]);
    add_from(tree, 1, Runs::Always);
    scopes_.close_block();
  }

  /// The variable of `each` or `try` is in scope only for the last part.
  [[gnu::noinline]] void with_one_variable(Expression& made) {
    const Tree& tree = *made.tree;
    const std::size_t name = made.form == Form::Each ? 0 : 1;
    add(tree[1 - name]);
    made.block = &scopes_.open_block();
    declare_with_value(tree[name]);
    add(tree[2], Runs::Always);
    scopes_.close_block();
  }

  [[gnu::noinline]] void closure(Expression& made) {
    const Tree& tree = *made.tree;
    made.block = &scopes_.open_closure();
    Closure& opened = *made.block->closure;
    opened.name = made.text(0).empty() ? "anonymous" : made.text(0);
    const std::size_t body = made.form == Form::Quote ? 1 : (made.form == Form::Function ? 2 : 3);
    if (made.form != Form::Quote) opened.arity = declare_parameters(tree, tree[body - 1]);
    if (made.form == Form::Method) declare_with_value(tree[1]);
    opened.arity.needs_receiver = made.form == Form::Method;
    opened.input_count = made.block->variables.size();
    add_from(tree, body, Runs::Always);
    scopes_.close_closure();
    if (opened.input_count + opened.captures.size() > Function::max_inputs) note_too_many(tree);
  }

  [[gnu::noinline]] Arity declare_parameters(const Tree& form, const Tree& parameters) {
    Arity arity{0};
    for (const Tree* parameter : parameters.parts) {
      const bool is_rest = parameter->is_form("rest") && parameter->parts.size() == 1;
      const Tree& name = is_rest ? (*parameter)[0] : *parameter;
      if (arity.has_rest || !is_text(name))
        reject_form(form, "Each parameter must be a text, but the last may be `(rest NAME)'.");
      declare_with_value(name);
      arity.has_rest = is_rest;
      if (!is_rest) ++arity.parameters;
    }
    return arity;
  }

  // Forms that hold lists.

  [[gnu::noinline]] void sections(const Tree& tree) {
    std::unordered_set<std::string_view> names;
    for (const Tree* section : tree.parts) {
      check_starts_with_name(tree, *section, false);
      if (!names.insert(text_of((*section)[0])).second) note_about((*section)[0], "The label `{}' is given twice.");
      Expression& body = *forest_.make(Expression{Form::Do, Gives::Value, section});
      const std::size_t first = parts_.size();
      add_from(*section, 1);
      end(body, first);
      parts_.push_back(&body);
    }
  }

  [[gnu::noinline]] void properties(const Tree& tree) {
    for (const Tree* property : tree.parts) {
      check_starts_with_name(tree, *property, true);
      add((*property)[1]);
    }
  }

  [[gnu::noinline]] void class_parts(const Tree& tree) {
    if (tree[1].parts.size() > 1) reject_form(tree, "A class has at most one parent.");
    add_from(tree[1], 0);
    add_from(tree, 2);
  }

  // What is decided before the program runs. Each of these leaves just a `do`.

  [[gnu::noinline]] void in_context(Expression& made, Runs runs) {
    bool& is_inside = contexts_[made.text(0)];
    const bool before = std::exchange(is_inside, std::exchange(made.form, Form::Do) == Form::Inside);
    add_from(*made.tree, 1, runs);
    is_inside = before;
  }

  [[gnu::noinline]] void at_culprit(Expression& made, Runs runs) {
    made.form = Form::Do;
    Tree& moved = *forest_.make((*made.tree)[1]);
    moved.from.place = (*made.tree)[0].from.place;
    add(moved, runs);
  }

  [[gnu::noinline]] void choose(Expression& made, Runs runs) {
    const Form form = std::exchange(made.form, Form::Do);
    const std::string_view text = made.text(0);
    const bool holds = form == Form::IfSame     ? text == made.text(1)
                       : form == Form::IfInside ? contexts_[text]
                                                : scopes_.find_here(text) != nullptr;
    const std::size_t chosen = (form == Form::IfSame ? 2 : 1) + (holds ? 0 : 1);
    if (chosen < made.tree->parts.size()) add((*made.tree)[chosen], runs);
  }

  [[gnu::noinline]] void check(Expression& made) {
    const Tree& tree = *made.tree;
    const Form form = std::exchange(made.form, Form::Do);
    if (form == Form::Reject) return note(tree.parts.size() > 1 ? tree[1] : tree, made.text(0));
    if (form != Form::AtMost) {
      if (contexts_[made.text(0)] == (form == Form::Forbid)) note(tree, made.text(1));
      return;
    }
    const std::string_view digits = made.text(0);
    std::size_t most = 0;
    const auto [stop, failure] = std::from_chars(digits.data(), digits.data() + digits.size(), most);
    if (failure != std::errc{} || stop != digits.data() + digits.size())
      reject_form(tree, "The count must be a whole number.");
    if (tree[1].parts.size() > most) note(tree[1][most].from.extent, made.text(2));
  }

  /// A template may put its parts in any order, and the reader wants the mistakes in that of the text.
  void note(Span place, std::string_view message) {
    const auto is_later = [&](const Mistake& other) { return other.place.begin > place.begin; };
    mistakes_.insert(std::find_if(mistakes_.begin(), mistakes_.end(), is_later), {place, std::string(message)});
    if (mistakes_.size() > 1 + most_mistakes_noted) mistakes_.pop_back();
  }
  void note(const Tree& culprit, std::string_view message) { note(culprit.from.place, message); }
  [[gnu::noinline]] void note_about(const Tree& name, fmt::format_string<std::string_view> message) {
    note(name, fmt::format(message, text_of(name)));
  }
  [[gnu::noinline]] void note_too_many(const Tree& function) {
    note(function, fmt::format("A function is limited to {} parameters and captured variables.", Function::max_inputs));
  }

  [[noreturn]] void report_mistakes() const {
    Error error{ErrorKind::Syntax, mistakes_.front().place, mistakes_.front().message};
    for (const Mistake& later : std::span(mistakes_).subspan(1))
      error.notes.push_back({later.place, fmt::format("another error: {}", later.message)});
    throw Error(std::move(error));
  }

  /// (let [[it entry]] (if (is it 'undefined') null (echo it)))
  const Expression* echoed(const Expression* entry) {
    const Provenance from{entry->place(), entry->tree->from.extent};
    using Parts = std::vector<const Tree*>;
    const Tree* it = forest_.text(forest_.fresh_name("it"), from);
    const Tree* null = forest_.form("null", {}, from);
    const Tree* is_silent = forest_.form("is", Parts{it, forest_.text("undefined", from)}, from);
    const Tree* body = forest_.form("if", Parts{is_silent, null, forest_.form("echo", Parts{it}, from)}, from);
    const Tree* bindings = forest_.list(Parts{forest_.list(Parts{it, null}, from)}, from);
    const Expression* whole = expanded(*forest_.form("let", Parts{bindings, body}, from), Runs::Always);
    whole->parts.front() = entry;
    return whole;
  }

  [[nodiscard]] bool is_variable(std::string_view name) const {
    if (scopes_.find(name) != nullptr) return true;
    return purpose_ != Purpose::Prelude &&
           (globals_.contains(name) || scope_.binding(scope_.runtime.symbol(name)).is_defined_here);
  }

  Resolution& result_;
  Purpose purpose_;
  Forest& forest_;
  Scope& scope_;
  const Expand& expand_;
  const IsVariable is_variable_ = [this](std::string_view name) { return is_variable(name); };
  Scopes scopes_;
  std::vector<const Expression*> parts_;  // Of all the expressions that have begun and not ended.
  std::vector<Expression*> links_;        // That wait for their first operands.
  std::unordered_map<std::string_view, bool> contexts_;
  std::unordered_set<std::string_view> globals_;  // That this source has defined or changed so far.
  std::vector<Mistake> mistakes_;
  Nesting nesting_;
};

}  // namespace

void resolve(Resolution& result, const Tree& tree, Purpose purpose, Forest& forest, Scope& scope,
             const Expand& expand) {
  Resolver(result, purpose, forest, scope, expand).resolve_program(tree);
}

}  // namespace lw::forms
