#include "stdlib/sha256.hpp"

#include "tools/web/host/javascript.hpp"

namespace lw {

std::string sha256(std::string_view bytes) { return web::text_of(web::bridge("sha256", web::js_bytes(bytes))); }

}  // namespace lw
