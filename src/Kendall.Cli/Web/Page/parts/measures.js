import { capital, percent, time, timesOf, typedValue } from '../core/format.js';
import declared from '../settings/declared.js';
import { sayWith } from '../settings/kinds.js';
import { measureWords } from '../settings/measure-words.js';

/** @import { Options } from '../core/api.js' */
/** @import { Voice } from '../form/voice.js' */
/** @import { Column } from './table.js' */

/** @typedef {Record<string, any>} Measures JSON with some of the fields that targets are set on. */

/**
 * @typedef {object} Measure
 * @property {string} field
 * @property {string} target The option that sets a target on it.
 * @property {string} [time] The option of the time that it counts up to.
 * @property {boolean} isFloor Whether its target is the least that will do.
 * @property {boolean} isTime
 * @property {string} label
 * @property {string} topic For titles, where the label is no noun.
 * @property {string} outcome
 * @property {(value: number, digits?: number) => string} format
 */

/** @typedef {Measures & { intervals?: Record<string, any> }} Result A simulated one has a 95% interval for each measure. */

/** @typedef {[label: string, value: string, interval?: string[]]} Figure */

/** @typedef {{ question: { options: Options }, voice: Voice }} Asked */

const order = [...new Set([...Object.keys(measureWords), ...declared.targets.map(({ field }) => field)])];

/**
 * @param {Voice} voice
 * @returns {Measure[]}
 */
function measures(voice) {
  return declared.targets
    .toSorted((one, other) => order.indexOf(one.field) - order.indexOf(other.field))
    .map((row) => {
      const { label = capital(row.label), topic = label, outcome = `${row.label}: {value}` } = measureWords[row.field] ?? {};
      const [said, title, sentence] = [label, topic, outcome].map((wording) => sayWith(wording, voice));
      return { ...row, label: said, topic: title, outcome: sentence, format: row.isTime ? time : percent };
    });
}

const mostDigits = 12;

/**
 * A miss is never rounded into a hit: against a target of 80%, 79.997% keeps its digits.
 * @param {Measure} measure
 * @param {Measures | undefined} result
 * @param {Options} options With the targets.
 */
export function shown({ field, target, isFloor, format }, result, options) {
  const value = result?.[field];
  if (value === undefined) {
    return '–';
  }

  const limit = typedValue(options[target]) ?? NaN;
  const misses = (/** @type {number} */ figure) => (isFloor ? limit - figure : figure - limit) > 1e-12 * limit;
  let text = format(value);
  for (let digits = 4; digits <= mostDigits && misses(value) && !misses(typedValue(text) ?? value); digits++) {
    text = format(value, digits);
  }

  return text;
}

/**
 * The measures that any of the results has.
 * @param {Measures[]} results
 * @param {Voice} voice
 */
export function measuresIn(results, voice) {
  return measures(voice).filter(({ field }) => results.some((result) => result[field] !== undefined));
}

/**
 * Where nobody can wait, a row of zeros says nothing.
 * @param {Measures[]} results
 * @param {Asked} asked
 */
function tellingMeasures(results, { question: { options }, voice }) {
  const isAlwaysZero = (/** @type {string} */ field) => results.every((result) => !result[field]);
  return measuresIn(results, voice).filter(({ field, target }) => options[target] || !isAlwaysZero(field));
}

/**
 * @param {Result} result
 * @param {Asked} asked
 * @returns {Figure[]}
 */
export function figuresOf(result, asked) {
  return tellingMeasures([result], asked).map((measure) => [
    measure.label,
    shown(measure, result, asked.question.options),
    range(result.intervals?.[measure.field], measure.format),
  ]);
}

/**
 * The ends of an interval, with more digits where the usual ones would not tell them apart.
 * @param {number[] | undefined} ends
 * @param {Measure['format']} format
 */
export function range(ends, format) {
  // Ends that round alike get more digits, and a range that is still one number says nothing.
  const texts = ends?.map((end) => (format(ends[0]) === format(ends[1]) ? format(end, 4) : format(end)));
  return texts?.[0] === texts?.[1] ? undefined : texts;
}

/**
 * @template {Measures} Row
 * @param {Row[]} rows
 * @param {Asked} asked
 * @param {(measure: Measure, row: Row) => string} [cell]
 * @returns {Column<Row>[]}
 */
export function measureColumns(rows, asked, cell = (measure, row) => shown(measure, row, asked.question.options)) {
  return tellingMeasures(rows, asked)
    .map((measure) => inOneUnit(measure, rows, asked.question.options))
    .map((measure) => [measure.label, (row) => cell(measure, row)]);
}

/**
 * @param {Measure} measure
 * @param {Measures[]} rows
 * @param {Options} options With the targets, beside which a figure keeps its digits.
 * @returns {Measure}
 */
export function inOneUnit(measure, rows, options) {
  const column = rows.map((row) => row[measure.field]);
  return measure.isTime ? { ...measure, format: timesOf(column, Boolean(options[measure.target])) } : measure;
}

/**
 * The measures that have a target.
 * @param {Options} options
 * @param {Voice} voice
 */
export function targeted(options, voice) {
  return measures(voice).filter(({ target }) => options[target]);
}

/**
 * The measure that an answer turns on: that of the target which binds or is missed, or else of the first that is given.
 * @param {Measures} result
 * @param {Options} options
 * @param {Voice} voice
 */
export function leadingMeasure(result, options, voice) {
  const present = measuresIn([result], voice);
  const decisive = result.bindingTarget ?? result.missedTargets?.[0];
  const given = present.find(({ target }) => target === decisive) ?? present.find(({ target }) => options[target]);
  return given ?? present.find(({ field }) => result[field] > 0) ?? present[0] ?? targeted(options, voice)[0] ?? measures(voice)[0];
}

/**
 * A measure in words, such as "85.2% of calls are answered within 20 s".
 * @param {Measure} measure
 * @param {Measures} result
 * @param {Options} options
 * @param {Voice} voice
 * @param {Record<string, any>} model From the JSON, which has each time under its option's name.
 */
export function outcome(measure, result, options, { nouns }, model) {
  const limit = model[measure.time?.replace(/-./g, (dash) => dash[1].toUpperCase()) ?? ''];
  const parts = { value: shown(measure, result, options), start: nouns.start, time: limit ? `within ${time(limit, 6)}` : 'at once' };
  return Object.entries(parts).reduce((sentence, [name, words]) => sentence.replace(`{${name}}`, words), measure.outcome);
}

/** @param {Options} options */
export function withoutTargets(options) {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !declared.targets.some(({ target }) => target === name)));
}
