import {h, svg} from './dom.js';
import {compact, count} from './format.js';

const HEIGHT = 190;
const LEFT = 48;
const TOP = 8;
const BOTTOM = HEIGHT - 22;

/** The least of 2, 4, 10, 20, 40... that holds the value, so that its half is round too. */
function ceiling(value) {
  const power = 10 ** Math.floor(Math.log10(Math.max(value, 1)));
  return [2, 4, 10].map((step) => step * power).find((top) => top >= value);
}

/** Draws points of {at, rates} over the last span of seconds. Each series is a {name, colour}. */
export function chart(label, points, series, span) {
  // The text scales with the picture, so a narrow window gets a narrow one.
  const width = innerWidth < 560 ? 280 : 580;
  const now = points.at(-1)?.at ?? 0;
  const rate = (point, name) => point?.rates.get(name) ?? 0;
  const top = ceiling(Math.max(0, ...points.flatMap((point) => series.map(({name}) => rate(point, name)))));
  const x = (at) => (width - ((now - at) / span) * (width - LEFT)).toFixed(1);
  const y = (value) => (BOTTOM - (value / top) * (BOTTOM - TOP)).toFixed(1);

  const grid = [0, top / 2, top].map((value) => [
    svg('line', {x1: LEFT, x2: width, y1: y(value), y2: y(value)}),
    svg('text', {x: LEFT - 8, y: y(value), dy: 4, 'text-anchor': 'end'}, compact(value)),
  ]);
  const times = [[span, 'start'], [span / 2, 'middle'], [0, 'end']].map(([ago, anchor]) =>
    svg('text', {x: x(now - ago), y: HEIGHT - 4, 'text-anchor': anchor}, ago ? `${ago} s ago` : 'now'));
  const lines = series.filter(({name}) => points.some((point) => rate(point, name) > 0)).map(({name, colour}) => {
    const line = points.map((point) => `${x(point.at)},${y(rate(point, name))}`).join(' ');
    return svg('g', {class: `s${colour}`},
      svg('polygon', {points: `${x(points[0].at)},${BOTTOM} ${line} ${width},${BOTTOM}`}),
      svg('polyline', {points: line}));
  });

  return [
    svg('svg', {class: 'chart', viewBox: `0 0 ${width} ${HEIGHT}`, role: 'img', 'aria-label': label}, grid, times, lines),
    h('ul', {class: 'legend'}, series.map(({name, colour}) =>
      h('li', {}, h('i', {class: `s${colour}`}), `${name} `, h('b', {}, count(rate(points.at(-1), name)))))),
  ];
}
