// A press often takes its own button away, and another slides into its place. These rules hold for the whole page.
import { useLayoutEffect } from "preact/hooks";

/** The second click of a double click, and a key that is held down, press nothing. */
export function ignoreRepeatedPresses(): void {
  const swallowIf = (event: Event, isRepeat: boolean): void => {
    const button = (event.target as Element).closest("button");
    if (!button || !(isRepeat || button.ariaDisabled === "true")) return;
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener("click", (event) => swallowIf(event, event.detail > 1), true);
  addEventListener("keydown", (event) => event.key === "Enter" && swallowIf(event, event.repeat), true);
}

/** When the focused element goes, the nearest part around it that is left gets the focus, and Tab goes on from there. */
export function keepFocusNearby(): void {
  let around: EventTarget[] = [];
  addEventListener("focusin", (event) => (around = event.composedPath()));
  new MutationObserver(() => {
    const elements = around.filter((target) => target instanceof HTMLElement);
    if (document.activeElement !== document.body || (elements[0]?.isConnected ?? true)) return;
    const part = elements.find((element) => element.isConnected && element.matches("article, section, main"));
    if (!part) return;
    part.tabIndex = -1;
    part.focus({ preventScroll: true });
  }).observe(document.body, { childList: true, subtree: true });
}

/** Whether a key belongs to a field or a dialog, and is no shortcut. */
const isTyping = ({ target }: KeyboardEvent): boolean =>
  (target as Element).matches("input, textarea, select") || document.querySelector("dialog[open]") !== null;

/** Shortcuts by a key's name, such as "1", "N", "ArrowUp" or "Ctrl+Enter". Only an arrow key may be held down. */
export function useKeys(actions: Record<string, () => unknown>): void {
  useLayoutEffect(() => {
    function onKey(event: KeyboardEvent): void {
      const { key, code, altKey, ctrlKey, metaKey, shiftKey, repeat } = event;
      // On a Russian or French keyboard the letter or digit is not what the key gives, so its place counts too.
      const name = !/^\w+$/.test(key) ? code.replace(/^(Key|Digit)/, "") : key.length === 1 ? key.toUpperCase() : key;
      const action = actions[`${ctrlKey || metaKey ? (shiftKey ? "Ctrl+Shift+" : "Ctrl+") : ""}${name}`];
      if (!action || altKey || isTyping(event)) return;
      event.preventDefault();
      if (!repeat || key.startsWith("Arrow")) action();
    }
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  });
}
