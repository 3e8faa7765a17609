// Joins. Memory is up to date at each, so a version's context only says what is known, and what is in registers too.
#include <bitset>

#include "runtime/jit/x86/compiler.hpp"

namespace lw::jit {
namespace {

// Each version is a copy of the code up to the next join. A loop needs two for each way in.
constexpr std::size_t max_versions = 3;
constexpr std::size_t max_loop_versions = 6;
constexpr std::size_t max_homes_known = 24;

/// Visits each home of `target`, with the same one of `source`.
template <class Visit>
void for_each_pair(Context& source, Context& target, Visit visit) {
  for (const auto member : {&Context::data, &Context::kept}) {
    for (int depth = 0; depth < static_cast<int>((target.*member).homes.size()); ++depth)
      visit((source.*member).at(depth), (target.*member).at(depth), (target.*member).address(depth),
            static_cast<Binding*>(nullptr));
  }
  for (CachedVariable& each : target.variables)
    visit(source.variable(each.binding).home, each.home, x86::qword_ptr(x86::rax), each.binding);
}

int knowledge_in(Context& context) {
  int count = std::min(context.data.known_depth, 4) + (context.data.known_room > 2 ? 1 : 0) +
              (context.kept.known_room > 2 ? 1 : 0);
  context.for_each_home(
      [&](const Home& home, VirtualStack* /*stack*/, int /*depth*/) { count += home.value.type ? 2 : 0; });
  for (const CachedVariable& each : context.variables) count += each.is_known_variable ? 1 : 0;
  return count;
}

/// How much of what `source` knows would be lost in `target`. Nothing if that assumes more.
std::optional<int> loss(Context source, Context& target) {
  bool fits = source.data.known_depth >= target.data.known_depth && source.data.known_room >= target.data.known_room &&
              source.kept.known_room >= target.kept.known_room;
  int registers_lost = 0;
  const int known = knowledge_in(source);
  for_each_pair(source, target, [&](const Home& from, const Home& to, const x86::Mem& /*address*/, Binding* binding) {
    if (to.value.type && to.value.type != from.value.type) fits = false;
    if (binding != nullptr && target.variable(binding).is_known_variable && !source.variable(binding).is_known_variable)
      fits = false;
    if (from.value.is_in_register() && !to.value.is_in_register()) ++registers_lost;
  });
  return fits ? std::optional(known - knowledge_in(target) + registers_lost) : std::nullopt;
}

}  // namespace

bool Compiler::arrive(std::size_t index) {
  next_ = index;
  if (!is_join_[index]) return true;
  generalise();
  std::deque<Version>& known = versions_[index];
  Version* best = nullptr;
  int least_loss = std::numeric_limits<int>::max();
  for (Version& version : known) {
    const std::optional<int> lost = loss(context_, version.context);
    if (!lost || *lost >= least_loss) continue;
    best = &version;
    least_loss = *lost;
  }
  if (least_loss > 0 && known.size() < (is_loop_[index] ? max_loop_versions : max_versions)) {
    if (is_loop_[index]) as_.align(asmjit::AlignMode::kCode, 16);
    as_.bind(known.emplace_back(Version{as_.newLabel(), context_}).label);
    return true;
  }
  if (best == nullptr) best = &version_with_no_knowledge(index);
  conform_to(best->context);
  as_.jmp(best->label);
  return false;
}

Compiler::Version& Compiler::version_with_no_knowledge(std::size_t index) {
  for (Version& version : versions_[index]) {
    const Context& each = version.context;
    const bool is_settled =
        each.data.height == 0 && each.kept.height == 0 && each.data.known_room == 0 && each.kept.known_room == 0;
    if (is_settled && knowledge_in(version.context) == 0) return version;
  }
  Version& made = versions_[index].emplace_back(Version{as_.newLabel(), {}});
  deferred_.push_back({Start::Again, made.label, index, {}});
  return made;
}

/// Forgets what another path is unlikely to share: constants, and that two homes have one value.
void Compiler::generalise() {
  flush();
  std::bitset<no_register> is_taken;
  context_.for_each_home([&](Home& home, VirtualStack* /*stack*/, int /*depth*/) {
    Unboxed& value = home.value;
    if (!value.type || !value.is_in_register() || is_taken[value.payload]) {
      value = {value.type};
    } else {
      is_taken[value.payload] = true;
    }
    home.stored_type = value.type;
  });
  for (VirtualStack* stack : {&context_.data, &context_.kept}) {
    std::vector<Home>& homes = stack->homes;
    const auto deepest = homes.end() - static_cast<std::ptrdiff_t>(std::min(homes.size(), max_homes_known));
    homes.erase(homes.begin(),
                std::find_if(deepest, homes.end(), [](const Home& home) { return home.value.type.has_value(); }));
  }
  std::erase_if(context_.variables,
                [](const CachedVariable& each) { return !each.home.value.type && !each.is_known_variable; });
  if (context_.variables.size() > max_homes_known) context_.variables.clear();
  context_.data.known_depth = std::clamp(context_.data.known_depth, 0, 8);
  context_.data.known_room = std::clamp(context_.data.known_room, 0, 8);
  context_.kept.known_room = std::clamp(context_.kept.known_room, 0, 8);
}

void Compiler::conform_to(Context target) {
  for (const auto member : {&Context::data, &Context::kept}) {
    const VirtualStack& own = context_.*member;
    if (const int surplus = own.height - (target.*member).height; surplus != 0)
      as_.add(own.base, surplus * own.item_size);
  }
  std::vector<std::pair<RegisterId, RegisterId>> moves;
  for_each_pair(context_, target,
                [&](const Home& from, const Home& to, const x86::Mem& /*address*/, Binding* /*binding*/) {
                  if (to.value.is_in_register() && from.value.is_in_register())
                    moves.emplace_back(to.value.payload, from.value.payload);
                });
  move_registers(std::move(moves));
  for_each_pair(context_, target, [&](const Home& from, const Home& to, const x86::Mem& address, Binding* binding) {
    if (!to.value.is_in_register() || from.value.is_in_register()) return;
    if (binding != nullptr) as_.mov(x86::rax, address_of(&binding->meaning.value));
    to.value.payload >= first_vector_register ? as_.movsd(to.value.xmm(), address) : as_.mov(to.value.gp(), address);
  });
}

/// All at once: each pair is a destination and its source. No register is the source of two.
void Compiler::move_registers(std::vector<std::pair<RegisterId, RegisterId>> moves) {
  const auto move = [&](RegisterId to, RegisterId from) {
    const Unboxed destination{{}, to};
    const Unboxed source{{}, from};
    to >= first_vector_register ? as_.movaps(destination.xmm(), source.xmm()) : as_.mov(destination.gp(), source.gp());
  };
  std::erase_if(moves, [](const auto& each) { return each.first == each.second; });
  while (!moves.empty()) {
    const auto is_free = [&](const auto& each) {
      return std::none_of(moves.begin(), moves.end(), [&](const auto& other) { return other.second == each.first; });
    };
    if (const auto ready = std::find_if(moves.begin(), moves.end(), is_free); ready != moves.end()) {
      move(ready->first, ready->second);
      moves.erase(ready);
    } else {
      // Only cycles are left. One value steps aside, into rax or xmm0.
      const RegisterId scratch = moves.back().second >= first_vector_register ? first_vector_register : 0;
      move(scratch, std::exchange(moves.back().second, scratch));
    }
  }
}

}  // namespace lw::jit
