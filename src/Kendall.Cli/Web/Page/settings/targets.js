import { capital } from '../core/format.js';
import { column } from '../editors/columns.js';
import { choice } from '../editors/fields.js';
import { largeShare, share, time } from '../editors/quantities.js';
import { variants } from '../editors/variants.js';
import declared from './declared.js';

/** @import { Wording } from './kinds.js' */
/** @import { Setting } from './table.js' */

/**
 * The page's own words for the tool's targets. One that is not here has those of its declaration.
 * @type {Record<string, { title: Wording, about: Wording, words?: string, share?: Wording, time?: Wording }>}
 */
const wordings = {
  'service-level': {
    title: { hospital: 'Target for the wait', software: 'Target for the wait', other: 'Service level' },
    about: 'The share of {customers} that must wait no longer than this.',
    words: 'sla service level grade four hour',
    share: { calls: 'Answered', other: 'At least' },
    time: 'Within',
  },
  'response-level': {
    title: { software: 'Target for the latency', other: 'Target for the whole time' },
    about: 'The share that must be finished this soon, with wait and service together.',
    words: 'response latency slo p95 p99 percentile',
    share: 'At least',
    time: 'Finished within',
  },
  'max-wait-probability': { title: 'Most that wait', about: 'The greatest share that may wait at all.', words: 'delay' },
  'max-mean-wait': { title: 'Longest mean wait', about: 'A limit on the average wait.', words: 'asa speed of answer' },
  'max-block': {
    title: 'Most turned away',
    about: 'The greatest share that may find no room.',
    words: 'blocking refused diverted busy signal rejected erlang b loss',
  },
  'max-abandon': { title: 'Most that give up', about: 'The greatest share that may leave unserved.', words: 'abandonment rate' },
  'max-failure': { title: 'Most that fail', about: 'The greatest share for which no try succeeds.', words: 'errors budget lost' },
  'max-utilization': {
    title: { software: 'Highest utilization', other: 'Highest occupancy' },
    about: 'The greatest share of the time that {servers} may be in use.',
    words: 'utilization occupancy busy',
  },
};

/** @type {Setting[]} */
const ofTool = declared.targets.map(({ target, time: limit, label, help, isTime, isFloor }) => {
  const { title = capital(label), about = help, words, ...labels } = wordings[target] ?? {};
  const bound = { option: target, label: labels.share ?? title, editor: isTime ? time() : isFloor ? largeShare : share };
  return { title, about, words, fields: limit ? [bound, { option: limit, label: labels.time ?? 'Within', editor: time() }] : [bound] };
});

/** @type {Setting[]} */
export const targets = [
  ...ofTool,
  {
    about: 'A target over the day takes fewer {servers}, as quiet times make up for busy ones.',
    words: 'daily weekly overall average',
    fields: [
      {
        option: 'target-over',
        label: 'Targets hold',
        first: 'day',
        isWide: true,
        editor: choice([
          ['interval', 'In every interval'],
          ['day', 'Over each day'],
          ['all', 'Over all the days together'],
        ]),
      },
      { option: 'min-service-level', label: 'But no interval under', editor: largeShare, isWide: true },
    ],
    title: 'Target over the day',
  },
  {
    about: 'Leave those who give up quickly out of the share that is in time.',
    words: 'short abandons ignore',
    fields: [
      {
        option: 'ignore-abandons-under',
        label: 'Do not count',
        first: '5s',
        isWide: true,
        editor: variants([
          { label: 'Anyone who gives up', value: 'all' },
          { label: 'Those who give up soon…', value: '{}', parts: [{ label: 'Sooner than', editor: time(), first: '5s' }] },
        ]),
      },
    ],
    title: 'Quick abandons',
  },
  {
    title: 'A target for each row',
    about: 'The table has a target of its own for each interval.',
    isOfFile: true,
    views: ['forecast'],
    fields: [
      { option: 'service-level-column', label: 'Column of shares', editor: column() },
      { option: 'within-column', label: 'Column of times', editor: column() },
    ],
  },
];
