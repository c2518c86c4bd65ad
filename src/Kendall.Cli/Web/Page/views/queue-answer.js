import { h } from '../core/dom.js';
import { count, number, time } from '../core/format.js';
import { answerCard } from '../parts/cards.js';
import { figuresOf, leadingMeasure, outcome, shown } from '../parts/measures.js';

/** @import { Values } from '../core/address.js' */
/** @import { Question } from '../core/api.js' */
/** @import { Measure, Nouns } from '../parts/measures.js' */
/** @import { Solution } from './queue.js' */

/**
 * @typedef {object} Scene
 * @property {Solution} solution
 * @property {Values} asked The options of the model and the targets.
 * @property {Values} model Those of the model alone.
 * @property {Nouns} nouns
 */

/**
 * @param {Scene} scene
 * @param {Question} question
 * @param {Solution} [needed] The least servers, where the user gave a number of their own.
 */
export function queueAnswer(scene, question, needed) {
  const { solution, nouns } = scene;
  const { model, waitPercentiles, compare } = solution;
  const measure = leadingMeasure(solution, scene.asked);
  const servers = h('em', {}, count(model.servers, nouns.server));
  const result = outcome(measure, solution, model.within, nouns);
  const { scheduled } = needed ?? solution;
  const poisson = compare?.poisson?.servers ?? model.servers;
  const isSearch = question.command === 'staff';
  return answerCard({
    headline: isSearch ? ['You need ', servers, `: then ${result}.`] : ['With ', servers, `, ${result}.`],
    remarks: [
      !isSearch && erlangMeasure(measure, solution),
      needed && `The target takes ${count(needed.model.servers, nouns.server)}, ${difference(needed.model.servers - model.servers)}.`,
      scheduled !== undefined && `With shrinkage, schedule ${number(scheduled)}.`,
      isSearch && erlangCount(measure, scene),
      poisson !== model.servers && `Random arrivals, with the same room and patience, would need ${number(poisson)}.`,
    ],
    figures: [
      ...figuresOf(solution),
      [model.patience || model.capacity ? '95% of served wait up to' : '95% wait up to', time(waitPercentiles[95])],
      ['Mean queue', number(solution.meanInQueue)],
      ['Load, erlangs', number(model.offeredLoad, 4)],
    ],
    notes: solution.notes,
    question,
  });
}

/**
 * @param {Measure} measure
 * @param {Scene} scene
 */
function erlangCount(measure, scene) {
  const { model, compare } = scene.solution;
  const { servers, delivered } = compare?.erlangC ?? {};
  if (servers === undefined || servers === model.servers) {
    return servers !== undefined && 'Erlang C gives the same number.';
  }

  return `Erlang C would say ${number(servers)}${delivered ? `, and with those ${outcome(measure, delivered, model.within, scene.nouns)}` : ''}.`;
}

/**
 * @param {Measure} measure
 * @param {Solution} solution
 */
function erlangMeasure(measure, solution) {
  const erlang = solution.compare?.erlangC;
  const value = shown(measure, erlang);
  return (
    erlang?.[measure.field] !== undefined && (value === shown(measure, solution) ? 'Erlang C agrees.' : `Erlang C would say ${value}.`)
  );
}

/** @param {number} lacking */
function difference(lacking) {
  return lacking === 0 ? 'just what you have' : `${number(Math.abs(lacking))} ${lacking > 0 ? 'more' : 'fewer'} than you have`;
}
