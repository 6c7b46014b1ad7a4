/** The pipeline as a graph. */
import type { NodeRecord, RunRecord } from '../history/record.js';
import { counted } from '../wording.js';
import { nodeVerdicts } from './figures.js';
import { layOut } from './layout.js';
import type { Direction, Layout, Point, Size } from './layout.js';
import { markup } from './markup.js';
import type { Markup } from './markup.js';
import { badge, nodeId, rowsText, secondsText, section } from './parts.js';

/** A drawing shrinks to fit the page. One beyond the legible width can be switched to full size. */
const SCREENS = {
  wide: { legibleWidth: 1350, leastBox: 168, mostBox: 232 },
  narrow: { legibleWidth: 500, leastBox: 156, mostBox: 156 },
} as const;
type Screen = keyof typeof SCREENS;

const ARROW_HEAD = 6;

function boxSize(run: RunRecord, screen: Screen): Size {
  const { leastBox, mostBox } = SCREENS[screen];
  const letters = Math.max(...run.nodes.map(({ name }) => name.length));
  const verdicts = Math.max(...run.nodes.map((node) => nodeVerdicts(node, run).length));
  return {
    width: Math.min(Math.max(letters * 8 + 28, leastBox), mostBox),
    height: 76 + verdicts * 18,
  };
}

/** HTML inside the SVG lets the browser, which knows the font, shorten a long name. */
function box(node: NodeRecord, place: Point & Size, run: RunRecord): Markup {
  const verdicts = nodeVerdicts(node, run);
  const tone = ['bad', 'idle'].find((each) => verdicts.some((verdict) => verdict.tone === each));
  return markup`
<foreignObject x="${place.x}" y="${place.y}" width="${place.width}" height="${place.height}">
<a class="box ${node.kind} is-${tone ?? 'plain'}" href="#${nodeId(node, run)}" title="${node.name}">
<span class="split"><span class="label">${node.kind}</span><span class="quiet">${secondsText(node)}</span></span>
<b><bdi>${node.name}</bdi></b><span>${rowsText(node)}</span>${verdicts.map(badge)}</a></foreignObject>`;
}

function arrow(points: readonly Point[], direction: Direction): Markup {
  const isAcross = direction === 'LR';
  const curves = points.slice(1).map(({ x, y }, index) => {
    const from = points[index];
    const middle = { x: (from.x + x) / 2, y: (from.y + y) / 2 };
    return isAcross
      ? `C${middle.x},${from.y} ${middle.x - ARROW_HEAD},${y} ${x - ARROW_HEAD},${y}H${x}`
      : `C${from.x},${middle.y} ${x},${middle.y - ARROW_HEAD} ${x},${y - ARROW_HEAD}V${y}`;
  });
  const tip = points[points.length - 1];
  const head = isAcross ? `l-${ARROW_HEAD},-4v8z` : `l-4,-${ARROW_HEAD}h8z`;
  return markup`<path class="arrow" d="M${points[0].x},${points[0].y}${curves}"/><path class="tip" d="M${tip.x},${tip.y}${head}"/>`;
}

/** From left to right, unless that is too wide and from the top down is narrower. */
function bestLayout(run: RunRecord, screen: Screen): Layout {
  const size = boxSize(run, screen);
  const across = layOut(run.nodes, size, 'LR');
  if (across.frame.width <= SCREENS[screen].legibleWidth) {
    return across;
  }
  const down = layOut(run.nodes, size, 'TB');
  return down.frame.width < across.frame.width ? down : across;
}

function drawing(run: RunRecord, screen: Screen): Markup {
  const { frame, boxes, arrows, direction } = bestLayout(run, screen);
  const { x, y, width, height } = frame;
  const zoom =
    width > SCREENS[screen].legibleWidth &&
    markup`<input type="checkbox" id="zoom-${screen}"><label for="zoom-${screen}">Full size</label>`;
  return markup`
<div class="card graph ${screen}">${zoom}<div class="scrolls"><svg width="${width}" height="${height}" viewBox="${x} ${y} ${width} ${height}" role="group" aria-label="The pipeline as a graph">
${arrows.map((points) => arrow(points, direction))}${run.nodes.map((node, index) => box(node, boxes[index], run))}</svg></div></div>`;
}

export function graphSection(run: RunRecord): Markup {
  if (run.nodes.length === 0) {
    const reason =
      run.status === 'failed'
        ? 'The run failed before its nodes were known.'
        : 'The run has recorded no nodes.';
    return section('graph', 'Pipeline', markup`<p class="card quiet">${reason}</p>`);
  }
  return section(
    'graph',
    'Pipeline',
    [drawing(run, 'wide'), drawing(run, 'narrow')],
    `${counted(run.nodes.length, 'node')}. They run side by side, so their times overlap.`,
  );
}
