/**
 * One run of a command.
 * @typedef {object} Question
 * @property {string} command
 * @property {Record<string, string | boolean | undefined>} options
 * @property {File} [file]
 */

/** A refusal, in the command line's words. */
export class Problem extends Error {
  /**
   * @param {string} message
   * @param {string} [option] The option at fault.
   */
  constructor(message, option) {
    super(message);
    this.option = option;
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
 * @param {string} path
 * @param {Omit<Question, 'command'>} question
 * @param {AbortSignal} signal Aborting closes the connection, which stops the server's work.
 * @param {string} label Under which `progressOf` can ask after it.
 */
export async function post(path, { options, file }, signal, label) {
  const json = new Blob([JSON.stringify(options)], { type: 'application/json' });
  const form = new FormData();
  if (file) {
    form.append('options', json);
    form.append('file', file);
  }

  const response = await fetch(path, { method: 'POST', body: file ? form : json, headers: { 'Kendall-Job': label }, signal }).catch(() => {
    signal.throwIfAborted();
    const advice = file ? ' If the file has changed, choose it again.' : '';
    throw new Problem(`Kendall does not answer. Check that kendall serve is still running.${advice}`);
  });
  if (!response.ok) {
    const { detail, option } = await response.json();
    throw new Problem(detail, option);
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
