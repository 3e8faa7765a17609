// Elements written as lists.
#include "dialects/oh/compiler.hpp"
#include "runtime/task/backtrace.hpp"
#include "stdlib/oh/dom/element_views.hpp"
#include "stdlib/oh/dom/events.hpp"
#include "stdlib/oh/dom/members.hpp"
#include "stdlib/oh/dom/nodes.hpp"

namespace lw::oh {
namespace {

/// One run of `dom`. It stops at each function that it needs a value from, so that the loop makes the call.
class Construction final : public Handle {
 public:
  Construction(Task& task, Array& list) { open(task, list); }

  /// Follows directives. It pushes a function to call and true, or at last the element and false.
  void advance(Task& task) {
    while (!open_.empty()) {
      const bool is_complete = open_.back().taken >= open_.back().list->size();
      if (Function* needed = is_complete ? close(task) : follow(task, take(task))) {
        flush_text(task);
        task.push(needed);
        return task.push(true);
      }
    }
    task.push(Value::of(finished_));
    task.push(false);
  }

  /// Completes the directive that needed a value.
  void supply(Task& task, Value value) {
    if (directive_.starts_with('@')) {
      Listener* listener = make_listener(task, value.as<Function*>(), std::exchange(latest_event_, nullptr));
      element().add_listener(directive_.substr(1), listener);
    } else if (directive_.starts_with('-')) {
      element().set_attribute(directive_.substr(1), js::to_text(task.heap(), value));
    } else {
      text_ += js::to_text(task.heap(), value);
      task.heap().check_room(text_.size());
    }
  }

  void trace(Tracer& tracer) override {
    for (const Open& each : open_) tracer.mark_all(std::initializer_list<HeapObject*>{each.list, each.element});
    tracer.mark(latest_event_);
  }

 private:
  struct Open {
    Array* list;
    DomNode* element;
    std::size_t taken = 1;
  };

  [[nodiscard]] DomNode& element() const { return *open_.back().element; }

  void open(Task& task, Array& list) {
    if (list.size() == 0) throw Error{ErrorKind::Value, "dom needs a list that starts with a tag."};
    if (open_.size() == max_nesting)
      throw Error{ErrorKind::Range, fmt::format("The lists given to dom nest past the limit of {}.", max_nesting)};
    flush_text(task);
    open_.push_back(
        {&list, task.runtime.document().make_element(js::to_text(task.heap(), list.elements.at(task.heap(), 0)))});
  }

  Function* close(Task& task) {
    flush_text(task);
    finished_ = &element();
    open_.pop_back();
    if (!open_.empty()) element().insert(*finished_);
    return nullptr;
  }

  Value take(Task& task) {
    Open& innermost = open_.back();
    if (innermost.taken >= innermost.list->size())
      throw Error{ErrorKind::Value, fmt::format("The dom directive `{}' lacks an operand.", directive_)};
    return innermost.list->elements.at(task.heap(), innermost.taken++);
  }

  /// Text is gathered first, so that a long run of it is copied only once.
  void flush_text(Task& task) {
    if (text_.empty()) return;
    DomNode* last = element().last_child();
    if (last != nullptr && last->kind() == DomNode::Kind::Text) {
      last->set_text_content(last->text_content() + text_);
    } else {
      element().insert(*task.runtime.document().make_text(text_));
    }
    text_.clear();
  }

  // Each of these gives the function whose value the directive needs, or null if it is complete.

  Function* follow(Task& task, Value item) {
    directive_.clear();
    if (item.is<String*>()) return follow_word(task, item.as<String*>());
    if (item.is<Array*>()) {
      open(task, *item.as<Array*>());
    } else if (DomNode* node = DomNode::from(item)) {
      flush_text(task);
      element().insert(*node);
    } else if (!item.is<Null>() && !item.is<Undefined>()) {
      return use(task, item);
    }
    return nullptr;
  }

