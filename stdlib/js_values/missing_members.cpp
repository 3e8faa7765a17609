#include "stdlib/js_values/missing_members.hpp"

#include <fmt/core.h>

#include "core/text/word_list.hpp"

namespace lw::js {
namespace {

/// Names, with spaces between them.
using Names = std::string_view;

struct Owner {
  std::string_view name;
  Names members;
};

// Of the window's many hundreds of constructors, these are the ones in common use.
constexpr auto only_in_browser = std::to_array<Owner>({
    {"Window",
     "alert blur caches cancelIdleCallback close closed confirm cookieStore createImageBitmap crossOriginIsolated "
     "crypto customElements devicePixelRatio dispatchEvent eval event fetch focus frameElement frames "
     "getComputedStyle getSelection globalThis history indexedDB isFinite isSecureContext length localStorage "
     "location matchMedia moveBy moveTo name navigation navigator open opener origin outerHeight outerWidth "
     "pageXOffset pageYOffset parent performance postMessage print prompt queueMicrotask reportError "
     "requestIdleCallback resizeBy resizeTo scheduler screen screenLeft screenTop screenX screenY scroll scrollBy "
     "scrollTo scrollX scrollY self sessionStorage showDirectoryPicker showOpenFilePicker showSaveFilePicker "
     "speechSynthesis status stop structuredClone top visualViewport window AbortController AbortSignal "
     "ArrayBuffer Atomics Audio AudioContext BigInt BigInt64Array BigUint64Array Blob Boolean BroadcastChannel CSS "
     "CustomEvent DOMParser DataView Document Element Error Event EventSource EventTarget File FileReader "
     "Float32Array Float64Array FontFace FormData Function HTMLElement Headers Image ImageData Int16Array "
     "Int32Array Int8Array IntersectionObserver Intl Iterator KeyboardEvent Map MessageChannel MouseEvent "
     "MutationObserver Node Notification OffscreenCanvas Option Path2D PointerEvent Proxy RangeError Reflect "
     "RegExp Request ResizeObserver Response Set SpeechSynthesisUtterance Symbol SyntaxError TextDecoder "
     "TextEncoder TypeError URL URLSearchParams Uint16Array Uint32Array Uint8Array Uint8ClampedArray WeakMap "
     "WeakRef WeakSet WebAssembly WebSocket Worker XMLHttpRequest XMLSerializer"},
    {"console", "context createTask memory profile profileEnd timeStamp"},
    {"Array", "fromAsync of prototype"},
    {"Date", "UTC parse prototype"},
    {"Headers", "forEach"},
    {"JSON", "isRawJSON rawJSON"},
    {"Math", "sumPrecise"},
    {"Number",
     "EPSILON MAX_SAFE_INTEGER MAX_VALUE MIN_SAFE_INTEGER MIN_VALUE NEGATIVE_INFINITY NaN POSITIVE_INFINITY "
     "isFinite isNaN isSafeInteger parseFloat parseInt prototype"},
    {"Object",
     "create defineProperties defineProperty freeze getOwnPropertyDescriptor getOwnPropertyDescriptors "
     "getOwnPropertyNames getOwnPropertySymbols getPrototypeOf groupBy hasOwn is isExtensible isFrozen isSealed "
     "preventExtensions prototype seal setPrototypeOf"},
    {"Promise", "allSettled any prototype try withResolvers"},
    {"Response", "arrayBuffer blob body bodyUsed bytes clone formData type"},
    {"String", "fromCodePoint prototype raw"},
    {"URLSearchParams", "append delete entries forEach getAll keys set size sort toString values"},
    {"string",
     "anchor big blink bold fixed fontcolor fontsize isWellFormed italics link localeCompare match matchAll "
     "normalize search small strike sub sup toLocaleLowerCase toLocaleUpperCase toWellFormed trimLeft trimRight "
     "valueOf"},
    {"number", "toExponential toLocaleString valueOf"},
});

// A browser cannot lend these: it would get a copy of the list or object, and a function gives it no result.
constexpr Names list_methods_with_callback =
    "every filter find findIndex findLast findLastIndex flatMap forEach map reduce reduceRight some";
constexpr Names other_list_methods = "copyWithin entries keys toLocaleString toReversed toSorted toSpliced values with";
constexpr Names other_object_methods = "isPrototypeOf propertyIsEnumerable toLocaleString valueOf";

[[noreturn]] void refuse_method(std::string_view owner, std::string_view name, std::string hint) {
  throw Error{ErrorKind::Type,
              fmt::format("This {} has no method `{}' in lw, though it has in JavaScript.", owner, name)}
      .with_hint(std::move(hint));
}

}  // namespace

void explain_missing_member(Host& host, std::string_view owner, std::string_view name) {
  if (host.browser() != nullptr) return;
  for (const Owner& each : only_in_browser) {
    if (each.name != owner || !has_word(each.members, name)) continue;
    throw Error{ErrorKind::Type, fmt::format("The member `{}' of this {} exists only in a browser.", name, owner)}
        .with_hint("run the program in a page that loads oh.js");
  }
}

void explain_missing_method(const MethodCall& call) {
  const Value receiver = call.receiver;
  if (receiver.is<String*>()) explain_missing_member(call.runtime().host, "string", call.name);
  if (receiver.is_number()) explain_missing_member(call.runtime().host, "number", call.name);
  if (receiver.is<Array*>() && has_word(list_methods_with_callback, call.name))
    refuse_method("list", call.name, "methods cannot call a function: go through the list with `iterate`");
  if (receiver.is<Array*>() && has_word(other_list_methods, call.name))
    refuse_method("list", call.name, "`slice` makes a copy to change, and keys, values and entries are words");
  if (receiver.is<Object*>() && has_word(other_object_methods, call.name))
    refuse_method("object", call.name, "an object has only hasOwnProperty, toString and the functions stored in it");
}

}  // namespace lw::js
