export const STYLE = `
:root { color-scheme: light dark; --page: #fff; --text: #1c2430; --muted: #566173; --line: #dde2ea; --wash: #f3f5f9;
  --genuine: #1f63c4; --impostor: #b25c00; }
@media screen and (prefers-color-scheme: dark) {
  :root { --page: #14181f; --text: #e6eaf0; --muted: #a0abbb; --line: #2e3643; --wash: #1c222c;
    --genuine: #7db1ff; --impostor: #f0a94f; }
}
body { max-width: 980px; margin: 32px auto; padding: 0 24px; background: var(--page); color: var(--text);
  font: 14px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 24px; }
h2 { margin: 28px 0 8px; font-size: 16px; }
h2 small, .muted, figcaption, thead { color: var(--muted); font-size: 13px; font-weight: 400; }
.caveat { padding: 10px 14px; border-left: 3px solid var(--impostor); background: var(--wash); }
.caveat p { margin: 4px 0; }
.charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(320px, 1fr)); gap: 0 32px; }
figure { margin: 0; break-inside: avoid; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: 6px 14px 6px 0; border-bottom: 1px solid var(--line); text-align: left; font-weight: inherit; }
tbody th { white-space: nowrap; }
.number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
svg { width: 100%; }
svg text { fill: var(--muted); font-size: 12px; }
svg path { fill: none; }
.grid { stroke: var(--line); }
.guide { stroke: var(--muted); stroke-width: 0.5; }
.curve { stroke: var(--genuine); stroke-width: 2; stroke-linejoin: round; }
.dot { fill: var(--text); }
.ring { fill: var(--page); stroke: var(--text); stroke-width: 1.5; }
.threshold { stroke: var(--text); }
svg .genuine { fill: var(--genuine); fill-opacity: 0.2; stroke: var(--genuine); stroke-width: 1.5; }
svg .impostor { fill: var(--impostor); fill-opacity: 0.2; stroke: var(--impostor); stroke-width: 1.5; stroke-dasharray: 4 2; }
`
