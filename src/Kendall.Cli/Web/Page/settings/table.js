// The one table of settings. The form, its "Add", the request and the link are all made from it.

import { capital } from '../core/format.js';
import { choice, number, text } from '../editors/fields.js';
import { rate, share, time } from '../editors/quantities.js';
import declared from './declared.js';
import { demand } from './demand.js';
import { method } from './method.js';
import { pool } from './pool.js';
import { file, reading } from './reading.js';
import { targets } from './targets.js';
import { waiting } from './waiting.js';

/** @import { Values } from '../core/address.js' */
/** @import { Editor, Spec } from '../editors/fields.js' */
/** @import { Preview } from '../parts/columns.js' */
/** @import { Option } from './declared.js' */
/** @import { ViewName, Wording } from './kinds.js' */

/**
 * One thing that can be said of a queue. A view offers it if its commands have the first field's option.
 * @typedef {object} Setting
 * @property {Spec[]} fields
 * @property {Wording} [title] By default, the label of its first field.
 * @property {Wording} [about] One plain sentence.
 * @property {string} [words] What else people may search for.
 * @property {ViewName[]} [views] The only ones that offer it.
 * @property {ViewName[]} [basicIn] The views that always show it.
 * @property {boolean} [isRequired]
 * @property {boolean} [isOwn] Whether it is the page's own, and no option of a command.
 * @property {boolean} [isOfFile] Whether it says how to read one table, and so must not pass to another.
 * @property {(values: Values) => string[]} [needs] The options that are added along with it.
 * @property {(values: Values) => string[]} [displaces] The options that it takes the place of. They leave the form, and the question.
 * @property {{ label: string, option: string, value: (values: Values, preview?: Preview) => string }} [next] A button that brings
 *   in another option, with a first value.
 */

/** @typedef {Setting & { group: Wording }} Placed */

/** @type {Record<ViewName, string[]>} */
const commands = { queue: ['staff'], forecast: ['plan', 'schedule'], log: ['size', 'profile'] };

/** @type {[Wording, Setting[]][]} */
const groups = [
  ['Your data', file],
  ['Demand', demand],
  ['Target', targets],
  ['{Servers}', pool],
  ['Waiting', waiting],
  ['Reading the file', reading],
  ['Method and words', method],
];

// The page asks for these itself, or has another way to say the same.
const unoffered = ['check', 'compare', 'curves', 'percentiles', 'all-rows', 'load', 'service-rate', 'trace', 'shift', 'interval', 'repeat'];

/** @type {Partial<Record<Option['kind'], Editor>>} */
const editors = { text: text(), repeated: text(), whole: number(), number: number(), time: time(), rate, share };

/**
 * @param {ViewName} view
 * @returns {Record<string, Option>}
 */
export function optionsIn(view) {
  return Object.assign({}, ...commands[view].map((command) => declared.commands[command]).reverse());
}

/**
 * In the order of the form. An option that the table does not know is offered in the words of its declaration.
 * @param {ViewName} view
 * @returns {Placed[]}
 */
export function settingsIn(view) {
  const options = optionsIn(view);
  const all = groups.flatMap(([group, settings]) => settings.map((setting) => ({ ...setting, group })));
  const known = [...unoffered, ...all.flatMap(({ fields }) => fields.map(({ option }) => option))];
  const offered = all
    .filter(({ views, isOwn, fields }) => (views ?? [view]).includes(view) && (isOwn || fields[0].option in options))
    .map((setting) => ({ ...setting, fields: setting.fields.filter(({ option }) => setting.isOwn || option in options) }));
  const others = Object.entries(options)
    .filter(([option, { kind }]) => !known.includes(option) && kind !== 'file')
    .map(([option, { kind, help, choices }]) => {
      const editor = choices ? choice(choices.map((one) => [one, capital(one)])) : editors[kind];
      return { group: 'More', about: help, fields: [{ option, label: capital(option.replaceAll('-', ' ')), editor }] };
    });
  return [...offered, ...others];
}

/** @param {Setting} setting */
export function titleOf({ title, fields }) {
  return title ?? fields[0].label;
}

/**
 * What the model takes for granted, unless one of these options is given.
 * @type {[assumption: Wording, unless: string[], onlyIn?: ViewName][]}
 */
export const assumptions = [
  ['arrivals come at random', ['arrivals'], 'forecast'],
  [
    { calls: 'handle times vary at random', hospital: 'stays vary at random', other: 'service times vary at random' },
    ['service', 'duration-column', 'end-column', 'source'],
  ],
  ['nobody gives up', ['patience', 'patience-law', 'timeout', 'deadline']],
  ['nobody is turned away', ['waiting-room', 'capacity']],
];
