#include "tools/web/host/loans.hpp"

#include "runtime/heap/tracer.hpp"

namespace lw::web {

val Loans::lend(HeapObject& object, Scope& lender, const char* make_face) {
  if (const auto known = latest_.find(&object); known != latest_.end()) {
    if (val face = call_js(ties_, "faceOf", known->second); !face.isUndefined()) return face;
  }
  const int id = latest_[&object] = hold(object, lender);
  val face = call_js(ties_, make_face, id);
  call_js(ties_, "lend", id, face);
  return face;
}

void Loans::lend_as(HeapObject& object, Scope& lender, const val& face) {
  call_js(ties_, "lend", hold(object, lender), face);
}

int Loans::hold(HeapObject& object, Scope& lender) {
  by_id_.emplace(++last_id_, Loan{&object, &lender});
  return last_id_;
}

void Loans::end(int id) {
  const auto known = latest_.find(at(id).object);
  if (known != latest_.end() && known->second == id) latest_.erase(known);
  by_id_.erase(id);
}

Loans::Loan Loans::at(int id) const {
  const auto found = by_id_.find(id);
  return found == by_id_.end() ? Loan{} : found->second;
}

void Loans::trace(Tracer& tracer) {
  for (const auto& [id, loan] : by_id_) {
    tracer.mark(loan.object);
    tracer.mark(loan.lender);
  }
}

}  // namespace lw::web
