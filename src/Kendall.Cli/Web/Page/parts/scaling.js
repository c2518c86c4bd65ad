import { count, number } from '../core/format.js';

/** @import { Voice } from '../form/voice.js' */

/** @typedef {{ serverHours?: number, peakServers?: number, fixed?: { servers: number, serverHours: number } }} Scaling */

/**
 * What a changing count costs, beside one count throughout.
 * @param {Scaling} scaling
 * @param {Voice} voice
 */
export function scalingRemarks({ serverHours, peakServers = 0, fixed }, { nouns: { server } }) {
  return [
    serverHours !== undefined && `It takes ${number(serverHours, 4)} ${server} hours, with ${number(peakServers)} at the peak.`,
    fixed && `A fixed pool of ${count(fixed.servers, server)} takes ${number(fixed.serverHours, 4)} ${server} hours.`,
  ];
}
