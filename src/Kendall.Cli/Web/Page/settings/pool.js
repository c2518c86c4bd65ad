import { column } from '../editors/columns.js';
import { choice, number, text } from '../editors/fields.js';
import { items } from '../editors/items.js';
import { largeShare, time } from '../editors/quantities.js';
import { variants } from '../editors/variants.js';

/** @import { Choice, Spec } from '../editors/fields.js' */
/** @import { ViewName } from './kinds.js' */
/** @import { Setting } from './table.js' */

/** @type {Spec[][]} The options are the columns of a table of shifts. */
export const shiftSpecs = [
  [{ option: 'length', label: 'Length', editor: time('h') }],
  [
    { option: 'break', label: 'Unpaid break', editor: time('min'), isWide: true },
    { option: 'break from', label: 'After at least', editor: time('h', 'Any') },
    { option: 'break to', label: 'After at most', editor: time('h', 'Any') },
  ],
  [
    { option: 'earliest', label: 'Earliest start', editor: text('As 08:00') },
    { option: 'latest', label: 'Latest start', editor: text('As 14:00') },
  ],
  [
    {
      option: 'days',
      label: 'Days',
      editor: choice([
        ['', 'Every day'],
        ['Mon-Fri', 'Weekdays'],
        ['Mon-Sat', 'All but Sunday'],
        ['Sat/Sun', 'Weekends'],
      ]),
    },
  ],
  [{ option: 'cost', label: 'Cost of one', editor: number('Its paid hours') }],
  [{ option: 'most', label: 'Most in a day', editor: number('No limit') }],
];

/**
 * @param {ViewName} view
 * @param {Choice[]} choices Each is an option, whose value is then sought.
 * @returns {Setting}
 */
function find(view, choices) {
  return {
    about: 'Keep the {servers} that you have, and find what they can take.',
    words: 'headroom maximum reverse limit throughput',
    views: [view],
    needs: (values) =>
      values.find === 'population' ? ['servers', 'think-time'] : values.find === 'autoscale' ? ['start-up'] : ['servers'],
    displaces: (values) => [values.find],
    fields: [{ option: 'find', label: 'Find instead', editor: choice(choices), first: choices[0][0], isWide: true }],
  };
}

/**
 * @param {Spec['option']} option
 * @param {Spec['label']} label
 * @returns {Spec}
 */
const upload = (option, label) => ({ option, label, editor: ({ files }) => files[option], isWide: true });

const serverWords = 'agents staff seats beds nurses doctors clinicians replicas pods instances workers';

