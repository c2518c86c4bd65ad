// Between a form's values and the options of a command.

import { itemsOf } from '../editors/items.js';
import declared from './declared.js';
import { shiftSpecs } from './pool.js';

/** @import { Values } from '../core/address.js' */
/** @import { Options } from '../core/api.js' */

/**
 * Those of a form's values that a command has, as the API takes them. Files go apart.
 * @param {string} command
 * @param {Values} values
 * @returns {Options}
 */
export function optionsFor(command, values) {
  return Object.fromEntries(
    Object.entries(values).flatMap(([name, value]) => {
      const kind = declared.commands[command][name]?.kind;
      return kind === undefined || kind === 'file' ? [] : [[name, kind === 'repeated' ? value.split('\n') : value]];
    }),
  );
}

/**
 * @param {string[]} words Of a command line, such as a notice's remedy.
 * @param {Values} [given] A repeated option is added to what this has of it.
 * @returns {Values}
 */
export function valuesOf(words, given = {}) {
  /** @type {Values} */
  const values = {};
  const options = Object.assign({}, ...Object.values(declared.commands));
  for (let at = 0; at < words.length; at++) {
    const name = words[at].slice(2);
    const kind = options[name]?.kind;
    const earlier = kind === 'repeated' && (values[name] ?? given[name]);
    values[name] = kind === 'flag' ? 'true' : (earlier ? `${earlier}\n` : '') + words[++at];
  }

  return values;
}

/**
 * The kinds of shift in the form, as the table that the command reads.
 * @param {string} kinds
 */
export function shiftFile(kinds) {
  const keys = shiftSpecs.flat().map(({ option }) => option);
  const all = itemsOf(kinds, keys);
  const used = keys.filter((key) => key === keys[0] || all.some(({ values }) => values[key]));
  const rows = [['name', ...used], ...all.map(({ name, values }) => [name, ...used.map((key) => values[key] ?? '')])];
  const cell = (/** @type {string} */ text) => (/[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return new File(['\uFEFF', ...rows.map((row) => `${row.map(cell).join(',')}\n`)], 'kinds-of-shift.csv');
}
