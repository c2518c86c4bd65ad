import { kindNamed, nounsOf, say } from '../settings/kinds.js';
import { titleOf } from '../settings/table.js';

/** @import { Values } from '../core/address.js' */
/** @import { KindName, Nouns } from '../settings/kinds.js' */
/** @import { Setting } from '../settings/table.js' */

/**
 * The page's own words. They go with each request, and the server says its notices and refusals in them.
 * @typedef {object} Voice
 * @property {KindName} kind
 * @property {Nouns} nouns
 * @property {Record<string, string>} commands Where each command is on the page.
 * @property {Record<string, string>} labels By option.
 * @property {Record<string, Record<string, string>>} choices The entries of each list, by option and value; and the names of models.
 */

const commands = { plan: 'the Forecast view', size: 'the Log view', profile: '“Plan from this log”' };

// Options that the page gives without a setting of their own.
const elsewhere = { interval: 'Intervals of', repeat: 'Covering', shift: 'Shifts' };

/** @type {Record<string, string>} */
const model = { replay: 'As logged', trace: 'Logged arrivals', renewal: 'Shuffled arrivals', poisson: 'Erlang C' };

/**
 * @param {Setting[]} settings All that a view offers, so that advice can name one that is not in the form yet.
 * @param {Values} values
 * @returns {Voice}
 */
export function voiceOf(settings, values) {
  /** @type {Voice} */
  const voice = { kind: kindNamed(values.kind), nouns: nounsOf(values), commands, labels: { ...elsewhere }, choices: { model } };
  for (const setting of settings) {
    for (const [place, { option, label, editor }] of setting.fields.entries()) {
      const isTitled = place === 0 && !setting.basicIn;
      voice.labels[option] = say(isTitled ? titleOf(setting) : label, values);
      voice.choices[option] = Object.fromEntries((editor?.choices ?? []).map(([value, entry]) => [value, say(entry, values)]));
    }
  }

  return voice;
}
