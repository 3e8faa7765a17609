// The functions of libcurl, found at run time so that only a program that uses the network pays for loading it.
#pragma once

#include <curl/curl.h>

namespace lw {

// clang-format off
#define LW_CURL_FUNCTIONS(X) \
  X(global_init) X(version_info) X(slist_append) X(slist_free_all) \
  X(easy_init) X(easy_cleanup) X(easy_setopt) X(easy_strerror) \
  X(multi_init) X(multi_cleanup) X(multi_add_handle) X(multi_remove_handle) \
  X(multi_perform) X(multi_poll) X(multi_info_read)
// clang-format on

struct CurlLibrary {
  /// Throws an I/O error if it is absent or too old.
  explicit CurlLibrary(const char* file = "libcurl.so.4");

#define LW_DECLARE(name) decltype(&curl_##name) name = nullptr;  // NOLINT(bugprone-macro-parentheses): it is a name
  LW_CURL_FUNCTIONS(LW_DECLARE)
#undef LW_DECLARE
};

}  // namespace lw
