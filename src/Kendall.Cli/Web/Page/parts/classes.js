import { h } from '../core/dom.js';
import { itemsOf } from '../editors/items.js';
import { classKeys } from '../settings/demand.js';
import { card } from './cards.js';
import { leadingMeasure, measureColumns, outcome, shown, targeted } from './measures.js';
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
function optionsOfClass({ view, question: { options } }, name) {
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

/**
 * The measure that an answer turns on, which may be that of one class, and what it comes to in words.
 * @param {Asking} asking
 * @param {Measures & { classes?: Classes }} whole
 * @param {Record<string, any>} model From the JSON, with the times that the levels count up to.
 */
export function leading(asking, whole, model) {
  const { question, voice } = asking;
  const { classes = {}, bindingTarget } = whole;
  const hasTargets = (/** @type {Options} */ options) => targeted(options, voice).length > 0;
  const names = hasTargets(question.options) ? [] : Object.keys(classes).filter((one) => hasTargets(optionsOfClass(asking, one)));
  /** @type {string | undefined} */
  const name = whole.bindingClass ?? names.find((one) => classes[one].meetsTargets === false) ?? names[0];
  const [result, options] = name ? [{ ...classes[name], bindingTarget }, optionsOfClass(asking, name)] : [whole, question.options];
  const times = { ...model, ...model.classes?.[name ?? ''], ...(model.waitingRoom === 0 && { within: 0 }) };
  const measure = leadingMeasure(result, options, voice);
  const said = `${name ? `in the class “${name}”, ` : ''}${outcome(measure, result, options, voice, times)}`;
  return { name, result, options, times, measure, said };
}
