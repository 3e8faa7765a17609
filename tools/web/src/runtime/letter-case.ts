// Case mappings from one letter to one. JavaScript has only the full ones, which can give several.

export function lowerCase(code: number): number {
  // Only İ gives several, and the first is its simple mapping.
  return String.fromCodePoint(code).toLowerCase().codePointAt(0) ?? code;
}

export function upperCase(code: number): number {
  const [first, ...rest] = String.fromCodePoint(code).toUpperCase();
  return rest.length === 0 ? (first?.codePointAt(0) ?? code) : code;
}
