export const PAGE_CSS = `
:root { --cell: 50px; --line: #332d25; color-scheme: dark; }
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 24px; max-width: 1400px; background: #14120f; color: #ddd6c8;
  font: 15px/1.45 system-ui, sans-serif; }
h1, h2 { font-family: Georgia, "Times New Roman", serif; font-weight: normal; color: #d2bb7f; }
h1 { margin: 0; font-size: 34px; overflow-wrap: anywhere; }
h2 { margin: 0 0 10px; font-size: 18px; }
h2 small, header p, dt, .note { font-family: system-ui, sans-serif; color: #a09a90; }
h2 small { margin-left: .6em; font-size: 13px; }
h3 { margin: 10px 0 2px; font-size: 14px; text-transform: capitalize; }
header p { margin: 0 0 20px; }
main { display: flex; flex-wrap: wrap; gap: 16px; align-items: flex-start; }
.column { display: flex; flex-wrap: wrap; gap: 16px; width: calc(var(--columns) * var(--cell) + 30px); max-width: 100%; }
.column section { flex-grow: 1; }
.facts { flex: 1 1 240px; min-width: 0; }
.facts section { flex-basis: 240px; }
section { padding: 14px; max-width: 100%; overflow-x: auto; background: #1d1a16; border: 1px solid var(--line);
  border-radius: 8px; }
section p { margin: 0; }
.note { margin: -6px 0 8px; max-width: 40em; font-size: 13px; }
.problems { margin-bottom: 16px; border-color: #d9574e; }
.problems h2 { color: #ff6b61; }
dl { display: grid; grid-template-columns: 1fr auto; gap: 1px 16px; margin: 0; }
dd { margin: 0; text-align: right; font-variant-numeric: tabular-nums; }
summary { cursor: pointer; }
details { margin: 2px 0; }
details p { margin: 4px 0 8px; font-size: 13px; color: #a09a90; }
.grid { display: grid; width: max-content;
  grid-template: repeat(var(--rows), var(--cell)) / repeat(var(--columns), var(--cell)); }
.cells { border: solid var(--line); border-width: 0 1px 1px 0; background: #0c0b0a;
  background-image: linear-gradient(var(--line) 1px, transparent 0), linear-gradient(90deg, var(--line) 1px, transparent 0);
  background-size: var(--cell) var(--cell); }
.heap { display: grid; grid-template-columns: repeat(var(--columns), var(--cell)); grid-auto-rows: var(--cell);
  grid-auto-flow: dense; width: max-content; }
.slot, .item { display: flex; flex-direction: column; align-items: center; justify-content: center; min-width: 0;
  min-height: 0; text-align: center; border-radius: 4px; }
.slot { margin: 2px; background: #0c0b0a; border: 1px solid var(--line); color: #7d7870; font-size: 10px; }
.item { position: relative; margin: 2px 1px 1px 2px; padding: 1px; overflow: hidden; font-size: 12px; line-height: 1.15;
  cursor: default; border: 1px solid color-mix(in srgb, var(--tint, currentColor) 45%, #0c0b0a);
  background: color-mix(in srgb, var(--tint, currentColor) 14%, #0c0b0a); }
.item.narrow { font-size: 9.5px; letter-spacing: -.2px; }
.item:hover, .item:focus { outline: 1px solid currentColor; }
.name { max-width: 100%; overflow: hidden; }
.name i { display: inline-block; max-width: 100%; overflow: hidden; text-overflow: ellipsis; vertical-align: top;
  font-style: normal; }
.ethereal { border-style: dashed; }
.hpot { --tint: #ff3b30; } .mpot { --tint: #4d6bff; } .rpot { --tint: #c04dff; }
.sockets { font-size: 10px; color: #a09a90; }
.count { position: absolute; right: 0; bottom: 0; padding: 0 3px; border-radius: 4px 0 0; background: #000c; color: #fff;
  font-size: 10px; font-weight: 600; }
.d2-tooltip { display: none; position: fixed; z-index: 1; width: max-content; max-width: min(520px, 96vw);
  font-size: 14px; letter-spacing: 0; pointer-events: none; box-shadow: 0 6px 24px #000; }
.item:hover .d2-tooltip, main:not(:has(.item:hover)) .item:focus .d2-tooltip { display: block; }
`;

/** Puts an item's tooltip beside it, inside the window. */
export const PAGE_SCRIPT = `
function placeTooltip(event) {
  const item = event.target.closest(".item");
  if (!item) return;
  const tooltip = item.querySelector(".d2-tooltip");
  const box = item.getBoundingClientRect();
  const fitsRight = box.right + tooltip.offsetWidth + 24 < innerWidth;
  tooltip.style.left = Math.max(4, fitsRight ? box.right + 8 : box.left - tooltip.offsetWidth - 8) + "px";
  tooltip.style.top = Math.max(4, Math.min(box.top, innerHeight - tooltip.offsetHeight - 4)) + "px";
}
for (const type of ["mouseover", "focusin"]) document.addEventListener(type, placeTooltip);
`;
