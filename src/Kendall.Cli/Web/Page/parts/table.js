import { h } from '../core/dom.js';
import { number } from '../core/format.js';

/** @import { Child } from '../core/dom.js' */

/**
 * @template Row
 * @typedef {[heading: string, cell: (row: Row, index: number) => Child]} Column
 */

const mostRows = 1000;

/**
 * A table that scrolls, by keyboard too. The first cell of each row is its heading, and stays in sight.
 * @template Row
 * @param {string} label
 * @param {Column<Row>[]} columns
 * @param {Row[]} rows
 * @param {(row: Row) => 'chosen' | 'missed' | false} [markOf] How a row stands out.
 */
export function table(label, columns, rows, markOf) {
  const head = h('tr', {}, ...columns.map(([heading]) => h('th', { scope: 'col' }, heading)));
  const body = rows
    .slice(0, mostRows)
    .map((row, index) =>
      h(
        'tr',
        { class: markOf?.(row) },
        ...columns.map(([, cell], column) => (column === 0 ? h('th', { scope: 'row' }, cell(row, index)) : h('td', {}, cell(row, index)))),
      ),
    );
  const grid = h('table', {}, h('thead', {}, head), h('tbody', {}, ...body));
  const frame = h('div', { class: 'scroller', role: 'region', 'aria-label': label, tabindex: 0 }, grid);
  const cue = h('p', { class: 'hint cue', hidden: true }, 'Scroll sideways for more columns →');
  new ResizeObserver(() => (cue.hidden = grid.offsetWidth <= frame.clientWidth + 1)).observe(frame);
  return h(
    'div',
    { class: 'table' },
    cue,
    frame,
    rows.length > mostRows && h('p', { class: 'hint' }, `These are the first ${number(mostRows)} of ${number(rows.length)} rows.`),
  );
}
