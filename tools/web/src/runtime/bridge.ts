// What the C++ side asks of JavaScript, through host/javascript.hpp.
import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";

import { lowerCase, upperCase } from "./letter-case";

/** As `Kind` in host/crossing.cpp. */
enum Kind {
  Undefined,
  Null,
  Boolean,
  Number,
  Text,
  List,
  Data,
  Node,
  Event,
  Promise,
  Other,
}

type Members = Record<string, unknown>;

/** An exception on its way to C++, which could not catch it. */
class Thrown {
  readonly name: string;
  readonly message: string;

  constructor(cause: unknown) {
    this.name = cause instanceof Error ? cause.name : "";
    this.message = cause instanceof Error ? cause.message : describe(cause);
  }
}

/** Holds `members` for as long as the browser can reach one of the `holders`. See host/links.hpp. */
class Bundle {
  private readonly byHolder = new WeakMap<object, unknown[]>();
  private readonly members: WeakRef<unknown[]>;

  constructor(holders: object[], members: unknown[]) {
    for (const holder of holders) this.byHolder.set(holder, members);
    this.members = new WeakRef(members);
  }

  open(): unknown[] | undefined {
    return this.members.deref();
  }
}

const missing = Symbol("missing");
const ids = new WeakMap<object, number>();
let lastId = 0;

function isObject(value: unknown): value is object {
  return Object(value) === value;
}

function idOf(value: unknown): number {
  if (!isObject(value)) return ++lastId;
  const id = ids.get(value) ?? ++lastId;
  ids.set(value, id);
  return id;
}

function describe(value: unknown): string {
  try {
    return String(value);
  } catch {
    return "[object Object]";
  }
}

function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** Whether a copy would lose nothing, as it would with a method or a getter. */
function holdsOnlyData(value: object): boolean {
  return Object.values(Object.getOwnPropertyDescriptors(value)).every(
    (property) => "value" in property && typeof property.value !== "function",
  );
}

function isNode(value: unknown): value is Node {
  return value instanceof Node;
}

function kindOfObject(value: object, copiesData: boolean): Kind {
  if (isNode(value)) return Kind.Node;
  if (Array.isArray(value) || value instanceof NodeList || value instanceof FileList) return Kind.List;
  if (Object.getPrototypeOf(value) === HTMLCollection.prototype) return Kind.List;
  if (value instanceof Event) return Kind.Event;
  if (value instanceof Promise) return Kind.Promise;
  return copiesData && isPlain(value) && holdsOnlyData(value) ? Kind.Data : Kind.Other;
}

function kindOf(value: unknown, copiesData: boolean): Kind {
  if (value === undefined) return Kind.Undefined;
  if (value === null) return Kind.Null;
  if (typeof value === "boolean") return Kind.Boolean;
  if (typeof value === "number" || typeof value === "bigint") return Kind.Number;
  if (typeof value === "string") return Kind.Text;
  return isObject(value) ? kindOfObject(value, copiesData) : Kind.Other;
}

function call(receiver: unknown, name: string, values: unknown[]): unknown {
  const method = (receiver as Members)[name];
  return typeof method === "function" ? Reflect.apply(method, receiver, values) : missing;
}

/** The parser knows how SVG spells its names, as in `linearGradient`. */
function makeSvgElement(document: Document, name: string): Element {
  const namespace = "http://www.w3.org/2000/svg";
  const probe = document.createElementNS(namespace, "svg");
  if (name === name.toLowerCase()) probe.innerHTML = `<${name}/>`;
  return document.createElementNS(namespace, probe.firstElementChild?.localName ?? name);
}

function defer(): object {
  const deferred: Members = {};
  deferred.promise = new Promise((resolve, reject) => Object.assign(deferred, { resolve, reject }));
  return deferred;
}

/** A sandboxed frame has no storage, and a full one refuses more. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

const functions: Record<string, (...values: never[]) => unknown> = {
  idOf,
  kindOf,
  describe,
  call,
  defer,
  makeSvgElement,
  invoke: (receiver: Members, name: string, ...values: unknown[]): unknown =>
    Reflect.apply(receiver[name] as () => unknown, receiver, values),
  get: (holder: Members, name: string) => {
    const value = holder[name];
    return value !== undefined || name in Object(holder) ? value : missing;
  },
  set: (holder: object, name: string, value: unknown) => Reflect.set(holder, name, value),
  // Unlike an assignment, it takes `__proto__` as a plain key.
  define: (holder: object, name: string, value: unknown) =>
    Reflect.defineProperty(holder, name, { value, enumerable: true, writable: true, configurable: true }),
  construct: (name: string, values: unknown[]): unknown =>
    Reflect.construct((globalThis as Members)[name] as new () => unknown, values),
  bundle: (holders: object[], members: unknown[]) => new Bundle(holders, members),
  nodeOr: (target: unknown, otherwise: Node) => (isNode(target) ? target : otherwise),
  makeEvent: (type: string, key?: string) => {
    const options = { bubbles: true, cancelable: true };
    return key === undefined ? new Event(type, options) : new KeyboardEvent(type, { ...options, key });
  },
  remember: (name: string, text: string) => withStorage((storage) => storage.setItem(name, text)),
  recall: (name: string) => withStorage((storage) => storage.getItem(name)),
  now: () => performance.timeOrigin + performance.now(),
  sha256: (bytes: Uint8Array) => bytesToHex(sha256(bytes)),
  isUpperCase: (code: number) => /\p{Lu}/u.test(String.fromCodePoint(code)),
  isLowerCase: (code: number) => /\p{Ll}/u.test(String.fromCodePoint(code)),
  toUpperCase: upperCase,
  toLowerCase: lowerCase,
};

function returningExceptions(action: (...values: never[]) => unknown): (...values: never[]) => unknown {
  return (...values) => {
    try {
      return action(...values);
    } catch (cause) {
      return new Thrown(cause);
    }
  };
}

export const bridge = {
  ...Object.fromEntries(Object.entries(functions).map(([name, action]) => [name, returningExceptions(action)])),
  Thrown,
  missing,
};
