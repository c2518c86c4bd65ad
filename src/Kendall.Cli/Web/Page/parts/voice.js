/** @import { Field } from './fields.js' */
/** @import { Nouns } from './nouns.js' */

/**
 * The page's own words. They go with each request, and the server says its notices and refusals in them.
 * @typedef {object} Voice
 * @property {Nouns} nouns
 * @property {Record<string, string>} commands Where each command is on the page.
 * @property {Record<string, string>} labels By option.
 * @property {Record<string, Record<string, string>>} choices The entries of each list, by option and value.
 */

const commands = { plan: 'the Forecast view', size: 'the Log view', profile: '“Make a forecast” in the Log view' };

/**
 * @param {Field[]} fields
 * @param {Nouns} nouns
 * @returns {Voice}
 */
export function voiceOf(fields, nouns) {
  const lists = fields.flatMap(({ name, control }) =>
    control instanceof HTMLSelectElement ? [[name, Object.fromEntries([...control.options].map(({ value, text }) => [value, text]))]] : [],
  );
  const labels = Object.fromEntries(fields.map(({ name, label }) => [name, label]));
  return { nouns, commands, labels, choices: Object.fromEntries(lists) };
}
