// What a forecast that is made from a log starts with.

import { itemsOf, linesOf } from '../editors/items.js';
import declared from '../settings/declared.js';
import { classKeys } from '../settings/demand.js';
import { startOf } from '../settings/kinds.js';
import { valuesOf } from '../settings/request.js';
import { settingsIn } from '../settings/table.js';

/** @import { Values } from '../core/address.js' */
/** @import { Form } from '../form/form.js' */
/** @import { Profile } from './log-profile.js' */

const inForecast = settingsIn('forecast');

// These give a count, and the forecast is there to find one.
const ofCounts = Object.keys(declared.commands.plan).filter((option) => !(option in declared.commands.schedule));

/**
 * What the user said of the queue in the Log view holds for its forecast too.
 * @param {string} option
 */
function passes(option) {
  const setting = inForecast.find(({ fields }) => fields.some((field) => field.option === option));
  return option === 'service-time' || (setting !== undefined && !setting.isOfFile && option !== 'file' && !ofCounts.includes(option));
}

/**
 * The titles of the settings in use that are neither in the forecast's table nor taken over.
 * @param {Form} form The Log view's.
 */
export function leftBehind({ values, voice }) {
  return settingsIn('log')
    .filter(({ isOfFile, fields: [{ option }] }) => values[option] && !isOfFile && !passes(option) && !['file', 'speedup'].includes(option))
    .map(({ fields: [{ option }] }) => voice.labels[option]);
}

/**
 * @param {Form} form The Log view's, whose values win over those that the log suggests.
 * @param {Profile} profile
 * @param {string} name Of the log.
 * @param {boolean} hasShifts
 * @returns {Values}
 */
export function handOver({ values, state, voice }, profile, name, hasShifts) {
  const own = Object.fromEntries(Object.entries(values).filter(([option]) => passes(option)));
  const ofTargets = declared.targets.flatMap(({ target, time }) => [target, time]);
  const unwanted = [...ofTargets, ...(values.timeout ? ['patience'] : []), ...(hasShifts ? ofCounts : [])];

  // A log without durations has the word TIME for its service time.
  const suggested = Object.fromEntries(
    Object.entries(valuesOf(profile.planOptions)).filter(([option, value]) => value !== 'TIME' && !unwanted.includes(option)),
  );
  const hours = !suggested.start && openHours(profile);
  const found = { ...suggested, ...(hours && { hours }), ...withSpeedup(suggested, values) };
  const estimated = Object.keys(found).filter((option) => !own[option] || state.estimated?.split(',').includes(option));
  const hasTarget = declared.targets.some(({ target }) => own[target] || own.class?.includes(`:${target}=`));
  const shifts = hasShifts && inForecast.find(({ fields }) => fields[0].option === 'kinds')?.fields[0].first;
  return {
    kind: voice.kind,
    ...(!hasTarget && startOf('log', voice.kind)),
    ...found,
    ...own,
    ...(suggested.class && { class: joinedClasses(suggested.class, own.class) }),
    ...(shifts && { kinds: shifts }),
    estimated: estimated.join(),
    'estimated-from': name,
  };
}

/**
 * A faster log is a larger volume.
 * @param {Values} suggested
 * @param {Values} values
 * @returns {Values}
 */
function withSpeedup(suggested, { speedup }) {
  const [times, over = 1] = (speedup ?? '1').split('/').map(Number);
  const factor = (times / over) * (1 + parseFloat(suggested['volume-margin'] ?? '0') / 100);
  return speedup ? { 'volume-margin': `${Number((100 * (factor - 1)).toPrecision(6))}%` } : {};
}

/**
 * The hours outside which nobody came on any day, so that no shift is laid there.
 * @param {Profile} profile
 */
function openHours({ rows }) {
  const clockOf = (/** @type {{ time: string }} */ row) => /\d\d:\d\d/.exec(row.time)?.[0] ?? '';
  const clocks = [...new Set(rows.map(clockOf))].sort();
  const busy = new Set(rows.filter((row) => row.volume > 0).map(clockOf));
  const [first, last] = [clocks.findIndex((clock) => busy.has(clock)), clocks.findLastIndex((clock) => busy.has(clock))];
  return clocks[0] === '00:00' && first > 0 && last + 1 < clocks.length && `${clocks[first]}-${clocks[last + 1]}`;
}

/**
 * Each class has its columns from the profile, and the rest from the user.
 * @param {string} suggested
 * @param {string | undefined} given
 */
function joinedClasses(suggested, given) {
  const own = itemsOf(given, classKeys('log'));
  const joined = itemsOf(suggested, classKeys('forecast')).map(({ name, values }) => {
    const more = own.find((one) => one.name === name)?.values ?? {};
    return { name, values: { ...values, ...(more['service-time'] && { 'service-time-column': '' }), ...more, where: '' } };
  });
  return linesOf(joined);
}
