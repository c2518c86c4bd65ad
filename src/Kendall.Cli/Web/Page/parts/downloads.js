import { pastedName } from '../core/address.js';
import { button, h } from '../core/dom.js';
import { save } from '../core/save.js';

/** @import { Question } from '../core/api.js' */
/** @import { View } from './view.js' */

/**
 * Saves the question's result under the name of its file, or of the log that its table was made from.
 * @param {View} view
 * @param {Question} question
 * @param {string} label
 * @param {string} ending Of the name, such as "plan".
 * @param {string} format
 */
export function downloadButton(view, question, label, ending, format) {
  const file = question.files?.file[0].name;
  const source = file === pastedName ? view.form.state['estimated-from'] : file;
  const stem = source?.replace(/(\.\w+)?(\.gz|\.zst)?$/, '') ?? view.name;
  const asked = { ...question, options: { ...question.options, format } };
  return button(label, () => view.extend(async (run) => save(await run.bytes(asked), `${stem}-${ending}.${format}`), true));
}

/**
 * @param {View} view
 * @param {Question} question
 * @param {string} ending
 * @param {string[]} formats
 */
export function downloadButtons(view, question, ending, formats) {
  const buttons = formats.map((format) => downloadButton(view, question, `Download ${format.toUpperCase()}`, ending, format));
  return h('div', { class: 'buttons' }, ...buttons);
}
