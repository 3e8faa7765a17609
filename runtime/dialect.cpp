#include "runtime/dialect.hpp"

#include "runtime/dialect/page_support.hpp"
#include "runtime/dialect/repl_support.hpp"
#include "runtime/dialect/semantics.hpp"
#include "runtime/inspect/insight.hpp"

namespace lw {

Dialect::Dialect(Runtime& owner, const DialectInfo& description)
    : runtime(owner),
      info(description),
      semantics_(std::make_unique<Semantics>(*this)),
      pages_(std::make_unique<PageSupport>()),
      repl_(std::make_unique<ReplSupport>(*this)),
      insight_(std::make_unique<Insight>(*this)) {}

Dialect::~Dialect() = default;

void Dialect::use(std::unique_ptr<Semantics> own) { semantics_ = std::move(own); }
void Dialect::use(std::unique_ptr<PageSupport> own) { pages_ = std::move(own); }
void Dialect::use(std::unique_ptr<ReplSupport> own) { repl_ = std::move(own); }
void Dialect::use(std::unique_ptr<Insight> own) { insight_ = std::move(own); }

}  // namespace lw
