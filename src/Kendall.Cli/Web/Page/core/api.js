/** @import { Voice } from '../form/voice.js' */

/** @typedef {Record<string, string | string[] | boolean | undefined>} Options */

/**
 * One run of a command.
 * @typedef {object} Question
 * @property {string} command
 * @property {Options} options
 * @property {Record<string, File[]>} [files] By option. The command's main input is "file".
 */

/**
 * What the JSON of every command may have.
 * @typedef {object} Reply
 * @property {'exact' | 'simulated'} [exactness]
 * @property {Remark[]} [notices]
 */

/** @typedef {{ code: string, level: 'note' | 'warning', text: string, option?: string, try?: string[] }} Remark */

/**
 * @typedef {object} Mistake
 * @property {string} detail
 * @property {string} [option] The option at fault.
 * @property {string} [reason] The detail as it reads beside that option's field.
 * @property {string[]} [mentions] The options and commands that the detail names, in its order.
 * @property {boolean} [isClash] Whether the fault is that two options were both given.
 */

/** A refusal, in the page's words. */
export class Problem extends Error {
  /**
   * @param {Mistake} first
   * @param {Mistake[]} [others] What else is wrong.
   */
  constructor(first, others = []) {
    super(first.detail);
    this.first = first;
    this.others = others;
  }
}

/**
 * For `catch`, where a refusal is an answer too. Anything else is thrown on.
 * @param {unknown} error
 */
export function asProblem(error) {
  if (error instanceof Problem) {
    return error;
  }

  throw error;
}

/**
 * A browser stops reading a file once it has changed on disk.
 * @param {File} file
 */
export function isReadable(file) {
  return file
    .slice(0, 1)
    .arrayBuffer()
    .then(
      () => true,
      () => false,
    );
}

/**
 * @param {string} path
 * @param {Question} question
 * @param {Voice} voice
 * @param {AbortSignal} signal Aborting closes the connection, which stops the server's work.
 * @param {string} label Under which `progressOf` can ask after it.
 */
export async function post(path, { options, files }, voice, signal, label) {
  const form = new FormData();
  form.append('voice', JSON.stringify({ ...voice, nouns: { server: voice.nouns.server, customer: voice.nouns.customer } }));
  form.append('options', JSON.stringify(options));
  const parts = Object.entries(files ?? {}).flatMap(([option, some]) => some.map((file) => ({ option, file })));
  parts.forEach(({ option, file }) => form.append(option, file));

  const request = { method: 'POST', body: form, headers: { 'Kendall-Job': label }, signal };
  const response = await fetch(path, request).catch(async () => {
    signal.throwIfAborted();
    throw await whyUnsent(parts);
  });
  if (!response.ok) {
    const refusal = await response.json();
    throw new Problem(refusal, refusal.others);
  }

  return response;
}

/**
 * @param {string} label
 * @returns {Promise<{ task?: string, share?: number }>}
 */
export function progressOf(label) {
  return fetch('page/progress', { headers: { 'Kendall-Job': label } })
    .then((response) => response.json())
    .catch(() => ({}));
}

/** @param {{ option: string, file: File }[]} parts */
async function whyUnsent(parts) {
  for (const { option, file } of parts) {
    if (!(await isReadable(file))) {
      const detail = `${file.name} has been changed or moved since you chose it. Choose it again, and your settings stay.`;
      return new Problem({ detail, option });
    }
  }

  return new Problem({ detail: 'Kendall does not answer. Check that kendall serve is still running.' });
}
