// Whatever cannot be relied on, because it is invalid or keeps changing, is left to be read when it
// runs. So translating never fails, and data that lies after a call does no harm.
#include "dialects/okami/translator.hpp"

#include "runtime/runtime.hpp"

namespace lw::okami {
namespace {

// A longer thread is translated in pieces.
constexpr std::size_t max_cells = 400;

/// What one cell of a thread does, as far as can be told now.
struct Decoded {
  const Primitive* primitive = nullptr;  // Null if the cell must be read each time.
  std::int64_t xt = 0;
  std::optional<std::int64_t> operand = {};  // A literal, a branch's target, or the thread that is called.
  std::uint32_t next = 0;                    // 0 if the thread does not go on.
};

class Translator {
 public:
  Translator(Engine& engine, std::uint32_t start) : engine_(engine), start_(start), code_("a thread") {}

  Code* translate() && {
    decode_reachable_cells();
    for (const auto& [address, cell] : cells_) labels_[address] = code_.label();
    go_to(start_, 0, cells_.begin()->first);
    for (auto cell = cells_.begin(); cell != cells_.end(); ++cell) {
      const auto& [address, decoded] = *cell;
      code_.place(labels_[address]).at(engine_.span_at(address));
      emit_cell(address, decoded);
      note_address(address);
      if (decoded.next != 0) go_to(decoded.next, address, std::next(cell) == cells_.end() ? 0 : std::next(cell)->first);
    }
    Code* code = engine_.scope.runtime.heap.make<Code>(code_.at(engine_.span_at(start_)).finish(), &engine_.scope);
    addresses_.push_back(start_);
    code->thread = std::make_unique<ThreadMap>(ThreadMap{engine_, std::move(addresses_)});
    return code;
  }

 private:
  void decode_reachable_cells() {
    for (std::vector<std::int64_t> pending{start_}; !pending.empty() && cells_.size() < max_cells;) {
      const std::int64_t address = pending.back();
      pending.pop_back();
      if (!engine_.is_cell(address) || cells_.contains(static_cast<std::uint32_t>(address))) continue;
      const Decoded& cell = cells_[static_cast<std::uint32_t>(address)] = decode(static_cast<std::uint32_t>(address));
      const bool branches = cell.primitive != nullptr &&
                            (cell.primitive->role == Role::Branch || cell.primitive->role == Role::BranchIfZero);
      if (branches) pending.push_back(*cell.operand);
      // Past a cell that is no word, there is most likely only more data.
      if (cell.next != 0 && (cell.primitive != nullptr || is_word(engine_.load(address)))) pending.push_back(cell.next);
    }
  }

  [[nodiscard]] bool is_word(std::int64_t xt) const {
    return engine_.is_cell(xt) && engine_.primitive_with(engine_.load(xt)) != nullptr;
  }

  Decoded decode(std::uint32_t address) {
    const std::uint32_t size = engine_.cell_size;
    const Decoded unknown{.next = address + size};
    Translations& translations = engine_.translations();
    const std::optional<std::int64_t> xt = translations.stable_cell(address);
    const std::optional<std::int64_t> code = xt ? translations.stable_cell(*xt) : std::nullopt;
    Decoded cell{code ? engine_.primitive_with(*code) : nullptr, xt.value_or(0), {}, address + size};
    if (cell.primitive == nullptr) return unknown;

    const Role role = cell.primitive->role;
    const bool has_operand = role == Role::Literal || role == Role::Branch || role == Role::BranchIfZero;
    if (has_operand || role == Role::Does || role == Role::Foreign) {
      const std::int64_t place = has_operand ? address + size : cell.xt + size;
      cell.operand = translations.stable_cell(place);
      if (!cell.operand && (role != Role::Literal || !engine_.is_cell(place))) return unknown;
      if (cell.operand) translations.rely_on(static_cast<std::uint32_t>(place), start_);
    }
    if (role == Role::Call) cell.operand = cell.xt + size;
    if (role <= Role::Does && !engine_.is_cell(*cell.operand)) return unknown;
    if (role == Role::Foreign && static_cast<std::uint64_t>(*cell.operand) >= engine_.foreign_words.size())
      return unknown;

    translations.rely_on(address, start_);
    translations.rely_on(static_cast<std::uint32_t>(cell.xt), start_);
    if (has_operand) cell.next += size;
    if (role == Role::Branch || role == Role::Ending) cell.next = 0;
    return cell;
  }

