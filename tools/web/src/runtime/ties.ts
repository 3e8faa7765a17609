// The JavaScript objects that stand for a runtime's own, and through which the browser calls it. See host/loans.hpp.
import type { NativeSession } from "./engine";

/** Makes a call, unless the session has ended, and sees to what the call leaves pending. */
export type Enter = (call: (session: NativeSession) => void) => void;

export class Ties {
  /** How many of the browser's promises the program has that are still to settle. */
  awaited = 0;
  private readonly faces = new Map<number, WeakRef<object>>();
  private readonly loans = new WeakMap<object, number>();
  private readonly finalizer = new FinalizationRegistry<number>((loan) => {
    this.faces.delete(loan);
    this.enter((session) => session.endLoan(loan));
  });

  constructor(private readonly enter: Enter) {}

  lend(loan: number, face: object): void {
    this.faces.set(loan, new WeakRef(face));
    this.loans.set(face, loan);
    this.finalizer.register(face, loan);
  }

  faceOf(loan: number): object | undefined {
    return this.faces.get(loan)?.deref();
  }

  /** 0 if it is no face. */
  loanOf(face: object): number {
    return this.loans.get(face) ?? 0;
  }

  callback(loan: number): () => void {
    return () => this.enter((session) => session.callBack(loan));
  }

  listener(loan: number): EventListener {
    return (event) => this.enter((session) => session.handleEvent(loan, event));
  }

  nodeListener(number: number): EventListener {
    return (event) => this.enter((session) => session.handleNodeEvent(number, event));
  }

  /** For a value that JavaScript can only pass back. */
  token(): object {
    return Object.freeze({ [Symbol.toStringTag]: "lw value" });
  }

  follow(promise: Promise<unknown>, loan: number): void {
    const settle = (isFulfilled: boolean) => (outcome: unknown) => {
      this.awaited--;
      this.enter((session) => session.settle(loan, isFulfilled, outcome));
    };
    this.awaited++;
    promise.then(settle(true), settle(false));
  }
}
