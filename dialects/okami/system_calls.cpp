#include "dialects/okami/system_calls.hpp"

#include "dialects/okami/common_words.hpp"
#include "runtime/runtime.hpp"

namespace lw::okami {
namespace {

using Name = SystemCall::Name;

constexpr std::int64_t bad_address = -14;
constexpr std::int64_t invalid_argument = -22;
constexpr std::int64_t not_a_terminal = -25;

enum class Direction { ToHost, FromHost };

struct Buffer {
  std::int64_t address;
  std::int64_t length;
  Direction direction;
};

std::int64_t ask_host(Engine& engine, const SystemCall& call) { return engine.scope.runtime.host.system_call(call); }

std::int64_t with_buffer(Engine& engine, SystemCall call, Buffer buffer) {
  if (buffer.length != 0 && !engine.holds(buffer.address, static_cast<std::uint64_t>(buffer.length)))
    return bad_address;
  std::string bytes(buffer.length == 0 ? "" : engine.read(buffer.address, static_cast<std::uint64_t>(buffer.length)));
  call.buffer = &bytes;
  const std::int64_t result = ask_host(engine, call);
  if (result >= 0 && buffer.direction == Direction::FromHost && !bytes.empty()) engine.write(buffer.address, bytes);
  return result;
}

std::int64_t with_path(Engine& engine, const SystemCall& call, std::int64_t address) {
  if (!engine.holds(address, 1)) return bad_address;
  return with_buffer(engine, call,
                     {address, static_cast<std::int64_t>(engine.text_at(address).size()) + 1, Direction::ToHost});
}

std::int64_t read_file(Engine& engine, const Arguments& a) {
  return with_buffer(engine, {Name::Read, {a[0]}}, {a[1], a[2], Direction::FromHost});
}
std::int64_t write_file(Engine& engine, const Arguments& a) {
  return with_buffer(engine, {Name::Write, {a[0]}}, {a[1], a[2], Direction::ToHost});
}
std::int64_t open_file(Engine& engine, const Arguments& a) {
  return with_path(engine, {Name::Open, {a[1], a[2]}}, a[0]);
}
/// The flags are okami's. But whoever looks the call up for x86-64 finds other values for two that guard against
/// opening the wrong file, and those must not lose their effect.
std::int64_t open_file_on_x86_64(Engine& engine, const Arguments& a) {
  constexpr std::int64_t directory_and_no_follow = 65536 | 131072;  // On ARM they are two bits lower.
  const std::int64_t guards = a[1] & directory_and_no_follow;
  return open_file(engine, {a[0], (a[1] - guards) | guards / 4, a[2]});
}
std::int64_t close_file(Engine& engine, const Arguments& a) { return ask_host(engine, {Name::Close, {a[0]}}); }
std::int64_t unlink_file(Engine& engine, const Arguments& a) { return with_path(engine, {Name::Unlink}, a[0]); }
std::int64_t process_id(Engine& engine, const Arguments& /*a*/) { return ask_host(engine, {Name::ProcessId}); }
std::int64_t end_process(Engine& /*engine*/, const Arguments& a) { exit_with(Cell{a[0]}); }

std::int64_t seek(Engine& engine, const Arguments& a) {
  constexpr std::int64_t too_large = -75;
  const std::int64_t offset = ask_host(engine, {Name::Seek, {a[0], a[1], a[2]}});
  return offset == engine.wrap(Cell{offset}) ? offset : too_large;
}

std::int64_t control_terminal(Engine& engine, const Arguments& a) {
  constexpr std::int64_t get_modes = 21505;
  constexpr std::int64_t set_modes_after_draining = 21507;
  constexpr std::int64_t get_window_size = 21523;
  const SystemCall call{Name::Control, {a[0], a[1]}};
  if (a[1] == get_modes) return with_buffer(engine, call, {a[2], 36, Direction::FromHost});
  if (a[1] == set_modes_after_draining) return with_buffer(engine, call, {a[2], 36, Direction::ToHost});
  if (a[1] == get_window_size) return with_buffer(engine, call, {a[2], 8, Direction::FromHost});
  return not_a_terminal;  // Nothing tells how large any other request's buffer is.
}

std::int64_t time_of_day(Engine& engine, const Arguments& a) {
  const auto microseconds = static_cast<std::int64_t>(engine.scope.runtime.host.milliseconds() * 1000);
  const auto store_pair = [&](std::int64_t address, std::int64_t first, std::int64_t second) {
    if (address == 0) return true;
    if (!engine.holds(address, std::uint64_t{2} * engine.cell_size)) return false;
    engine.store(address, first);
    engine.store(address + engine.cell_size, second);
    return true;
  };
  return store_pair(a[0], microseconds / 1'000'000, microseconds % 1'000'000) && store_pair(a[1], 0, 0) ? 0
                                                                                                        : bad_address;
}

std::int64_t accept_connection(Engine& engine, const Arguments& a) {
  if (a[1] == 0) return ask_host(engine, {Name::Accept, {a[0]}});
  if (!engine.holds(a[2], engine.cell_size)) return bad_address;
  const std::int64_t room = engine.load(a[2]);
  if (room < 0) return invalid_argument;
  if (!engine.holds(a[1], static_cast<std::uint64_t>(room))) return bad_address;

  std::string peer(128, '\0');  // As large as any kind of address.
  const std::int64_t connection = ask_host(engine, {Name::Accept, {a[0]}, &peer});
  if (connection < 0) return connection;
  engine.write(a[1], std::string_view(peer).substr(0, static_cast<std::size_t>(room)));
  engine.store(a[2], static_cast<std::int64_t>(peer.size()));
  return connection;
}

struct Numbered {
  std::int64_t number;
  std::int64_t (*perform)(Engine&, const Arguments&);
};

constexpr Numbered arm_calls[] = {
    {1, end_process},
    {3, read_file},
    {4, write_file},
    {5, open_file},
    {6, close_file},
    {10, unlink_file},
    {19, seek},
    {20, process_id},
    {54, control_terminal},
    {78, time_of_day},
    {281,
     [](Engine& engine, const Arguments& a) {
       return ask_host(engine, {Name::Socket, {a[0], a[1], a[2]}});
     }},
    {282,
     [](Engine& engine, const Arguments& a) {
       return with_buffer(engine, {Name::Bind, {a[0]}}, {a[1], a[2], Direction::ToHost});
     }},
    {284,
     [](Engine& engine, const Arguments& a) {
       return ask_host(engine, {Name::Listen, {a[0], a[1]}});
     }},
    {285, accept_connection},
    {289,
     [](Engine& engine, const Arguments& a) {
       return with_buffer(engine, {Name::Send, {a[0], a[3]}}, {a[1], a[2], Direction::ToHost});
     }},
    {291,
     [](Engine& engine, const Arguments& a) {
       return with_buffer(engine, {Name::Receive, {a[0], a[3]}}, {a[1], a[2], Direction::FromHost});
     }},
    {294,
     [](Engine& engine, const Arguments& a) {
       return with_buffer(engine, {Name::SetOption, {a[0], a[1], a[2]}}, {a[3], a[4], Direction::ToHost});
     }},
};

constexpr Numbered x86_64_calls[] = {{0, read_file}, {1, write_file},  {2, open_file_on_x86_64}, {3, close_file},
                                     {8, seek},      {39, process_id}, {60, end_process},        {87, unlink_file}};

std::int64_t call_by_number(std::span<const Numbered> calls, Engine& engine, std::int64_t number,
                            const Arguments& arguments) {
  const auto call =
      std::find_if(calls.begin(), calls.end(), [&](const Numbered& each) { return each.number == number; });
  return call == calls.end() ? SystemCall::no_such_call : call->perform(engine, arguments);
}

}  // namespace

std::int64_t call_as_arm(Engine& engine, std::int64_t number, const Arguments& arguments) {
  return call_by_number(arm_calls, engine, number, arguments);
}

std::int64_t call_as_x86_64(Engine& engine, std::int64_t number, const Arguments& arguments) {
  return call_by_number(x86_64_calls, engine, number, arguments);
}

}  // namespace lw::okami