  void emit_cell(std::uint32_t address, const Decoded& cell) {
    const std::int64_t size = engine_.cell_size;
    const auto following = static_cast<std::int32_t>(address + size);
    if (cell.primitive == nullptr) {
      fetch(address).emit_with(Op::Execute, following, &engine_);
      return;
    }
    switch (cell.primitive->role) {
      case Role::Does: code_.emit(Op::PushInteger, cell.xt + 2 * size); [[fallthrough]];
      case Role::Call:
        code_.emit_with(Op::CallThread, following,
                        engine_.scope.runtime.heap.make<Thread>(engine_, static_cast<std::uint32_t>(*cell.operand)));
        break;
      case Role::PushData: code_.emit(Op::PushInteger, cell.xt + size); break;
      case Role::Foreign:
        code_.emit(Op::PushObject, engine_.foreign_words[static_cast<std::size_t>(*cell.operand)]).emit(Op::Call);
        break;
      case Role::Literal: cell.operand ? code_.emit(Op::PushInteger, *cell.operand) : fetch(following); break;
      case Role::Branch: jump(*cell.operand, address); break;
      case Role::BranchIfZero: jump_if_zero(*cell.operand, address); break;
      case Role::UsesPlace: code_.emit(Op::PushInteger, cell.xt).emit_with(Op::Execute, following, &engine_); break;
      case Role::Plain:
      case Role::Ending: engine_.emit_primitive(code_, *cell.primitive, following); break;
    }
  }

  Builder& fetch(std::int64_t address) { return code_.emit(Op::PushInteger, address).emit(Op::Load, &engine_); }

  [[nodiscard]] std::optional<Label> label_at(std::int64_t address) const {
    const auto label = engine_.is_cell(address) ? labels_.find(static_cast<std::uint32_t>(address)) : labels_.end();
    return label == labels_.end() ? std::nullopt : std::optional(label->second);
  }

  void jump(std::int64_t target, std::uint32_t from) {
    if (const std::optional<Label> label = label_at(target)) {
      code_.emit(target > from ? Op::Jump : Op::Loop, *label);
    } else if (engine_.is_cell(target)) {
      code_.emit_with(Op::GoToThread, static_cast<std::int32_t>(target), &engine_);
    } else {
      code_.emit(Op::PushInteger, target).emit(Op::JumpToThread, &engine_);
    }
  }

  void jump_if_zero(std::int64_t target, std::uint32_t from) {
    if (const std::optional<Label> label = label_at(target); label && target > from) {
      code_.emit_with(Op::JumpIfZero, engine_.bits(), *label);
      return;
    }
    const Label skip = code_.label();
    code_.emit_with(Op::JumpUnlessZero, engine_.bits(), skip);
    note_address(from);
    jump(target, from);
    if (engine_.is_cell(target)) note_address(static_cast<std::uint32_t>(target));
    code_.place(skip);
  }

  /// Cells are laid out by address, so the one that runs next need not be the one that follows.
  void go_to(std::uint32_t target, std::uint32_t from, std::uint32_t following_cell) {
    if (target == following_cell) return;
    jump(target, from);
    note_address(target);
  }

  /// Says that at the instructions just emitted, the thread has come as far as this address.
  void note_address(std::uint32_t address) { addresses_.resize(code_.size(), address); }

  Engine& engine_;
  std::uint32_t start_;
  Builder code_;
  std::map<std::uint32_t, Decoded> cells_;
  std::map<std::uint32_t, Label> labels_;
  std::vector<std::uint32_t> addresses_;
};

}  // namespace

Code* translate_thread(Engine& engine, std::uint32_t start) { return Translator(engine, start).translate(); }

}  // namespace lw::okami
