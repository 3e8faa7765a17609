#include "runtime/explaining.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/text/split.hpp"
#include "core/text/utf8.hpp"
#include "runtime/code/code.hpp"
#include "runtime/dialect.hpp"
#include "runtime/lookup/site.hpp"
#include "runtime/runtime.hpp"

namespace lw {
namespace {

// These keep a value within a part of one line of a terminal.
constexpr std::size_t longest_text = 40;
constexpr std::size_t longest_value = 48;
constexpr int deepest_value = 3;

std::string number_text(double number, bool shows_point) {
  if (std::isnan(number)) return "nan";
  const std::string text = fmt::format("{}", number);
  return shows_point && text.find_first_of(".en") == std::string::npos ? text + ".0" : text;
}

std::string in_quotes(std::string_view text) {
  std::string escaped;
  for (const char byte : excerpt(text)) escaped += byte == '"' ? "\\\"" : std::string(1, byte);
  return '"' + escaped + '"';
}

class Writer {
 public:
  Writer(const Notation& notation, Heap& heap) : notation_(notation), heap_(heap) {}

  void write(Value value, int depth) {
    if (const std::optional<std::string> form = notation_.own_form ? notation_.own_form(value) : std::nullopt) {
      text += *form;
      return;
    }
    value.visit(Overloaded{
        [&](Null) { text += "null"; },
        [&](Undefined) { text += "undefined"; },
        [&](Boolean flag) { text += flag == Boolean::True ? "true" : "false"; },
        [&](std::int64_t number) { text += std::to_string(number); },
        [&](double number) { text += number_text(number, true); },
        [&](Float number) { text += number_text(number.value, false); },
        [&](String* string) { text += in_quotes(string->view()); },
        [&](Array* array) { write_array(*array, depth); },
        [&](Object* object) { write_object(*object, depth); },
        [&](Function* function) { write_function(*function, depth); },
        [&](const auto* /*other*/) { text += excerpt(value.heap_object()->describe()); },
    });
  }

  std::string text;

 private:
  template <class WriteItem>
  void write_items(std::size_t count, std::string_view between, int depth, WriteItem write_item) {
    for (std::size_t index = 0; index < count; ++index) {
      if (index > 0) text += between;
      if (depth >= deepest_value || text.size() >= longest_value) {
        text += "...";
        return;
      }
      write_item(index);
    }
  }

  void write_array(Array& array, int depth) {
    text += notation_.before_items;
    write_items(array.size(), notation_.between_items, depth,
                [&](std::size_t index) { write(array.elements.at(heap_, index), depth + 1); });
    text += notation_.after_items;
  }

  void write_object(Object& object, int depth) {
    text += notation_.before_properties;
    write_items(object.size(), ", ", depth, [&](std::size_t index) {
      text += in_quotes(object.key_at(index)->view()) + ": ";
      // A prototype would crowd out what is the object's own.
      write(object.value_at(heap_, index), object.key_at(index)->view() == prototype_key ? deepest_value : depth + 1);
    });
    text += '}';
  }

  void write_function(const Function& function, int depth) {
    const std::optional<std::vector<Value>> items = function.written_items(heap_);
    if (!items) {
      text += "<" + excerpt(function.code->ir.name) + ">";
      return;
    }
    text += '(';
    write_items(items->size(), " ", depth, [&](std::size_t index) { write((*items)[index], depth + 1); });
    text += ')';
  }

