#include "runtime/host/native/native_host.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <chrono>
#include <cstdlib>
#include <memory>
#include <system_error>
#include <utility>

#include "core/limits.hpp"
#include "runtime/host/native/descriptors.hpp"
#include "runtime/host/native/http_client.hpp"

namespace lw {
namespace {

constexpr std::size_t chunk_bytes = std::size_t{64} << 10U;

[[noreturn]] void fail(std::string_view action, std::string_view what) {
  if (errno == EINTR) throw Error{ErrorKind::Interrupt, ""};
  throw Error{ErrorKind::Io, fmt::format("Cannot {} {}: {}.", action, what, std::generic_category().message(errno))};
}

/// Tells whether there was any.
bool read_more(int descriptor, std::string& bytes, std::string_view what) {
  const std::size_t old_size = bytes.size();
  bytes.resize(old_size + chunk_bytes);
  const ssize_t count = read_waiting(descriptor, bytes.data() + old_size, chunk_bytes);
  bytes.resize(old_size + static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
  if (count < 0) fail("read", what);
  return count > 0;
}

std::string read_source(int descriptor, std::string_view what, std::uint64_t memory_limit) {
  const auto check_size = [&](std::uint64_t size) {
    if (size > max_source_bytes) throw source_too_large(what);
    if (size > memory_limit) throw out_of_memory(fmt::format("Cannot read {}", what), memory_limit);
  };
  struct stat status {};
  const bool has_size = ::fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
  const auto size = static_cast<std::size_t>(has_size ? status.st_size : 0);
  check_size(size);
  std::string bytes;
  bytes.reserve(size + chunk_bytes);
  while (read_more(descriptor, bytes, what)) check_size(bytes.size());
  return bytes;
}

/// The system would take a path with a zero byte for a shorter one.
bool is_valid_path(const std::string& path) { return path.find('\0') == std::string::npos; }

}  // namespace

NativeHost::NativeHost() : output_is_terminal_(::isatty(STDOUT_FILENO) != 0) {}

NativeHost::~NativeHost() = default;

void NativeHost::write(Stream stream, std::string_view bytes) {
  if (stream == Stream::Errors) {
    // The streams keep their order. Output that cannot be written stays, for `flush` to report.
    output_.flush();
    // Whoever has closed this stream does not want it.
    if (!write_all(STDERR_FILENO, bytes) && errno != EBADF && errno != EPIPE) loss_ = errno;
    return;
  }
  if (!bytes.empty()) line_is_unfinished_ = bytes.back() != '\n';
  for (output_.fill_from(bytes); !bytes.empty(); output_.fill_from(bytes)) flush();
  if (output_is_terminal_) flush();
}

void NativeHost::flush() {
  if (output_.flush()) return;
  output_.discard();
  note_lost_output();
  check_nothing_was_lost();
}

std::int64_t NativeHost::write_output_now(std::string_view bytes) {
  const auto count = static_cast<std::int64_t>(bytes.size());
  if (write_all(STDOUT_FILENO, bytes)) return count;
  note_lost_output();
  return -loss_;
}

void NativeHost::note_lost_output() {
  if (errno == EPIPE) throw Exit{status_of_closed_pipe};
  loss_ = errno;
}

void NativeHost::check_nothing_was_lost() const {
  errno = loss_;
  if (loss_ != 0) fail("write", "the output");
}

std::optional<char> NativeHost::read_input() {
  if (input_used_ == input_.size()) {
    flush();  // The output may hold the question that the input answers.
    input_.clear();
    input_used_ = 0;
    if (!read_more(STDIN_FILENO, input_, "the input")) return std::nullopt;
  }
  return input_[input_used_++];
}

std::string NativeHost::read_input_as_source() {
  return std::exchange(input_, "").substr(std::exchange(input_used_, 0)) +
         read_source(STDIN_FILENO, "the input", memory_limit_);
}

bool NativeHost::take_unfinished_line() { return std::exchange(line_is_unfinished_, false); }

bool NativeHost::is_file(const std::string& path) {
  struct stat status {};
  return is_valid_path(path) && ::stat(path.c_str(), &status) == 0 && !S_ISDIR(status.st_mode);
}

std::string NativeHost::read_file(const std::string& path) {
  errno = ENOENT;
  int descriptor = is_valid_path(path) ? ::open(path.c_str(), O_RDONLY | O_CLOEXEC) : -1;
  if (descriptor < 0) fail("open", path);
  const std::unique_ptr<int, void (*)(int*)> closer(&descriptor, [](int* open) { ::close(*open); });
  return read_source(descriptor, path, memory_limit_);
}

void NativeHost::write_file(const std::string& path, std::string_view bytes, WriteMode mode) {
  flush();  // The path may be /dev/stdout.
  const int flags = O_WRONLY | O_CREAT | O_CLOEXEC | (mode == WriteMode::Append ? O_APPEND : O_TRUNC);
  errno = ENOENT;
  const int descriptor = is_valid_path(path) ? ::open(path.c_str(), flags, 0666) : -1;
  if (descriptor < 0) fail("write", path);
  const int failure = write_all(descriptor, bytes) ? 0 : errno;
  // A network disk may say only now that it is full.
  if (::close(descriptor) == 0 && failure == 0) return;
  if (failure != 0) errno = failure;
  fail("write", path);
}

std::string NativeHost::real_path(const std::string& path) {
  const std::unique_ptr<char, void (*)(void*)> real(::realpath(path.c_str(), nullptr), std::free);
  return real ? real.get() : path;
}

std::optional<std::string> NativeHost::environment(const std::string& name) {
  const char* value = std::getenv(name.c_str());  // NOLINT(concurrency-mt-unsafe): nothing here sets any
  return value == nullptr ? std::nullopt : std::optional<std::string>(value);
}

double NativeHost::milliseconds() {
  return std::chrono::duration<double, std::milli>(std::chrono::system_clock::now().time_since_epoch()).count();
}

bool NativeHost::input_is_terminal() { return ::isatty(STDIN_FILENO) != 0; }

std::vector<std::string> NativeHost::whole_environment() {
  std::vector<std::string> variables;
  for (char** variable = environ; *variable != nullptr; ++variable) variables.emplace_back(*variable);
  return variables;
}

void NativeHost::sleep(double milliseconds) {
  flush();
  ::usleep(static_cast<useconds_t>(std::min(milliseconds, 500.0) * 1000));
}

RequestId NativeHost::start_request(const HttpRequest& request) {
  if (!http_) {
    http_ = std::make_unique<HttpClient>(
        HttpSettings{.certificates = environment("SSL_CERT_FILE").value_or(""),
                     .no_proxy = environment("no_proxy").value_or(environment("NO_PROXY").value_or(""))});
  }
  return http_->start(request);
}

std::vector<HttpReply> NativeHost::collect_replies(double milliseconds) {
  if (milliseconds > 0) flush();
  return http_ ? http_->collect(milliseconds) : std::vector<HttpReply>();
}

void NativeHost::cancel_request(RequestId id) {
  if (http_) http_->cancel(id);
}

double NativeHost::random() {
  if (!random_bits_) random_bits_.emplace(std::random_device{}());
  return static_cast<double>((*random_bits_)() >> 11U) * 0x1p-53;
}

}  // namespace lw
