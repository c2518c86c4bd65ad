import { h } from './dom.js';

const keptMilliseconds = 60000;

/**
 * Hands bytes to the browser as a download.
 * @param {Blob} bytes
 * @param {string} name
 */
export function save(bytes, name) {
  const address = URL.createObjectURL(bytes);
  h('a', { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), keptMilliseconds);
}
