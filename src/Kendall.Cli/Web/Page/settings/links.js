// Links of Kendall 1.0 and 1.1 name no kind of queue. Their options mean what they did, and so stay as they are.

import { kinds } from './kinds.js';

/** @import { Values } from '../core/address.js' */

/** @type {Record<string, string>} In 1.0, the preset alone gave the nouns. */
const nounsByPreset = {
  'call-centre': 'agents',
  chat: 'chats',
  'hospital-ward': 'beds',
  'connection-pool': 'connections',
  'model-server': 'replicas',
};

/** @type {Record<string, keyof typeof kinds>} */
const kindsByNouns = {
  agents: 'calls',
  chats: 'calls',
  beds: 'hospital',
  connections: 'software',
  replicas: 'software',
  workers: 'software',
};

/**
 * A link for software that names no nouns speaks of workers, so new ones name theirs.
 * @param {Values} values
 * @returns {Values}
 */
export function forLink(values) {
  return values.kind === 'software' ? { ...values, nouns: values.nouns ?? kinds.software.nouns } : values;
}

/**
 * @param {Values} values
 * @returns {Values}
 */
export function upToDate(values) {
  if (values.kind === 'software') {
    const { nouns = 'requests', ...options } = values;
    return nouns === kinds.software.nouns ? options : { ...options, nouns };
  }

  if (values.kind) {
    return values;
  }

  const { preset, nouns = nounsByPreset[preset] ?? 'servers', ...options } = values;
  const kind = Object.hasOwn(kindsByNouns, nouns) ? kindsByNouns[nouns] : 'other';
  return { kind, ...options, ...(nouns !== kinds[kind].nouns && { nouns }) };
}