  const Notation& notation_;
  Heap& heap_;
};

/// Gives each prototype of the top value with its name.
template <class Visit>
void for_each_prototype(Task& task, Visit visit) {
  const Dialect& dialect = task.scope().dialect;
  const Prototypes& prototypes = dialect.prototypes();
  int count = 0;
  prototypes.for_each_link(prototypes.of(task.top()), [&](Object& link) {
    std::string name = fmt::format("prototype {} of the top value", ++count);
    for (std::size_t index = type_count; index-- > 0;) {
      const auto type = static_cast<Type>(index);
      if (prototypes.of_type(type) == &link) name = fmt::format("the {} prototype", dialect.name_of(type));
    }
    visit(link, std::move(name));
    return true;
  });
}

}  // namespace

std::string show_in(const Notation& notation, Heap& heap, Value value) {
  Writer writer(notation, heap);
  writer.write(value, 0);
  return std::move(writer.text);
}

std::string excerpt(std::string_view text) {
  const std::size_t end = utf8::advance(text, 0, longest_text);
  std::string line;
  for (const char byte : utf8::repair(text.substr(0, end))) {
    if (static_cast<unsigned char>(byte) >= ' ') {
      line += byte;
    } else if (const std::size_t known = std::string_view("\n\t\r").find(byte); known != std::string_view::npos) {
      line += {'\\', "ntr"[known]};
    } else {
      line += fmt::format("\\u{:04x}", static_cast<int>(byte));
    }
  }
  return end < text.size() ? line + "..." : line;
}

Span source_of(const Function& function) {
  // Front ends give the closing Return the span of the whole.
  const std::vector<Instruction>& code = function.code->ir.instructions;
  const auto last = std::find_if(code.rbegin(), code.rend(), [](const Instruction& each) { return bool(each.span); });
  return last == code.rend() ? Span{} : last->span;
}

std::string describe_word(const Function& function) {
  if (const Span source = source_of(function)) return "a word defined at " + Place(source).describe();
  // An exported word is a wrapper: see Dialect::exports.
  const std::vector<Instruction>& code = function.code->ir.instructions;
  if (code.size() == 2 && code[0].op == Op::LoadBinding) return "a value that another file defines";
  if (code.size() == 3 && code[0].op == Op::PushObject && code[1].op == Op::Call) {
    if (const auto* wrapped = pushed_constant(code[0]).get_if<Function>()) return describe_word(*wrapped);
  }
  return function.code->home == nullptr ? "a built-in word" : "a word with no source";
}

std::string describe_meaning(const Dialect& dialect, const Meaning& meaning) {
  if (meaning.kind == Meaning::Kind::Unknown) return "";
  if (meaning.kind == Meaning::Kind::Constant) return "the value " + dialect.show(meaning.value);
  return describe_word(*meaning.value.as<Function*>());
}

LookupStory syntax_story(std::string_view language, std::string what) {
  return {fmt::format("{} knows its syntax as it reads. It is never looked up, and no word can replace it.", language),
          {{"the syntax", LookupStop::Result::Wins, std::move(what)}}};
}

void add_stop(LookupStory& story, std::string place, std::string found) {
  using Result = LookupStop::Result;
  const bool is_settled = std::any_of(story.stops.begin(), story.stops.end(),
                                      [](const LookupStop& stop) { return stop.result == Result::Wins; });
  const Result if_there = is_settled ? Result::Hidden : Result::Wins;
  story.stops.push_back({std::move(place), found.empty() ? Result::Absent : if_there, std::move(found)});
}

void add_prototype_stops(LookupStory& story, Task& task, std::string_view word) {
  const Dialect& dialect = task.scope().dialect;
  const String& key = *task.runtime.string(word);
  for_each_prototype(task, [&](Object& prototype, std::string name) {
    std::string found;
    if (const std::optional<Value> property = prototype.own(task.heap(), key)) {
      const auto* method = property->get_if<Function>();
      found = method != nullptr ? describe_word(*method) : "the value " + dialect.show(*property);
    }
    add_stop(story, std::move(name), std::move(found));
  });
}

void add_scope_stop(LookupStory& story, std::string place, Scope& scope, std::string_view word) {
  std::string found;
  for (const Binding* binding : scope.defined()) {
    if (binding->name->view() == word) found = describe_meaning(scope.dialect, binding->meaning);
  }
  add_stop(story, std::move(place), std::move(found));
}

StateSection prototype_section(Task& task) {
  StateSection section{"prototypes of the top value", {}};
  for_each_prototype(task, [&](const Object& prototype, const std::string& name) {
    std::string keys;
    for (std::size_t position = 0; position < prototype.size() && keys.size() <= longest_text; ++position) {
      const std::string_view key = prototype.key_at(position)->view();
      if (key != prototype_key) keys += fmt::format("{} ", key);
    }
    section.lines.push_back(fmt::format("{}: {}", name, keys.empty() ? "no words" : excerpt(trim(keys))));
  });
  return section;
}

StateSection scope_section(std::string title, Scope& scope) {
  StateSection section{std::move(title), {}};
  for (const Binding* binding : scope.defined())
    section.lines.push_back(fmt::format("{} = {}", binding->name->view(), scope.dialect.show(binding->meaning.value)));
  return section;
}

}  // namespace lw
