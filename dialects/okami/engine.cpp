#include "dialects/okami/engine.hpp"

#include "dialects/okami/translator.hpp"
#include "runtime/runtime.hpp"
#include "runtime/task/backtrace.hpp"

namespace lw::okami {
namespace {

constexpr std::uint64_t mebibyte = 1U << 20U;

/// Only touched pages take up real memory, so there is a generous share of the limit.
std::uint32_t data_end_for(const Limits& limits) {
  return static_cast<std::uint32_t>(
      std::clamp(limits.memory_bytes / 8 / mebibyte, std::uint64_t{17}, std::uint64_t{64}) * mebibyte);
}

std::uint32_t return_cells_for(const Limits& limits) {
  // Addresses must stay below 2^31.
  return static_cast<std::uint32_t>(
      std::min({std::uint64_t{limits.call_depth}, limits.memory_bytes / 8, 128 * mebibyte}));
}

[[noreturn]] void memory_full() {
  throw Error{ErrorKind::Range, "Memory full: the data space has reached the dictionary."};
}

}  // namespace

void Visit::undo(Task& /*task*/) {
  engine.return_top = std::max(engine.return_top, return_top_before);
  end();
}

void Visit::end() {
  std::erase(engine.visits, this);
  if (!importer) return;
  engine.add_marker(importer->dictionary);
  engine.state = importer->state;
  engine.open_bracket = importer->open_bracket;
}

void Visit::trace(Tracer& tracer) {
  tracer.mark(&engine);
  tracer.mark(module_words);
}

Engine::Engine(Scope& own_scope, const Language& spoken)
    : CellMemory(own_scope, spoken.cell_size, data_end_for(own_scope.runtime.options.limits),
                 return_cells_for(own_scope.runtime.options.limits)),
      language(spoken),
      dictionary(*this, dp_cell, return_limit - 64),  // The gap keeps stores to the oldest entry on the quick path.
      natives_(spoken.primitives.all.size()),
      idle_visit_(own_scope.runtime.heap.make<Visit>(*this, Input({Source::make("", "")}))) {
  actions.resize(natives_.size());
  std::int64_t xt = code_fields;
  std::int64_t code = call_code;
  for (const Primitive& primitive : language.primitives.all) {
    store(xt, code);
    if (!primitive.doc.name.empty())
      dictionary.add_built_in(as_string(primitive.doc.name), primitive.role <= Role::PushData ? code : xt);
    if (primitive.role == Role::Ending && primitive.doc.name.empty())
      store(primitive.native != nullptr ? interpreter_thread : leaving_thread, xt);
    xt += cell_size;
    ++code;
  }
  store(hp_cell, xt);
  store(dp_cell, dictionary.end());
  literal_xt = built_in_xt("lit");
  comma_xt = built_in_xt(",");
}

const Primitive* Engine::primitive_with(std::int64_t code) const {
  const auto index = static_cast<std::uint64_t>(code) - call_code;
  return index < natives_.size() ? &language.primitives.all[static_cast<std::size_t>(index)] : nullptr;
}

std::int64_t Engine::built_in_xt(std::string_view name) const {
  const std::vector<Primitive>& all = language.primitives.all;
  return code_fields +
         cell_size * (std::find_if(all.begin(), all.end(), [&](const auto& each) { return each.doc.name == name; }) -
                      all.begin());
}

void Engine::emit_primitive(Builder& code, const Primitive& primitive, std::int32_t next_cell) {
  if (primitive.native != nullptr) {
    Function*& function = natives_[static_cast<std::size_t>(&primitive - language.primitives.all.data())];
    if (function == nullptr)
      function =
          make_native(scope.runtime, primitive.doc.name.empty() ? "interpret" : primitive.doc.name, primitive.native);
    code.emit(Op::CallNative, function);
  }
  for (const Op op : primitive.instructions) {
    switch (info(op).operand) {
      case OperandKind::Width: code.emit_with(op, bits()); break;
      case OperandKind::Memory: code.emit(op, this); break;
      case OperandKind::AddressObject: code.emit_with(op, next_cell, this); break;
      default: code.emit(op);
    }
  }
}

void Engine::align() {
  store(hp_cell, static_cast<std::int64_t>((static_cast<std::uint64_t>(here()) + cell_size - 1) &
                                           ~std::uint64_t{cell_size - 1}));
}

void Engine::lay_down(std::int64_t value, std::size_t count) {
  const std::int64_t address = here();
  const auto length = static_cast<std::int64_t>(count == 0 ? cell_size : count);
  if (address >= first_address && address > load(dp_cell) - std::min(length, address)) memory_full();
  store(address, value, count);
  store(hp_cell, address + length);
  if (count == 0) note_source_of(address);
}

void Engine::add_entry(std::string_view name, std::int64_t start) {
  const std::string string = as_string(name);
  const std::int64_t newest = load(dp_cell);
  if (!holds(newest, 0)) invalid_address(newest);
  const std::int64_t address = newest - static_cast<std::int64_t>(string.size() + std::size_t{2} * cell_size);
  if (address < here()) memory_full();
  write(address, string);
  store(newest - cell_size, start);
  store(newest - std::int64_t{2} * cell_size, start);
  store(dp_cell, address);
  if (start == here()) new_word = NewWord{address, newest, start};
}

void Engine::add_marker(std::int64_t next) {
  const std::int64_t address = load(dp_cell) - std::int64_t{2} * cell_size;
  if (address < here() || !holds(address, std::uint64_t{2} * cell_size))
    return;  // The next entry will say that memory is full.
  store(address, 0);
  store(address + cell_size, next);
  store(dp_cell, address);
}

std::string Engine::as_string(std::string_view text) const {
  const std::uint64_t cells = text.size() / cell_size + 1;
  std::string string(static_cast<std::size_t>(cells + 1) * cell_size, '\0');
  std::memcpy(string.data(), &cells, cell_size);
  text.copy(&string[cell_size], text.size());
  return string;
}

std::string_view Engine::string_at(std::int64_t address) const {
  const std::int64_t cells = std::clamp<std::int64_t>(load(address), 0, size);
  return read(address, static_cast<std::uint64_t>(cells + 1) * cell_size);
}

std::string_view Engine::text_at(std::int64_t address) const {
  if (!holds(address, 1)) invalid_address(address);
  const std::string_view rest = read(address, size - static_cast<std::uint64_t>(address));
  return rest.substr(0, rest.find('\0'));
}

void Engine::note_source_of(std::int64_t address) {
  const Place& word = visit().word;
  if (!word) return;
  if (span_owners_.empty() || span_owners_.back().span().source != word.span().source) span_owners_.push_back(word);
  const std::int64_t cell = address / cell_size;
  const auto [page, is_new] = span_pages_.try_emplace(cell / static_cast<std::int64_t>(spans_per_page));
  if (is_new) scope.runtime.heap.charge(sizeof(SpanPage));
  page->second.at(static_cast<std::size_t>(cell) % spans_per_page) = word.span();
}

Span Engine::span_at(std::int64_t address) const {
  if (!is_cell(address)) return {};
  const std::int64_t cell = address / cell_size;
  const auto page = span_pages_.find(cell / static_cast<std::int64_t>(spans_per_page));
  return page == span_pages_.end() ? Span{} : page->second.at(static_cast<std::size_t>(cell) % spans_per_page);
}

Code* Engine::translate(std::uint32_t address) { return translate_thread(*this, address); }

void Engine::execute(Task& task, Value xt_value) {
  if (xt_value.is<Function*>()) return call_foreign(task, xt_value);
  const std::int64_t xt = wrap(to_cell(xt_value));
  if (!is_cell(xt)) invalid_address(xt);
  const std::int64_t code = load(xt);
  const Primitive* primitive = primitive_with(code);
  if (primitive == nullptr)
    throw Error{ErrorKind::Type, fmt::format("Cannot run {}: the cell there is not a code field.", xt)};

  const std::int64_t body = xt + cell_size;
  if (primitive->role == Role::PushData) {
    task.push(body);
    task.next = entry(ip);
  } else if (primitive->role == Role::Call || primitive->role == Role::Does) {
    const bool has_data = primitive->role == Role::Does;
    const std::int64_t thread = has_data ? load(body) : body;
    if (has_data) task.push(body + cell_size);
    push_return(ip);
    task.next = entry(thread);
  } else if (primitive->role == Role::Foreign) {
    const auto index = static_cast<std::uint64_t>(load(body));
    if (index >= foreign_words.size())
      throw Error{ErrorKind::Type, fmt::format("Cannot run {}: its code field names no foreign word.", xt)};
    call_foreign(task, foreign_words[static_cast<std::size_t>(index)]);
  } else {
    Step*& action = actions[static_cast<std::size_t>(code - call_code)];
    if (action == nullptr) action = make_action(*primitive);
    task.next = action;
  }
}

void Engine::call_foreign(Task& task, Value function) {
  push_return(ip);  // The function may call back in, which changes `ip`.
  task.push(function);
  // Not among the actions, which the fast path of Execute jumps to without the two pushes.
  if (foreign_action_ == nullptr) foreign_action_ = make_action(*primitive_with(code_value(Role::Foreign)));
  task.next = foreign_action_;
}

Step* Engine::make_action(const Primitive& primitive) {
  Builder builder{std::string(primitive.doc.name)};
  emit_primitive(builder, primitive, 0);
  Code* code = scope.runtime.heap.make<Code>(builder.emit(Op::ResumeThread, this).finish());
  code->thread = std::make_unique<ThreadMap>(ThreadMap{*this, {}});
  return Procedure::make(*code, scope)->entry;
}

std::string Engine::name_at(std::uint32_t address) const {
  for (const Entry& each : dictionary.all_entries()) {
    if (each.start <= address && address < each.end) return each.name;
  }
  return "an unnamed thread";
}

std::optional<std::uint32_t> Engine::find_foreign_entry(std::uint32_t item, std::uint32_t end) const {
  while (item < end && cell_at(item) != leaving_thread) item += cell_size;
  return item < end ? std::optional(item) : std::nullopt;
}

Span Engine::blame(std::uint32_t address) const {
  const bool is_interpreted = visit().word && !find_foreign_entry(return_top, visit().return_top_before);
  return is_interpreted ? visit().word.span() : span_at(address);
}

void Engine::add_backtrace(std::vector<BacktraceLine>& lines, std::uint32_t address, BacktracePlace& place) const {
  std::unordered_map<std::int64_t, std::string> names;
  // An item that does not point just past a compiled cell is data.
  const auto add_cell = [&](std::int64_t cell) {
    const Span span = span_at(cell);
    if (!span) return;
    std::string& name = names[cell];
    if (name.empty()) name = name_at(static_cast<std::uint32_t>(cell));
    add_line(lines, name, span);
  };

  const std::size_t visits_left = visits.size() - std::min(visits.size(), place.visits_passed);
  const std::uint32_t first = return_top + place.items_passed;
  const std::uint32_t visit_end = visits_left > 1 ? visits[visits_left - 1]->return_top_before : return_floor;
  const std::optional<std::uint32_t> foreign_entry = find_foreign_entry(first, visit_end);
  const std::uint32_t end = std::max(first, foreign_entry.value_or(visit_end));

  add_cell(address);
  for (std::uint32_t item = first; item < end; item += cell_size) {
    if (holds(cell_at(item), 0)) add_cell(cell_at(item) - cell_size);
  }
  place.items_passed = end - return_top + (foreign_entry ? cell_size : 0);
  if (foreign_entry || visits_left == 0) return;
  ++place.visits_passed;
  if (const Place& word = visits[visits_left - 1]->word) add_line(lines, "the top level", word.span());
}

void Engine::trace(Tracer& tracer) {
  CellMemory::trace(tracer);
  tracer.mark_all(visits);
  tracer.mark_all(natives_);
  tracer.mark_all(foreign_words);
  tracer.mark(idle_visit_);
  if (foreign_action_ != nullptr) tracer.mark(foreign_action_->routine);
}

}  // namespace lw::okami
