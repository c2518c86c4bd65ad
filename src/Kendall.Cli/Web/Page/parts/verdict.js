import { count, number } from '../core/format.js';

/** @import { Asking } from './cards.js' */

/**
 * How a given count fares against the targets.
 * @typedef {{ stable?: boolean, meetsTargets?: boolean, missedTargets?: string[], needed?: number }} Verdict
 */

/**
 * Names each target that is missed, as it was typed.
 * @param {Asking} asking
 * @param {Verdict} verdict
 */
export function verdictSentence({ question, voice }, { meetsTargets, missedTargets = [] }) {
  if (meetsTargets !== false) {
    return meetsTargets ? 'That meets every target.' : undefined;
  }

  const named = missedTargets.map((target) => `“${voice.labels[target]}” (${question.options[target] ?? 'of a class'})`);
  return named.length > 0 ? `That misses ${new Intl.ListFormat('en').format(named)}.` : 'That misses the targets.';
}

/**
 * @param {Asking} asking
 * @param {Verdict} verdict
 * @param {number} given
 */
export function neededSentence({ voice }, { needed }, given) {
  if (needed === undefined) {
    return undefined;
  }

  const difference =
    needed === given ? 'just what you have' : `${number(Math.abs(needed - given))} ${needed > given ? 'more' : 'fewer'} than you have`;
  return `It takes ${count(needed, voice.nouns.server)}, ${difference}.`;
}

/**
 * How a row of a table stands out.
 * @param {Verdict} verdict
 */
export function missedMark({ meetsTargets, stable }) {
  return (meetsTargets === false || stable === false) && 'missed';
}
