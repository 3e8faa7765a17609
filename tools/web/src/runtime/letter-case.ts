// Unicode's simple, one-to-one case mappings. JavaScript has only the full ones, which can give several letters.

function single(text: string): number | undefined {
  const [only, ...rest] = text;
  return rest.length === 0 ? only?.codePointAt(0) : undefined;
}

export function lowerCase(code: number): number {
  // Only İ gives several, and the first is its simple mapping.
  return String.fromCodePoint(code).toLowerCase().codePointAt(0) ?? code;
}

export function upperCase(code: number): number {
  const letter = String.fromCodePoint(code);
  // A Greek letter with an iota below keeps it there.
  const [base = letter, ...marks] = letter.normalize("NFD");
  const withIota = marks.includes("\u0345") ? single((base.toUpperCase() + marks.join("")).normalize()) : undefined;
  return single(letter.toUpperCase()) ?? withIota ?? code;
}
