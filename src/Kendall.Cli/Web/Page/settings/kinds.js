// What a queue may be. That gives the nouns, the units, the first values, and what "Add" offers first.

import { capital } from '../core/format.js';

/** @import { Values } from '../core/address.js' */

/** @typedef {'calls' | 'hospital' | 'software' | 'other'} KindName */
/** @typedef {'queue' | 'forecast' | 'log'} ViewName */
/**
 * "Start" is what customers do when their wait ends.
 * @typedef {{ server: string, customer: string, start: string, worksShifts?: boolean }} Nouns
 */

/** @typedef {string | Partial<Record<KindName, string>> & { other: string }} Wording In it, {server} and {Customers} are the nouns. */

/**
 * @typedef {object} Kind
 * @property {string} label
 * @property {string} icon A path in a square of 24.
 * @property {string} nouns
 * @property {{ rate: string, service: string, wait: string, period: string }} units Those that an empty box offers.
 * @property {Values} target
 * @property {Record<string, Values>} queues Made-up examples, by their labels. The Queue view starts with the first.
 * @property {Values} [plan] What the Forecast view starts with, beside the target.
 * @property {Values} forecast The example.
 * @property {Values} log The example.
 * @property {string[]} first The options that "Add" offers first, where the view has them.
 * @property {boolean} [showsCommands] Whether its users are likely to want the command line.
 */

/** @type {Record<string, Nouns>} */
export const vocabularies = {
  agents: { server: 'agent', customer: 'call', start: 'are answered', worksShifts: true },
  chats: { server: 'agent', customer: 'chat', start: 'are picked up', worksShifts: true },
  beds: { server: 'bed', customer: 'patient', start: 'get one' },
  clinicians: { server: 'clinician', customer: 'patient', start: 'are seen', worksShifts: true },
  requests: { server: 'worker', customer: 'request', start: 'start' },
  connections: { server: 'connection', customer: 'request', start: 'get one' },
  replicas: { server: 'replica', customer: 'request', start: 'start' },
  workers: { server: 'worker', customer: 'job', start: 'start' },
  servers: { server: 'server', customer: 'customer', start: 'start service', worksShifts: true },
};

const level = (/** @type {string} */ share, /** @type {string} */ within) => ({ 'service-level': share, within });
const load = (/** @type {string} */ rate, /** @type {string} */ time) => ({ 'arrival-rate': rate, 'service-time': time });
const requests = { file: 'examples/bursty-log.csv', 'time-column': 'timestamp', ...level('95%', '1s') };

