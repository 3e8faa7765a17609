// What JavaScript holds of lw's, such as a callback. Each stays alive until the browser has collected its face: the
// JavaScript object that stands for it.
#pragma once

#include <unordered_map>

#include "runtime/lookup/scope.hpp"
#include "tools/web/host/javascript.hpp"

namespace lw::web {

class Loans final : public HeapObject {
 public:
  struct Loan {
    HeapObject* object = nullptr;
    Scope* lender = nullptr;
  };

  explicit Loans(val ties) : ties_(std::move(ties)) {}

  /// Its face from an earlier loan, or else a new one from this method of src/runtime/ties.ts.
  val lend(HeapObject& object, Scope& lender, const char* make_face);
  /// A new loan, with this face.
  void lend_as(HeapObject& object, Scope& lender, const val& face);
  /// A loan without a face, which lasts until it is ended.
  int hold(HeapObject& object, Scope& lender);
  void end(int id);

  /// Its object is null if the loan has ended.
  [[nodiscard]] Loan at(int id) const;
  [[nodiscard]] Loan behind(const val& face) const { return at(call_js(ties_, "loanOf", face).as<int>()); }
  [[nodiscard]] std::size_t size() const { return by_id_.size(); }

  void trace(Tracer& tracer) override;

 private:
  val ties_;
  std::unordered_map<int, Loan> by_id_;
  std::unordered_map<const HeapObject*, int> latest_;
  int last_id_ = 0;
};

}  // namespace lw::web
