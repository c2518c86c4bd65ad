import { choice, number } from '../editors/fields.js';
import { largeShare, time } from '../editors/quantities.js';
import { timeLaw } from './laws.js';

/** @import { Setting } from './table.js' */

/** @type {Setting[]} */
export const waiting = [
  {
    about: 'The mean time until one who waits gives up.',
    words: 'abandon hang up leave erlang a lwbs left without being seen renege',
    fields: [{ option: 'patience', label: 'Patience', editor: time() }],
  },
  {
    about: 'How alike or uneven it is.',
    needs: () => ['patience'],
    fields: [{ option: 'patience-law', label: 'How patience varies', editor: timeLaw, isWide: true }],
  },
  {
    about: 'Whoever has waited this long leaves the line.',
    words: 'timeout overflow voicemail',
    fields: [{ option: 'timeout', label: { software: 'Timeout in the queue', other: 'Longest wait allowed' }, editor: time() }],
  },
  {
    about: 'With 0, whoever finds every {server} in use is turned away.',
    words: 'waiting room queue length limit backlog trunks lines loss erlang b trolleys shedding',
    fields: [{ option: 'waiting-room', label: { software: 'Places in the queue', other: 'Places to wait' }, editor: number() }],
  },
  {
    about: 'A limit on those who wait and those who are served, together.',
    words: 'capacity trunks lines',
    fields: [{ option: 'capacity', label: 'Places in all', editor: number() }],
  },
  {
    title: 'Deadline',
    about: 'One that is not finished this long after it came is lost.',
    words: 'client timeout cancel',
    fields: [
      { option: 'deadline', label: 'Lost after', editor: time('s') },
      {
        option: 'late-work',
        label: 'Late work is',
        editor: choice([
          ['', 'Still done'],
          ['drop', 'Dropped'],
        ]),
      },
    ],
  },
  {
    title: { calls: 'Redials', other: 'Retries' },
    about: 'Those who give up, are turned away or miss a deadline try again.',
    words: 'retry retries redial call back callback repeat storm',
    fields: [
      { option: 'retry', label: 'Share that tries again', editor: largeShare, first: '100%' },
      { option: 'retries', label: 'Most retries', editor: number('No limit'), first: '2' },
      { option: 'retry-after', label: 'After a pause of', editor: time('s', 'None') },
    ],
  },
  {
    title: 'Backoff and jitter',
    about: 'How the pauses between tries grow and vary.',
    words: 'retry retries exponential',
    needs: () => ['retry'],
    fields: [
      { option: 'retry-backoff', label: 'Each pause grows by a factor of', editor: number('No growth'), isWide: true },
      { option: 'retry-law', label: 'How pauses vary', editor: timeLaw, isWide: true },
    ],
  },
];
