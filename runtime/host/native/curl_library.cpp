#include "runtime/host/native/curl_library.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

#include "core/error.hpp"

namespace lw {
namespace {

void* find(void* library, const char* name) {
  void* function = ::dlsym(library, name);
  if (function == nullptr) throw Error{ErrorKind::Io, fmt::format("libcurl is too old: it lacks {}", name)};
  return function;
}

}  // namespace

CurlLibrary::CurlLibrary(const char* file) {
  // It is never closed, since a thread of its own may still be looking up a name.
  void* library = ::dlopen(file, RTLD_LAZY | RTLD_LOCAL);
  if (library == nullptr) {
    throw Error{ErrorKind::Io, fmt::format("the network needs {}, which is not installed (Debian: libcurl4)", file)};
  }
#define LW_FIND(name) name = reinterpret_cast<decltype(name)>(find(library, "curl_" #name));
  LW_CURL_FUNCTIONS(LW_FIND)
#undef LW_FIND
  // The headers that lw is built with may be newer than this, so it must set no option that came later.
  if (version_info(CURLVERSION_NOW)->version_num < 0x075300) {
    throw Error{ErrorKind::Io, "libcurl is too old: 7.83 or later is needed"};
  }
  if (global_init(CURL_GLOBAL_DEFAULT) != CURLE_OK) throw Error{ErrorKind::Io, "libcurl cannot start"};
}

}  // namespace lw
