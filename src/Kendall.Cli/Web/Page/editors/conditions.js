// An editor for conditions on a row, each a column, a comparison and the column's own values.

import { button, fill, h, newId } from '../core/dom.js';
import { column, columnsOf } from './columns.js';
import { announceInput, options, removeButton, textBox } from './fields.js';

/** @import { Context, Control, Editor } from './fields.js' */

const comparisons = [
  ['=', 'is'],
  ['!=', 'is not'],
  ['~', 'contains'],
  ['!~', 'lacks'],
  ['<', 'is under'],
  ['<=', 'is at most'],
  ['>', 'is over'],
  ['>=', 'is at least'],
];

// A column with more values than this gets a box that suggests them.
const mostTicks = 12;

/**
 * @param {string} [another] The label of a button for one more, if there may be several. The value then has one on each line.
 * @returns {Editor}
 */
export function conditions(another) {
  return Object.assign((/** @type {Context} */ context) => control(context, another), { readsColumns: true });
}

/**
 * @param {Context} context
 * @param {string} [another]
 * @returns {Control}
 */
function control(context, another) {
  const first = line(context);
  let lines = [first];
  const more = h('div', { class: 'lines' });
  const add = another && button(another, () => append('').input.focus(), 'link');
  const element = h('div', { class: 'lines' }, first.element, more, add);

  /** @param {string} condition */
  function append(condition) {
    const label = `${context.label}, condition ${lines.length + 1}`;
    const made = line({ ...context, label }, () => {
      lines = lines.filter((other) => other !== made);
      made.element.remove();
      first.input.focus();
      announceInput(element);
    });
    made.input.ariaLabel = label;
    made.set(condition);
    lines.push(made);
    more.append(made.element);
    return made;
  }

  return {
    element,
    input: first.input,
    get: () => lines.flatMap((one) => one.get() || []).join('\n'),
    set(value) {
      const [head, ...rest] = value.split('\n');
      lines = [first];
      first.set(head);
      fill(more);
      rest.forEach(append);
    },
  };
}

/**
 * @param {Context} context
 * @param {() => void} [remove]
 * @returns {Control}
 */
function line(context, remove) {
  const { label, preview } = context;
  const name = column()(context);
  const comparison = h('select', { class: 'sign', 'aria-label': `${label}: comparison` }, ...options(comparisons));
  const suggestions = h('datalist', { id: newId() });
  const typed = Object.assign(textBox('A value'), { ariaLabel: `${label}: value` });
  typed.setAttribute('list', suggestions.id);
  const ticks = h('div', { class: 'ticks', role: 'group', 'aria-label': `${label}: values` });
  const ticked = () => [...ticks.querySelectorAll('input')].filter((box) => box.checked).map((box) => box.value);
  const value = () => (typed.hidden ? ticked().join('|') : typed.value.trim());
  const isGiven = () => name.get() !== '' && (typed.hidden ? ticked().length > 0 : value() !== '');
  const other = button('Another value', () => (offer(value() ? [value()] : [], false), typed.focus()), 'link');

  /**
   * @param {string[]} chosen
   * @param {boolean} [mayTick]
   */
  function offer(chosen, mayTick = true) {
    const cells = preview()?.values[columnsOf(preview()).findIndex(([one]) => one === name.get())] ?? [];
    const known = cells.map((cell) => (cell.includes('|') ? `'${cell}'` : cell));
    const isEmptyChosen = chosen.length === 1 && chosen[0] === '';
    const isFew = cells.length > 0 && cells.length <= mostTicks;
    const hasTicks = mayTick && ['=', '!='].includes(comparison.value) && (isFew || isEmptyChosen);
    const tick = (/** @type {string} */ one) =>
      h('label', {}, h('input', { type: 'checkbox', value: one, checked: chosen.includes(one) }), one || '(empty)');
    fill(ticks, ...(hasTicks ? [...new Set([...(isFew ? known : []), ...chosen])].map(tick) : []), other);
    fill(suggestions, ...known.filter(Boolean).map((one) => h('option', { value: one })));
    typed.value = chosen.join('|');
    comparison.hidden = name.get() === '';
    ticks.hidden = comparison.hidden || !hasTicks;
    typed.hidden = comparison.hidden || hasTicks;
  }

  name.element.addEventListener('input', () => offer([]));
  comparison.addEventListener('input', () => offer(isGiven() ? value().split('|') : []));
  return {
    element: h('div', { class: 'line' }, name.element, comparison, remove && removeButton(label, remove), ticks, typed, suggestions),
    input: name.input,
    get: () => (isGiven() ? name.get() + comparison.value + value() : ''),
    set(condition) {
      // A column's own name may hold a sign, so the longest that fits is tried first.
      const fitting = (preview()?.names ?? []).filter((one) => condition.startsWith(one) && /^[!=<>~]/.test(condition.slice(one.length)));
      const named = fitting.sort((one, another) => another.length - one.length)[0] ?? condition.split(/![=~]|[=<>~]/)[0];
      const [, sign = '=', text] = /^(![=~]|[<>]=|[=<>~])(.*)/.exec(condition.slice(named.length)) ?? [];
      name.set(named);
      comparison.value = sign;
      offer(text === undefined ? [] : /^['"]/.test(text) ? [text] : text.split('|'));
    },
  };
}
