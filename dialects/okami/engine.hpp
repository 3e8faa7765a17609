// The machine that an okami program sees: its memory, dictionary and code fields.
//
//   4096  hp, dp, the word buffer, two one-cell threads, the code fields of the built-in words
//         the data space, growing up from hp
//         the dictionary, growing down from dp
//         the return stack, growing down
#pragma once

#include "dialects/okami/dictionary.hpp"
#include "dialects/okami/input.hpp"
#include "dialects/okami/language.hpp"

namespace lw::okami {

class Engine;

enum class State { Interpret, Compile, Postpone };

constexpr std::string_view state_name(State state) {
  if (state == State::Interpret) return "interpret";
  return state == State::Compile ? "compile" : "postpone";
}

/// The words that a module has defined, newest first.
struct ModuleWords final : HeapObject {
  std::vector<Entry> entries;
};

/// What a module puts back when it ends, in whatever way.
struct Importer {
  std::int64_t dictionary;  // The value of `dp`.
  State state;
  Place open_bracket;
};

/// One stay of a task in the engine.
struct Visit final : Cleanup {
  Visit(Engine& host_engine, Input source) : engine(host_engine), input(std::move(source)) {}

  void undo(Task& task) override;
  void end();
  void trace(Tracer& tracer) override;

  Engine& engine;
  Input input;
  bool reads_to_the_end = true;  // Otherwise the interpreter stops at the end of the line.
  Place word;                    // That the interpreter is running.
  std::uint64_t words_read = 0;
  std::uint32_t return_top_before = 0;
  std::optional<Importer> importer;  // For a module.
  ModuleWords* module_words = nullptr;
};

class Engine final : public CellMemory {
 public:
  static constexpr std::uint32_t hp_cell = first_address;
  static constexpr std::uint32_t dp_cell = hp_cell + 8;
  static constexpr std::uint32_t word_buffer = dp_cell + 8;
  /// The interpreter runs each word as though called from here, so a return to here reads on.
  static constexpr std::uint32_t interpreter_thread = word_buffer + 288;
  /// Another dialect calls a word as though from here, so a return to here goes back to it.
  static constexpr std::uint32_t leaving_thread = interpreter_thread + 16;
  static constexpr std::uint32_t code_fields = leaving_thread + 16;

  /// An entry that was made for what would be laid down next.
  struct NewWord {
    std::int64_t entry;
    std::int64_t older_entry;
    std::int64_t start;
  };

  static Engine& of(Task& task);
  Engine(Scope& own_scope, const Language& spoken);

  [[nodiscard]] static std::int64_t code_value(Role role) { return call_code + static_cast<std::int64_t>(role); }
  /// Null if it is no code value.
  [[nodiscard]] const Primitive* primitive_with(std::int64_t code) const;
  [[nodiscard]] std::int64_t built_in_xt(std::string_view name) const;
  void emit_primitive(Builder& code, const Primitive& primitive, std::int32_t next_cell);

  [[nodiscard]] std::int64_t here() const { return load(hp_cell); }
  void align();
  /// The low `count` bytes of the value, or else a whole cell.
  void lay_down(std::int64_t value, std::size_t count = 0);
  void add_entry(std::string_view name, std::int64_t start);
  /// Makes a search go on at this address.
  void add_marker(std::int64_t next);

  /// Text as programs see it: a length cell, the bytes, and zeros to the end of a cell.
  [[nodiscard]] std::string as_string(std::string_view text) const;
  /// The length cell and as many cells as it says.
  [[nodiscard]] std::string_view string_at(std::int64_t address) const;
  /// Up to the first zero byte.
  [[nodiscard]] std::string_view text_at(std::int64_t address) const;

  /// Where the source laid the cell down, if it did.
  [[nodiscard]] Span span_at(std::int64_t address) const;
  /// While another dialect calls in and nothing is being read, it is one with an empty source.
  [[nodiscard]] Visit& visit() const { return visits.empty() ? *idle_visit_ : *visits.back(); }

  Code* translate(std::uint32_t address) override;
  void execute(Task& task, Value xt) override;
  [[nodiscard]] std::string name_at(std::uint32_t address) const override;
  [[nodiscard]] Span blame(std::uint32_t address) const override;
  void add_backtrace(std::vector<BacktraceLine>& lines, std::uint32_t address, BacktracePlace& place) const override;
  [[nodiscard]] std::size_t outside_bytes() const override { return span_pages_.size() * sizeof(SpanPage); }
  void trace(Tracer& tracer) override;

  const Language& language;
  Dictionary dictionary;
  State state = State::Interpret;
  Place open_bracket;  // The one that has left the interpret state.
  std::optional<NewWord> new_word;
  bool is_checking = false;  // As for `-c`.
  std::vector<Visit*> visits;
  std::int64_t literal_xt = 0;
  std::int64_t comma_xt = 0;
  std::int64_t prelude_end = 0;  // The value of `dp` once the prelude has been read.
  std::vector<Function*> foreign_words;

  // PropulsionScript's
  std::vector<std::int64_t> aux_stack;
  std::int64_t arguments_address = 0;
  std::int64_t environment_address = 0;

 private:
  friend class Image;

  static constexpr std::size_t spans_per_page = 256;
  using SpanPage = std::array<Span, spans_per_page>;

  void on_change(std::uint32_t address) override { dictionary.on_change(address); }
  Step* make_action(const Primitive& primitive);
  void note_source_of(std::int64_t address);
  void call_foreign(Task& task, Value function);
  /// The first of these items of the return stack that leads back to another dialect.
  [[nodiscard]] std::optional<std::uint32_t> find_foreign_entry(std::uint32_t item, std::uint32_t end) const;

  std::vector<Function*> natives_;  // By primitive, made when first needed.
  std::unordered_map<std::int64_t, SpanPage> span_pages_;
  std::vector<Place> span_owners_;
  Visit* idle_visit_;
  Step* foreign_action_ = nullptr;
};

}  // namespace lw::okami
