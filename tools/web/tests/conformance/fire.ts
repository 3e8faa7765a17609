// `--fire`, with the browser's own events.

/** Tells whether the selector has matched. The line is `EVENT[=VALUE] SELECTOR`. */
export function fire(line: string, hasDefaultActions: boolean): boolean {
  const [, type, quoted, bare, selector] = /^([^= ]+)(?:="([^"]* [^"]*)"|=(\S*))? +(.*)$/.exec(line.trim()) ?? [];
  const value = quoted ?? bare;
  const target = document.querySelector(selector);
  if (target === null) return false;
  const options = { bubbles: true, cancelable: true };
  if (type.startsWith("key")) {
    target.dispatchEvent(new KeyboardEvent(type, { ...options, key: value }));
    return true;
  }
  if (value !== undefined) Object.assign(target, { value });
  if (type !== "click" || !hasDefaultActions) target.dispatchEvent(new Event(type, options));
  else if (target instanceof HTMLElement) target.click();
  else target.dispatchEvent(new MouseEvent(type, options));
  return true;
}