/** @type {Setting[]} */
export const pool = [
  {
    words: serverWords,
    views: ['queue'],
    basicIn: ['queue'],
    fields: [{ option: 'servers', label: '{Servers} you have', editor: number('Leave empty to find the number'), isWide: true }],
  },
  {
    about: 'Check one number, in place of finding it.',
    words: `current fixed count judge ${serverWords}`,
    views: ['forecast', 'log'],
    fields: [{ option: 'servers', label: '{Servers} you have', editor: number() }],
  },
  find('queue', [
    ['arrival-rate', 'The most {customers}'],
    ['service-time', { calls: 'The longest handle time', hospital: 'The longest stay', other: 'The longest service time' }],
    ['population', 'The most users'],
    ['waiting-room', 'The fewest places to wait'],
  ]),
  find('log', [
    ['speedup', 'The most traffic'],
    ['autoscale', 'The cheapest aim for the autoscaler'],
  ]),
  {
    about: 'Check the counts in a column of the forecast, in place of finding them.',
    words: 'schedule rota staffing judge',
    views: ['forecast'],
    isOfFile: true,
    fields: [{ option: 'servers-column', label: 'Your roster', editor: column() }],
  },
  {
    title: 'Your roster',
    about: 'Check a table of times and counts against the log.',
    words: 'schedule rota staffing judge',
    fields: [
      upload('roster', 'Roster'),
      { option: 'servers-column', label: 'Its column of counts', editor: text('Automatic') },
      { option: 'roster-shift', label: 'Move it later by', editor: time('h') },
    ],
  },
  {
    about: 'Replays the log with the {servers} that it shows at work, beside what really happened.',
    words: 'match validate observed actual calibrate',
    needs: () => ['wait-column'],
    fields: [{ option: 'observed-servers', label: 'Check against what happened' }],
  },
  {
    title: 'Shifts',
    about: 'Find the cheapest shifts that meet the targets.',
    words: 'schedule rota roster breaks part time',
    views: ['forecast'],
    isOwn: true,
    fields: [
      {
        option: 'kinds',
        label: 'Kinds of shift',
        editor: items(() => ({ noun: 'kind of shift', unnamed: 'Its length', specs: shiftSpecs, always: ['length'] })),
        first: 'Full:length=8h\nHalf:length=4h',
        isWide: true,
      },
    ],
  },
  {
    about: 'A table with a row for each kind: name, length, break, earliest, latest, days, cost, most.',
    words: 'schedule rota',
    fields: [upload('shifts', 'Shifts from a file')],
  },
  {
    about: 'Paid time that is lost to breaks, training and absence.',
    words: 'sick holiday leave headcount fte',
    fields: [{ option: 'shrinkage', label: 'Shrinkage', editor: largeShare }],
  },
  {
    about: 'Only a part of the {servers} that you have is at work.',
    words: 'adherence available absence',
    fields: [
      {
        option: 'at-work',
        label: 'At work',
        first: '90%',
        isWide: true,
        editor: variants([
          { label: 'As the log shows', value: 'observed', views: ['log'] },
          { label: 'A given share…', value: '{}', parts: [{ label: 'Share', editor: largeShare, first: '90%' }] },
        ]),
      },
    ],
  },
  {
    about: 'How often the number of {servers} may change.',
    words: 'hold fixed constant block',
    fields: [
      {
        option: 'hold',
        label: 'Changes of the count',
        first: 'all',
        isWide: true,
        editor: variants([
          { label: 'Never: one number throughout', value: 'all' },
          { label: 'At set times…', value: '{}', parts: [{ label: 'Every', editor: time('h'), first: '8h' }] },
        ]),
      },
    ],
  },
  {
    title: 'Several at once',
    about: 'Each {server} takes several {customers}. A slowdown of 0.2 adds 20% for each extra one.',
    words: 'concurrency chats slots threads batching gpu',
    fields: [
      { option: 'concurrency', label: 'At once, on each', editor: number() },
      { option: 'slowdown', label: 'Slowdown', editor: number('None') },
    ],
  },
  {
    about: 'Each {server} has a line of its own.',
    words: 'load balancer round robin',
    fields: [
      {
        option: 'routing',
        label: 'Routing',
        first: 'round-robin',
        isWide: true,
        editor: choice([
          ['round-robin', 'Round robin'],
          ['random', 'At random'],
          ['least-busy', 'To the least busy'],
          ['two-choices', 'To the less busy of two'],
          ['shared', 'One shared line'],
        ]),
      },
    ],
  },
  {
    title: 'Autoscaler',
    about: 'A controller sets the count, starting from the {servers} that you have.',
    words: 'kubernetes hpa knative scaling elastic pods replicas instances keda cold start',
    needs: () => ['servers', 'carry-over'],
    fields: [
      { option: 'autoscale', label: 'Aims at a load of', editor: largeShare, first: '70%' },
      {
        option: 'scale-on',
        label: 'Counting',
        usual: 'present',
        editor: choice([
          ['present', 'All present'],
          ['busy', 'Those in service'],
        ]),
      },
      { option: 'start-up', label: 'Time to start one', editor: time('s'), usual: '0s' },
      { option: 'scale-down-after', label: 'Scales down after', editor: time('min'), usual: '5min' },
      { option: 'scale-every', label: 'Decides every', editor: time('s'), usual: '15s' },
      { option: 'scale-average', label: 'Averages over', editor: time('s'), usual: '60s' },
      { option: 'min-servers', label: 'Fewest {servers}', editor: number(), usual: '1' },
      { option: 'max-servers', label: 'Most {servers}', editor: number('No limit') },
    ],
  },
];
