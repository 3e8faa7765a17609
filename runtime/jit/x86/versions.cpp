// Joins. Each version of one has a context, and a path that arrives must make itself fit one of them, or add another.
#include <bitset>

#include "runtime/jit/x86/compiler.hpp"

namespace lw::jit {
namespace {

// Each version is a copy of the code up to the next join. Most are kept for the later rounds of loops.
constexpr std::size_t max_versions = 3;
constexpr std::size_t max_steady_versions = 8;
// After those come a few that know only what all the others agree on, and then one that knows nothing.
constexpr std::size_t max_versions_of_all_kinds = 12;
constexpr int max_homes_known = 24;

/// Visits each home of `target`, after the same one of `source`. A variable has a binding instead of a stack.
template <class Visit>
void for_each_pair(Context& source, Context& target, Visit visit) {
  for (std::size_t which = 0; which < target.stacks().size(); ++which) {
    VirtualStack& stack = *target.stacks().at(which);
    for (int depth = 0; depth < static_cast<int>(stack.homes.size()); ++depth)
      visit(source.stacks().at(which)->at(depth), stack.at(depth), &stack, depth, static_cast<Binding*>(nullptr));
  }
  for (CachedVariable& each : target.variables)
    visit(source.variable(each.binding).home, each.home, static_cast<VirtualStack*>(nullptr), 0, each.binding);
}

int knowledge_in(Context& context) {
  int count = 0;
  for (const VirtualStack* stack : context.stacks())
    count += std::min(stack->known_depth, 4) + (stack->known_room > 2 ? 1 : 0);
  context.for_each_home([&](const Home& home, VirtualStack* /*stack*/, int /*depth*/) {
    count += (home.value.type ? 2 : 0) + (home.value.bits ? 1 : 0);
  });
  for (const CachedVariable& each : context.variables) count += each.is_known_variable ? 1 : 0;
  for (const Facts& facts : context.facts) count += facts.count();
  return count;
}

Facts facts_of(const Context& context, const Home& home) {
  for (const Facts& facts : context.facts) {
    if (facts.id == home.value.payload) return facts;
  }
  return {no_register};
}

bool assumes_more(const Home& to, const Home& from) {
  return (to.value.type && to.value.type != from.value.type) || (to.value.bits && to.value.bits != from.value.bits) ||
         (to.unwritten_header && to.unwritten_header != from.unwritten_header);
}

/// How much of what `source` knows would be lost in `target`. Nothing if that assumes more.
std::optional<int> loss(Context source, Context& target, bool is_loop) {
  bool fits = true;
  for (std::size_t which = 0; which < target.stacks().size(); ++which) {
    const VirtualStack& from = *source.stacks().at(which);
    const VirtualStack& to = *target.stacks().at(which);
    fits = fits && from.known_depth >= to.known_depth && from.known_room >= to.known_room;
  }
  int lost = knowledge_in(source) - knowledge_in(target);
  for_each_pair(source, target, [&](const Home& from, const Home& to, VirtualStack*, int, Binding* binding) {
    if (assumes_more(to, from) || !facts_of(target, to).follow_from(facts_of(source, from))) fits = false;
    if (binding != nullptr && target.variable(binding).is_known_variable && !source.variable(binding).is_known_variable)
      fits = false;
    if (from.value.is_in_register() && !to.value.is_in_register()) ++lost;
    if (is_loop && from.is_dirty && !to.is_dirty) ++lost;  // It would be stored in each round.
  });
  return fits ? std::optional(lost) : std::nullopt;
}

bool is_blank(Context& context) {
  const auto is_settled = [](const VirtualStack* stack) { return stack->height == 0 && stack->known_room == 0; };
  const std::array stacks = context.stacks();
  return std::all_of(stacks.begin(), stacks.end(), is_settled) && knowledge_in(context) == 0;
}

/// Leaves out what says nothing, and bounds the rest.
void trim(Context& context) {
  for (VirtualStack* stack : context.stacks()) {
    std::vector<Home>& homes = stack->homes;
    homes.erase(homes.begin(),
                std::find_if(homes.begin(), homes.end(), [](const Home& home) { return home.value.type.has_value(); }));
    stack->known_depth = std::clamp(stack->known_depth, 0, stack == &context.kept ? 0 : 8);
    stack->known_room = std::clamp(stack->known_room, 0, 8);
  }
  std::erase_if(context.variables,
                [](const CachedVariable& each) { return !each.home.value.type && !each.is_known_variable; });
  if (context.variables.size() > max_homes_known) context.variables.clear();
  std::vector<Facts> lasting;
  context.for_each_home([&](const Home& home, VirtualStack* /*stack*/, int /*depth*/) {
    const Facts all = facts_of(context, home);
    if (all.count() > 0)
      lasting.push_back({all.id, all.shape, all.receiver_class, all.is_mutable, all.is_current, all.layout});
  });
  context.facts = std::move(lasting);
  context.is_split = false;
}

}  // namespace

bool Compiler::arrive(std::size_t index) {
  next_ = index;
  const bool is_cold = context_.is_cold;
  if (joins_[index] == Join::None || (joins_[index] == Join::Cold && !is_cold)) return true;
  const bool is_back_edge = is_loop_[index] && step_->op == Op::Loop;
  context_.is_cold = joins_[index] == Join::Cold;
  if (is_loop_[index]) context_.is_steady = is_back_edge;
  // What a loop does not change is better written once, before it.
  generalise(is_loop_[index], is_loop_[index] && !is_back_edge);

  std::deque<Version>& known = versions_[index];
  Version* best = nullptr;
  int least_loss = std::numeric_limits<int>::max();
  for (Version& version : known) {
    const std::optional<int> lost = loss(context_, version.context, is_loop_[index]);
    if (!lost || *lost >= least_loss) continue;
    best = &version;
    least_loss = *lost;
  }

  // A cold path makes do with what there is, unless it may stay there for many rounds.
  const bool is_served = best != nullptr && (least_loss <= 0 || (is_cold && !is_back_edge));
  const bool gets_own = !is_served && has_room_for_version(index, is_back_edge, is_cold);
  const bool gets_general = !gets_own && best == nullptr && known.size() < max_versions_of_all_kinds;
  if (gets_general) generalise_to_fit(known);
  if (gets_own || gets_general) {
    if (is_back_edge) as_.align(asmjit::AlignMode::kCode, 16);
    as_.bind(known.emplace_back(Version{as_.newLabel(), context_, is_back_edge}).label);
    return true;
  }
  if (best == nullptr) best = &version_with_no_knowledge(index);
  conform_to(best->context);
  as_.jmp(best->label);
  return false;
}

bool Compiler::has_room_for_version(std::size_t index, bool is_back_edge, bool is_cold) const {
  const std::deque<Version>& known = versions_[index];
  const auto alike = static_cast<std::size_t>(std::count_if(
      known.begin(), known.end(), [&](const Version& each) { return each.is_for_later_rounds == is_back_edge; }));
  return alike < (context_.is_steady && !is_cold ? max_steady_versions : max_versions);
}

Compiler::Version& Compiler::version_with_no_knowledge(std::size_t index) {
  for (Version& version : versions_[index]) {
    if (is_blank(version.context)) return version;
  }
  Version& made = versions_[index].emplace_back(Version{as_.newLabel(), blank_context()});
  deferred_.push_back({Start::Again, made.label, index, blank_context()});
  return made;
}

/// Leaves it to memory. Its type stays known.
void Compiler::forget_value(Home& home, VirtualStack* stack, int depth) {
  if (stack != nullptr) write_back(*stack, depth);
  home.value = {stack != nullptr && stack->holds_cells ? std::nullopt : home.value.type};
}

/// Forgets what another path is unlikely to share: most constants, and that two homes have one value.
void Compiler::generalise(bool is_loop, bool writes_all) {
  std::bitset<no_register> is_taken;
  context_.for_each_home([&](Home& home, VirtualStack* stack, int depth) {
    const Unboxed value = home.value;
    const bool has_own_register = value.type && value.is_in_register() && !is_taken[value.payload];
    // Such as a quote that `dip` keeps, or the flag that one side of an `and` leaves for the next branch.
    const bool is_telling_constant = value.bits && (stack == &context_.kept ? value.type >= Type::String
                                                                            : stack == &context_.data && depth == 0 &&
                                                                                  !is_loop && value.is(Type::Boolean));
    if (depth >= max_homes_known || !(has_own_register || is_telling_constant)) forget_value(home, stack, depth);
    if (depth >= max_homes_known) home.value = {};
    if (home.value.is_in_register()) is_taken[value.payload] = true;

    if (writes_all && stack != nullptr) write_back(*stack, depth);
    if (is_loop && stack == &context_.kept) write_header(depth);
    if (!home.is_dirty || home.stored_type != home.value.type)
      home.stored_type = home.is_dirty ? std::nullopt : home.value.type;
  });
  trim(context_);
}

/// Keeps only the types that no version contradicts.
void Compiler::generalise_to_fit(std::deque<Version>& versions) {
  flush();
  context_.facts.clear();
  for (Version& version : versions) {
    for_each_pair(context_, version.context, [&](Home& own, const Home& theirs, VirtualStack*, int, Binding*) {
      if (theirs.value.type && theirs.value.type != own.value.type) own = {};
      if (own.value.bits) own.value = {own.value.type};
    });
  }
  trim(context_);
}

/// Writes what the target expects to find in memory.
void Compiler::write_back_for(Context& target) {
  for (std::size_t which = 0; which < target.stacks().size(); ++which) {
    VirtualStack& own = *context_.stacks().at(which);
    for (int depth = 0; depth < static_cast<int>(own.homes.size()); ++depth) {
      const Home& from = own.at(depth);
      const Home& to = target.stacks().at(which)->at(depth);
      const bool stays_dirty = to.is_dirty && (to.value.bits || from.value.is_in_register()) &&
                               (!to.stored_type || to.stored_type == from.stored_type);
      if (!stays_dirty) write_back(own, depth);
      if (from.unwritten_header && !to.unwritten_header) write_header(depth);
    }
  }
}

void Compiler::conform_to(Context target) {
  write_back_for(target);
  for (std::size_t which = 0; which < target.stacks().size(); ++which) {
    const VirtualStack& own = *context_.stacks().at(which);
    move_base(own, own.height - target.stacks().at(which)->height);
  }
  std::vector<std::pair<RegisterId, RegisterId>> moves;
  for_each_pair(context_, target, [&](const Home& from, const Home& to, VirtualStack*, int, Binding*) {
    if (to.value.is_in_register() && from.value.is_in_register())
      moves.emplace_back(to.value.payload, from.value.payload);
  });
  move_registers(std::move(moves));
  for_each_pair(context_, target,
                [&](const Home& from, const Home& to, VirtualStack* stack, int depth, Binding* binding) {
                  if (!to.value.is_in_register() || from.value.is_in_register()) return;
                  if (binding != nullptr) as_.mov(x86::rax, address_of(&binding->meaning.value));
                  load_payload(to.value, binding != nullptr ? x86::qword_ptr(x86::rax) : stack->address(depth), stack);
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
