// Everything that one running program shares. There is no global state: runtimes are independent.
#pragma once

#include <atomic>
#include <list>
#include <memory>

#include "core/limits.hpp"
#include "core/log.hpp"
#include "runtime/code/speculation.hpp"
#include "runtime/host/host.hpp"

namespace lw {

class BodyStandIn;
class Document;
class EventLoop;
class Modules;
namespace jit {
class Jit;
}
class Observer;
class Selections;
class Transitions;
struct DialectInfo;

/// For dialects that have a library which is loaded before the program.
enum class Prelude { None, Standard, WithDebugging };

struct Options {
  Limits limits = {};
  /// How many calls, or rounds of a loop, make code hot. Without it nothing is optimised.
  std::optional<std::int32_t> optimise_after = 20;
  /// The same for optimised code to become machine code. At 0 all is compiled at once, before any types are known.
  std::optional<std::int32_t> compile_after = 500;
  bool lists_machine_code = false;
  Collection collection = Collection::WhenFull;
  LogLevel log_level = LogLevel::Off;
  std::vector<std::string> arguments = {};  // For the program.
  bool is_interactive = false;
  std::optional<double> virtual_time = {};  // Timers run on a virtual clock, which stops here.
  Prelude prelude = Prelude::Standard;
  std::vector<std::string> command_line = {};
};

class Runtime {
 public:
  Runtime(Host& outside, std::span<const DialectInfo> known_dialects, Options chosen = {});
  Runtime(const Runtime&) = delete;
  Runtime& operator=(const Runtime&) = delete;
  ~Runtime();

  /// Sets the dialect up on first use. The name must be a known one.
  Dialect& dialect(std::string_view name);
  /// The one that the file's name tells, if it does.
  Dialect& dialect_for(std::string_view path, Dialect& otherwise);
  [[nodiscard]] std::span<const DialectInfo> known_dialects() const { return known_dialects_; }

  Symbol* symbol(std::string_view name) { return symbols_->intern(heap, name); }
  String* string(std::string_view text) {
    const bool is_shared = text.size() == 1 && static_cast<unsigned char>(text[0]) < ascii_strings_.size();
    return is_shared ? ascii_strings_[static_cast<unsigned char>(text[0])] : String::make(heap, text);
  }
  /// The strings of one ASCII character, by its code.
  [[nodiscard]] std::span<String* const> ascii_strings() const { return ascii_strings_; }
  /// The decimal digits of a number.
  String* numeral(std::int64_t number);
  /// Notes that a prototype has this key.
  void mark_as_method(std::string_view name);

  [[nodiscard]] Speculation& speculation() const { return *speculation_; }
  [[nodiscard]] jit::Jit& jit() const { return *jit_; }
  [[nodiscard]] Transitions& transitions() const { return *transitions_; }
  [[nodiscard]] Modules& modules() const { return *modules_; }
  [[nodiscard]] EventLoop& events() const { return *events_; }
  [[nodiscard]] Selections& selections() const { return *selections_; }
  /// An empty one is made on first use, unless `open_page` has come first.
  Document& document();
  void open_page(const SourcePtr& page);
  [[nodiscard]] BodyStandIn& body_stand_in() const { return *body_stand_in_; }
  /// A call that returns to a Halt. It is the first frame of every task.
  [[nodiscard]] Step* halt() const { return halt_->steps.data(); }

  /// Only between instructions. `running` may be null.
  void collect(Task* running = nullptr);
  /// Throws once the limit on steps is reached.
  void count_step();

  /// Set it before anything runs, in a runtime with no JIT. Only unoptimised code shows it every word.
  Observer* observer = nullptr;
  /// For running code from inside an instruction that does not expect it, and so holds no Roots.
  bool postpones_collection = false;
  /// A signal handler or another thread may set this. The program then stops at its next call or loop.
  std::atomic<bool> is_interrupted = false;
  /// The code through which `Apply` calls a word that has no arity. It is made on first use.
  Function* word_caller = nullptr;
  const Options options;
  Heap heap;
  Host& host;
  const Log log;

 private:
  template <class T>
  friend class Root;

  std::span<const DialectInfo> known_dialects_;
  std::vector<std::unique_ptr<Dialect>> dialects_;
  std::list<HeapObject*> roots_;
  std::array<String*, 128> ascii_strings_{};
  std::array<String*, 1024> small_numerals_{};  // Made when first needed.
  SymbolTable* symbols_;
  Speculation* speculation_;
  jit::Jit* jit_;
  Transitions* transitions_;
  Modules* modules_;
  EventLoop* events_;
  Selections* selections_;
  BodyStandIn* body_stand_in_;
  Document* document_ = nullptr;
  Routine* halt_;
  std::uint64_t steps_taken_ = 0;
};

/// Keeps an object alive while C++ code holds it across a run of the loop.
template <class T>
class Root {
 public:
  Root(Runtime& runtime, T* object) : roots_(runtime.roots_), entry_(roots_.insert(roots_.end(), object)) {}
  Root(const Root&) = delete;
  Root& operator=(const Root&) = delete;
  ~Root() { roots_.erase(entry_); }

  T* operator->() const { return static_cast<T*>(*entry_); }
  T& operator*() const { return *operator->(); }

 private:
  std::list<HeapObject*>& roots_;
  std::list<HeapObject*>::iterator entry_;
};

/// The same for a list of objects. It can be moved, so a function can give its results already rooted.
template <class T>
class Roots {
 public:
  explicit Roots(Runtime& runtime) : runtime_(&runtime) {}
  Roots(Runtime& runtime, T& first) : runtime_(&runtime) { add(first); }
  Roots(Roots&&) noexcept = default;
  Roots& operator=(Roots&&) noexcept = default;

  void add(T& object) {
    roots_.emplace_back(*runtime_, &object);
    objects_.push_back(&object);
  }
  void append(const Roots& others) {
    for (T* object : others.objects_) add(*object);
  }
  [[nodiscard]] const std::vector<T*>& objects() const { return objects_; }

 private:
  Runtime* runtime_;
  std::list<Root<T>> roots_;
  std::vector<T*> objects_;
};

}  // namespace lw
