// An editor for what the command line takes as a law or a special word: a list in plain words, and boxes for its numbers.

import { fill, h } from '../core/dom.js';
import { typedValue } from '../core/format.js';
import { field, options, text } from './fields.js';

/** @import { ViewName, Wording } from '../settings/kinds.js' */
/** @import { Choice, Context, Control, Editor, Field, Spec } from './fields.js' */

/**
 * @typedef {object} Variant
 * @property {Wording} label
 * @property {string} value With {} for each of its parts.
 * @property {Omit<Spec, 'option'>[]} [parts]
 * @property {ViewName[]} [views] Where it is offered, if not everywhere. With none, it is shown only if a link has it.
 */

/** @type {Variant} */
export const asTyped = { label: 'As on the command line…', value: '{}', parts: [{ label: 'Law', editor: text(), isWide: true }] };

/**
 * @param {Variant[]} all A value is shown as the first that fits it, so the last must fit any.
 * @returns {Editor}
 */
export function variants(all) {
  /** @type {Choice[]} */
  const choices = all.filter(({ parts }) => !parts).map(({ value, label }) => [value, label]);
  return Object.assign((/** @type {Context} */ context) => control(all, context), { choices });
}

/**
 * @param {Variant[]} all
 * @param {Context} context
 * @returns {Control}
 */
function control(all, context) {
  const select = h('select');
  const boxes = h('div', { class: 'fields parts' });
  /** @type {Field[]} */
  let parts = [];

  /**
   * @param {Variant} variant
   * @param {string[]} values
   */
  function show(variant, values = []) {
    parts = (variant.parts ?? []).map((part, place) => {
      const made = field({ ...part, option: '' }, context);
      made.set(values[place] ?? part.first ?? '');
      return made;
    });
    fill(boxes, ...parts.map((part) => part.element));
  }

  /** @param {string} value */
  function set(value) {
    const found = all.map((variant) => partsOf(variant, value));
    const chosen = Math.max(found.findIndex(Boolean), 0);
    const offered = all.flatMap(({ label, views }, place) =>
      place === chosen || !views || views.includes(context.view) ? [[String(place), context.say(label)]] : [],
    );
    fill(select, ...options(offered));
    select.value = String(chosen);
    show(all[chosen], found[chosen]);
  }

  function get() {
    const { value } = all[Number(select.value)];
    const typed = parts.map((part) => (value.includes('=') ? withoutColon(part.get()) : part.get()));
    return value.replaceAll('{}', () => typed.shift() ?? '');
  }

  select.addEventListener('input', () => show(all[Number(select.value)]));
  set('');
  return { element: h('div', {}, select, boxes), input: select, get, set, isUnfinished: () => parts.some((part) => !part.get()) };
}

/**
 * @param {Variant} variant
 * @param {string} value
 */
function partsOf({ value: form }, value) {
  const pieces = form.split('{}').map((piece) => piece.replace(/[.*+?^$()|[\]\\]/g, '\\$&'));
  return new RegExp(`^${pieces.join(form.includes('=') ? '([^:]*)' : '(.+)')}$`).exec(value)?.slice(1);
}

/**
 * In a law a colon parts the values, so a time such as 1:30 goes in seconds.
 * @param {string} typed
 */
function withoutColon(typed) {
  return typed.includes(':') && typedValue(typed) ? `${typedValue(typed)}s` : typed;
}