/** @type {Record<KindName, Kind>} */
export const kinds = {
  calls: {
    label: 'Call centre',
    icon: 'M4 14v-2a8 8 0 0 1 16 0v2M4 13h3v6H5a1 1 0 0 1-1-1zM20 13h-3v6h2a1 1 0 0 0 1-1zM18 19c0 2-2 2.5-5 2.5',
    nouns: 'agents',
    units: { rate: '/30min', service: 's', wait: 's', period: 'min' },
    target: level('80%', '20s'),
    queues: {
      Calls: { ...load('100/30min', '180s'), ...level('80%', '20s') },
      Chats: { ...load('240/h', '6min'), ...level('80%', '30s'), concurrency: '3', slowdown: '0.25', nouns: 'chats' },
      Redials: { ...load('100/30min', '180s'), patience: '120s', retry: '60%', 'retry-after': '5min', 'max-failure': '2%' },
    },
    forecast: { file: 'examples/forecast.csv', shrinkage: '30%' },
    log: { file: 'examples/calls.csv' },
    first: ['kinds', 'shrinkage', 'patience', 'max-utilization', 'servers', 'servers-column', 'roster', 'target-over', 'where'],
  },
  hospital: {
    label: 'Hospital',
    icon: 'M3 6v14M3 16h18v4M21 16v-3a3 3 0 0 0-3-3h-7v6M7 13.5a1.5 1.5 0 1 0 0-3 1.5 1.5 0 0 0 0 3',
    nouns: 'beds',
    units: { rate: '/d', service: 'd', wait: 'h', period: 'd' },
    target: level('90%', '4h'),
    queues: {
      Ward: { ...load('6/d', '4.5d'), ...level('90%', '4h') },
      'Intensive care': { ...load('2/d', '5d'), 'max-block': '5%', 'waiting-room': '0' },
      Emergency: {
        ...load('15/h', '25min'),
        class: 'Urgent:share=20%:service-level=95%:within=10min\nOther:share=80%:service-level=80%:within=2h',
        nouns: 'clinicians',
      },
    },
    plan: { 'carry-over': 'true', start: 'cycle', hold: 'all' },
    forecast: { file: 'examples/ward.csv', 'service-time': '5d' },
    log: { file: 'examples/admissions.csv' },
    first: ['max-utilization', 'servers', 'waiting-room', 'max-block', 'class', 'service', 'where'],
  },
  software: {
    label: 'Software',
    icon: 'M4 4h16v6.5H4zM4 13.5h16V20H4zM7.5 7.25h.01M7.5 16.75h.01M12 7.25h4.5M12 16.75h4.5',
    nouns: 'replicas',
    units: { rate: '/s', service: 'ms', wait: 'ms', period: 'min' },
    target: level('99%', '100ms'),
    queues: {
      Service: { ...load('50/s', '200ms'), ...level('99%', '100ms') },
      Pool: { ...load('400/s', '25ms'), arrivals: 'gamma:scv=4', ...level('99%', '5ms'), nouns: 'connections' },
      'Model server': {
        ...load('12/s', '2s'),
        'response-level': '99%',
        'response-within': '10s',
        concurrency: '4',
        routing: 'round-robin',
      },
      'Load test': { population: '30', 'think-time': '2s', 'service-time': '400ms', ...level('90%', '100ms') },
    },
    forecast: { file: 'examples/traffic.csv' },
    log: { ...requests, 'duration-column': 'duration_ms' },
    first: ['response-level', 'concurrency', 'deadline', 'retry', 'autoscale', 'servers', 'source', 'population'],
    showsCommands: true,
  },
  other: {
    label: 'Anything else',
    icon: 'M3.5 12a1.5 1.5 0 1 0 3 0 1.5 1.5 0 0 0-3 0M9.5 12a1.5 1.5 0 1 0 3 0 1.5 1.5 0 0 0-3 0M16 4h5v6H16zM16 14h5v6H16z',
    nouns: 'servers',
    units: { rate: '/h', service: 'min', wait: 'min', period: 'min' },
    target: level('80%', '1min'),
    queues: {
      Counters: { ...load('60/h', '4min'), ...level('80%', '1min') },
      'The paper': { ...load('28.8/s', '1s'), arrivals: 'hyperexp:scv=4', ...level('80%', '1s'), servers: '30', capacity: '1300' },
    },
    forecast: { file: 'examples/forecast.csv' },
    log: { ...requests, 'service-time': '8s' },
    first: ['service', 'patience', 'waiting-room', 'max-mean-wait', 'servers', 'class'],
    showsCommands: true,
  },
};

/**
 * @param {string | null | undefined} name From a link, or from the browser's storage.
 * @returns {KindName}
 */
export function kindNamed(name) {
  return Object.hasOwn(kinds, name ?? '') ? /** @type {KindName} */ (name) : 'calls';
}

/** @param {Values} values */
export function nounsOf({ kind, nouns = '' }) {
  return vocabularies[Object.hasOwn(vocabularies, nouns) ? nouns : kinds[kindNamed(kind)].nouns];
}

/**
 * @param {ViewName} view
 * @param {KindName} kind
 * @returns {Values}
 */
export function startOf(view, kind) {
  const { queues, target, plan } = kinds[kind];
  return { kind, ...{ queue: Object.values(queues)[0], forecast: { ...target, ...plan }, log: target }[view] };
}

/**
 * @param {Wording} wording
 * @param {Values} values With the kind and the nouns.
 */
export function say(wording, values) {
  return sayWith(wording, { kind: kindNamed(values.kind), nouns: nounsOf(values) });
}

/**
 * @param {Wording} wording
 * @param {{ kind: KindName, nouns: Nouns }} voice
 */
export function sayWith(wording, { kind, nouns }) {
  const text = typeof wording === 'string' ? wording : (wording[kind] ?? wording.other);
  return text.replace(/\{(server|customer)(s?)\}/gi, (_, /** @type {string} */ word, ending) => {
    const noun = word.toLowerCase() === 'server' ? nouns.server : nouns.customer;
    return (word === word.toLowerCase() ? noun : capital(noun)) + ending;
  });
}
