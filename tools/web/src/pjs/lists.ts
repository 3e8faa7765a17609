// Stacks as PJS's JavaScript API has them.

export interface Cell {
  readonly car: unknown;
  readonly cdr: List;
}
export type List = Cell | null;

export function cons(car: unknown, cdr: List): Cell {
  return { car, cdr };
}

export function empty(): List {
  return null;
}

/** From the bottom first. */
export function toList(values: unknown[]): List {
  return values.reduce<List>((below, value) => cons(value, below), null);
}

/** The bottom first. */
export function toArray(list: List): unknown[] {
  const values = [];
  for (let cell = list; cell; cell = cell.cdr) values.push(cell.car);
  return values.reverse();
}
