import { h } from '../core/dom.js';
import { itemsOf } from '../editors/items.js';
import { classKeys } from '../settings/demand.js';
import { card } from './cards.js';
import { measureColumns, shown, targeted } from './measures.js';
import { table } from './table.js';
import { missedMark } from './verdict.js';

/** @import { Options } from '../core/api.js' */
/** @import { Asking } from './cards.js' */
/** @import { Measures } from './measures.js' */
/** @import { Verdict } from './verdict.js' */

/** @typedef {Record<string, Measures & Verdict>} Classes */

/**
 * The options that hold for one class: its own, and the common times.
 * @param {Asking} asking
 * @param {string} name
 * @returns {Options}
 */
export function optionsOfClass({ view, question: { options } }, name) {
  const all = itemsOf([options.class ?? []].flat().join('\n'), classKeys(view.name));
  const times = { within: options.within, 'response-within': options['response-within'] };
  return { ...times, ...all.find((one) => one.name === name)?.values };
}

/**
 * @param {Asking} asking
 * @param {Classes | undefined} classes
 */
export function classesCard(asking, classes = {}) {
  const rows = Object.entries(classes).map(([name, own]) => ({ ...own, name, options: optionsOfClass(asking, name) }));
  const targetsOf = (/** @type {typeof rows[number]} */ { options }) =>
    targeted(options, asking.voice)
      .map(({ target, time, label }) => (time ? `${options[target]} within ${options[time]}` : `${label}: ${options[target]}`))
      .join(', ');
  const columns = measureColumns(rows, asking, (measure, row) => shown(measure, row, row.options));
  return (
    rows.length > 0 &&
    card(
      'Each class',
      table(
        'The classes',
        [['Class', (row) => h('b', {}, row.name)], ['Its target', (row) => targetsOf(row) || '–'], ...columns],
        rows,
        missedMark,
      ),
    )
  );
}
