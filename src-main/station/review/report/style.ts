import { trusted } from '@shared/markup'

export const STYLE = trusted(`<style>
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { max-width: 800px; margin: 32px auto; padding: 0 20px; background: #fff; color: #1a2322;
  font: 13px/1.45 Inter, system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 2px 0 4px; font-size: 24px; letter-spacing: -0.02em; }
h2 { margin: 28px 0 8px; padding-bottom: 4px; border-bottom: 2px solid #0d6b66; font-size: 17px; break-after: avoid; }
h3 { display: flex; align-items: baseline; gap: 10px; margin: 0 0 2px; font-size: 14px; }
h2 span, h3 span { margin-left: auto; color: #56615f; font-size: 12px; font-weight: 400; }
h2 span { float: right; margin-top: 5px; }
p { margin: 6px 0; }
small, .muted { color: #56615f; }
.kind { color: #0d6b66; font-weight: 600; }
.notice { margin: 10px 0; padding: 7px 12px; border-left: 3px solid #0d6b66; background: #f1f0eb; }
.typed { white-space: pre-wrap; }
.good, .fair, .bad { font-size: 12px; white-space: nowrap; }
.good { color: #1b6c3a; } .fair { color: #855300; } .bad { color: #b02a24; }
.recording { margin-top: 22px; }
table { width: 100%; margin: 6px 0; border-collapse: collapse; font-size: 12px; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 10px 3px 0; border-bottom: 1px solid #dfddd5; text-align: left; vertical-align: top;
  overflow-wrap: normal; }
th { color: #56615f; font-weight: 500; }
tr, li, figure, .conclusion { break-inside: avoid; }
tr:first-child { break-after: avoid; }
.findings { table-layout: fixed; } .findings td { overflow-wrap: anywhere; }
.findings th:nth-child(1) { width: 16%; } .findings th:nth-child(2) { width: 27%; }
.findings th:nth-child(3) { width: 22%; }
.artifacts th:nth-child(1) { width: 12%; } .artifacts th:nth-child(2) { width: 24%; }
.artifacts th:nth-child(3) { width: 19%; }
ul { margin: 8px 0; padding-left: 18px; }
figure { margin: 14px 0 0; }
figcaption { margin-bottom: 4px; font-size: 12px; font-weight: 600; }
figcaption.under { color: #56615f; font-size: 11px; font-weight: 400; }
svg { display: block; width: 100%; }
text { fill: #56615f; font-size: 9px; }
.reason { fill: #1a2322; font-size: 7.5px; font-weight: 600; stroke: #fff; stroke-width: 2px; paint-order: stroke; }
.trace, .line, .grid, .scale, .head { fill: none; stroke-linejoin: round; }
.trace { stroke: #1a2322; stroke-width: 0.45; }
.line { stroke-width: 1.1; } .many { stroke: #0d7d76; stroke-width: 0.6; opacity: 0.55; }
.grid { stroke: #dfddd5; stroke-width: 0.6; }
.scale, .head { stroke: #1a2322; stroke-width: 1.5; }
.shade-excluded { fill: #fdeeec; } .shade-left-out { fill: #f8cdc8; } .shade-kept { fill: #f8e3ae; }
.shade-unused { fill: #d5d8d7; } .shade-row { fill: #eceeed; } .mild { opacity: 0.45; }
.annotation { fill: none; stroke: #3f62c4; stroke-width: 1; }
.mark-bad, .mark-good { fill: none; stroke-width: 1.2; }
.mark-bad { stroke: #b02a24; } .mark-good { stroke: #1b6c3a; stroke-dasharray: 4 2; }
.left-out { fill: #b02a24; }
.maps { display: grid; grid-template-columns: repeat(5, 1fr); gap: 22px; font-size: 11px; text-align: center; }
.field { clip-path: circle(50%); }
.dot { fill: #fff; stroke: #1a2322; }
.key { display: flex; align-items: center; gap: 5px; color: #56615f; } .key i { flex: 1; height: 6px; }
.legend { color: #56615f; font-size: 11px; }
.remarks { height: 28mm; margin-top: 14px; padding: 4px 8px; border: 1px solid #b9b7ae; color: #56615f; font-size: 11px; }
.signature { display: grid; grid-template-columns: 2fr 1fr 2fr; gap: 20px; margin-top: 16mm; }
.signature span { padding-top: 3px; border-top: 1px solid #1a2322; color: #56615f; font-size: 11px; }
@media print { body { max-width: none; margin: 0; padding: 0; } }
</style>`)
