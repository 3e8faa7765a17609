#include "runtime/runtime.hpp"

#include <charconv>

#include "runtime/code/linker.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/document/body_stand_in.hpp"
#include "runtime/events/event_loop.hpp"
#include "runtime/jit/jit.hpp"
#include "runtime/lookup/modules.hpp"
#include "runtime/lookup/selection.hpp"
#include "runtime/values/transitions.hpp"

namespace lw {
namespace {

/// The limit counts instructions of baseline code, so that it means the same at every level of optimisation.
Options without_conflicts(Options options) {
  if (options.limits.steps) options.optimise_after.reset();
  return options;
}

}  // namespace

Runtime::Runtime(Host& outside, std::span<const DialectInfo> known_dialects, Options chosen)
    : options(without_conflicts(std::move(chosen))),
      heap(options.limits.memory_bytes, options.collection),
      host(outside),
      log(options.log_level),
      known_dialects_(known_dialects),
      symbols_(heap.make<SymbolTable>()),
      speculation_(heap.make<Speculation>(*this)),
      jit_(heap.make<jit::Jit>(*this)),
      transitions_(heap.make<Transitions>()),
      modules_(heap.make<Modules>(*this)),
      events_(heap.make<EventLoop>(*this)),
      selections_(heap.make<Selections>()),
      body_stand_in_(heap.make<BodyStandIn>(*this)),
      halt_(heap.make<Routine>()) {
  for (std::size_t code = 0; code < ascii_strings_.size(); ++code) {
    const auto character = static_cast<char>(code);
    ascii_strings_[code] = String::make_ascii(heap, {&character, 1});
  }
  halt_->steps.resize(2);
  for (Step& step : halt_->steps) {
    rewrite(step, Op::Halt);
    step.routine = halt_;
  }
}

Runtime::~Runtime() = default;

Dialect& Runtime::dialect(std::string_view name) {
  for (const auto& dialect : dialects_) {
    if (dialect->info.name == name) return *dialect;
  }
  const DialectInfo* info = find_dialect(known_dialects_, name);
  if (info == nullptr) throw Error{ErrorKind::Reference, fmt::format("There is no dialect `{}'.", name)};
  return *dialects_.emplace_back(info->make(*this, *info));
}

Dialect& Runtime::dialect_for(std::string_view path, Dialect& otherwise) {
  const DialectInfo* info = dialect_of_file(known_dialects_, path);
  return info == nullptr ? otherwise : dialect(info->name);
}

Document& Runtime::document() {
  if (document_ == nullptr) open_page(nullptr);
  return *document_;
}

void Runtime::open_page(const SourcePtr& page) {
  document_ = host.make_document(heap, page);
  body_stand_in_->attach(*document_);
}

String* Runtime::numeral(std::int64_t number) {
  const auto index = static_cast<std::size_t>(number);
  const bool is_small = static_cast<std::uint64_t>(number) < small_numerals_.size();
  if (is_small && small_numerals_[index] != nullptr) return small_numerals_[index];
  std::array<char, std::numeric_limits<std::int64_t>::digits10 + 2> digits;
  const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
  String* text = String::make_ascii(heap, {digits.data(), static_cast<std::size_t>(end - digits.data())});
  if (is_small) small_numerals_[index] = text;
  return text;
}

void Runtime::mark_as_method(std::string_view name) {
  Symbol* method = symbol(name);
  if (!std::exchange(method->is_method, true)) speculation_->invalidate_dependants_of(*method);
}

void Runtime::collect(Task* running) {
  if (postpones_collection) return;
  const std::uint64_t bytes_before = heap.used_bytes();
  Tracer tracer = heap.begin_collection();
  tracer.mark_all(std::initializer_list<HeapObject*>{running, symbols_, speculation_, modules_, events_, document_,
                                                     halt_, selections_, body_stand_in_});
  tracer.mark(jit_);
  tracer.mark(transitions_);
  tracer.mark(word_caller);
  tracer.mark_all(roots_);
  tracer.mark_all(ascii_strings_);
  tracer.mark_all(small_numerals_);
  for (const auto& dialect : dialects_) {
    dialect->trace(tracer);
    dialect->semantics().trace(tracer);
  }
  tracer.finish();
  heap.sweep(tracer);
  log.write(LogLevel::Debug, "collector: {} bytes of {} are alive", heap.used_bytes(), bytes_before);
}

void Runtime::count_step() {
  if (options.limits.steps && ++steps_taken_ > *options.limits.steps) throw out_of_steps(options.limits);
}

}  // namespace lw
