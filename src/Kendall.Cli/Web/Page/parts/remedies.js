// Advice as buttons.

import { button, h } from '../core/dom.js';
import { valuesOf } from '../settings/request.js';

/** @import { Remark } from '../core/api.js' */
/** @import { Form } from '../form/form.js' */

/**
 * Brings the settings of some options into the form, where it has them and they are not there yet.
 * @param {Form} form
 * @param {(string | undefined)[]} options
 */
export function addButtons(form, options) {
  const missing = new Map(
    options.toReversed().flatMap((option) => (option && form.missing(option) ? [[form.missing(option), option]] : [])),
  );
  return [...missing].toReversed().map(([title, option]) => button(`Add “${title}”`, () => form.add(option)));
}

/** @param {ReturnType<Form['removable']>} rivals Settings that do not go together. */
export function removeButtons(rivals) {
  return rivals.map(({ title, remove }) => button(`Do without “${title}”`, remove));
}

/**
 * @param {Form} form
 * @param {Remark[]} remarks
 * @param {Remark['level']} level
 */
export function remarkList(form, remarks, level) {
  const items = remarks.filter((one) => one.level === level).map((one) => h('li', {}, h('span', {}, one.text), ...remedy(form, one)));
  return items.length > 0 && h('ul', { class: `${level}s`, 'aria-label': level === 'note' ? 'Notes' : 'Check this' }, ...items);
}

/**
 * @param {Form} form
 * @param {Remark} remark
 */
function remedy(form, { option, try: words = [] }) {
  const { labels, choices } = form.voice;
  const changes = Object.entries(valuesOf(words));
  if (changes.length === 0 || !changes.every(([name]) => form.has(name))) {
    return addButtons(form, [option]);
  }

  const said = changes.map(([name, value]) => (value === 'true' ? labels[name] : `${labels[name]}: ${choices[name][value] ?? value}`));
  return [button(said.join('; '), () => form.apply(valuesOf(words, form.values)))];
}