  Function* follow_word(Task& task, String* word) {
    const std::string_view text = word->view();
    const char sigil = text.size() > 1 ? text.front() : ' ';
    if (sigil == '.') {
      add_class(element(), text.substr(1));
    } else if (sigil == '#') {
      element().set_attribute("id", text.substr(1));
    } else if (sigil == ':') {
      bind_late(task, Value::of(&element()), *task.runtime.symbol(text.substr(1)));
    } else if (text == "reader" || text == "writer") {
      directive_ = text;
      define_accessor(task);
    } else if (sigil == '-' || sigil == '@' || text == "text") {
      directive_ = text;
      return sigil == '@' ? use_as_handler(task, take(task)) : use(task, take(task));
    } else {
      supply(task, word);
    }
    return nullptr;
  }

  Function* use(Task& task, Value operand) {
    if (operand.is<Function*>() && js::quoted_text(operand) == nullptr) return operand.as<Function*>();
    supply(task, operand);
    return nullptr;
  }

  Function* use_as_handler(Task& task, Value code) {
    if (code.is<Function*>()) {
      supply(task, code);
      return nullptr;
    }
    if (!code.is<Array*>())
      throw Error{ErrorKind::Type, fmt::format("The dom directive `{}' needs a list or a function.", directive_)};
    Array& list = *code.as<Array*>();
    ListReader items(task.heap(), list, Oh::of(task).item_places->of(task.heap(), list, current_span(task)));
    Compiler compiler(task, items);
    compiler.pin(code.heap_object());
    Fragment maker = compiler.new_fragment({});
    latest_event_ = compile_handler_body(compiler, maker, [&] { return compiler.compile_rest(); });
    return compiler.function_from(maker, "dom");
  }

  void define_accessor(Task& task) {
    Oh& oh = Oh::of(task);
    Heap& heap = task.heap();
    Symbol* name = task.runtime.symbol(js::to_text(heap, take(task)));
    String* key = task.runtime.string(camel_case(js::to_text(heap, take(task))));
    const Function* read = oh.native_word(
        [](Task& running, Value holder, String* property) { return read_property(running, holder, *property); });
    const Function* write = oh.native_word([](Task& running, Value value, Value holder, String* property) {
      write_property(running, holder, property, value);
    });
    Code* code = (directive_ == "reader" ? read : write)->code;
    code->built_into = &oh;
    auto* word = Function::make_closure(heap, code, {Value::of(&element()), key});
    oh.environment(task).define(heap, *name, heap.make<Entry>(Entry::Kind::Normal, word));
  }

  std::vector<Open> open_;  // The innermost is last.
  DomNode* finished_ = nullptr;
  std::string directive_;  // The one whose operand is being taken, if any.
  std::string text_;       // Still to be appended.
  Binding* latest_event_ = nullptr;
};

Construction& construction(Handle* handle) { return *static_cast<Construction*>(handle); }

void emit_dom(Builder& code, Runtime& runtime) {
  emit_native(code, runtime, "dom",
              [](Task& task, Array* list) { return Value::of(task.heap().make<Construction>(task, *list)); });
  code.emit(Op::Keep).loop([&](Label done) {
    code.emit_with(Op::PushKept, 0);
    emit_native(code, runtime, "dom", [](Task& task, Handle* state) { construction(state).advance(task); });
    code.emit(Op::JumpUnless, done).emit({.op = Op::Call, .detaches = true}).emit_with(Op::PushKept, 0);
    emit_native(code, runtime, "dom",
                [](Task& task, Value value, Handle* state) { construction(state).supply(task, value); });
  });
  code.emit_with(Op::Forget, 1);
}

}  // namespace

void add_dom_word(Vocabulary& words) {
  words.add_ir({"dom",
                "( list -- element )",
                "Build an element from its tag and directives, such as `.class`, `-attribute VALUE` and `@event CODE`.",
                {R"((p .note "Hi " (b "you")) dom .outerHTML log)", R"(<p class="note">Hi <b>you</b></p>)"}},
               emit_dom);
}

}  // namespace lw::oh
