import { post, progressOf } from './api.js';
import { button, h } from './dom.js';

/** @import { Voice } from '../form/voice.js' */
/** @import { Question } from './api.js' */

/**
 * The requests of one run. Each throws once a newer run has begun, so an old reply never gets to the page.
 * @typedef {object} Run
 * @property {(question: Question, path?: string) => Promise<any>} json
 * @property {(question: Question) => Promise<Blob>} bytes
 */

const pollMilliseconds = 300;

/** Runs one piece of work at a time, with a progress bar and a way to cancel once it has taken long enough to notice. */
export class Job {
  #task = h('span');
  #bar = h('progress', { 'aria-label': 'Progress' });
  #controller = new AbortController();

  /** @param {() => void} onCancel */
  constructor(onCancel) {
    const cancel = button('Cancel', () => {
      this.stop();
      onCancel();
    });
    this.element = h('div', { class: 'progress', hidden: true }, this.#task, this.#bar, cancel);
  }

  stop() {
    this.#controller.abort();
    this.element.hidden = true;
  }

  /**
   * @param {(run: Run) => Promise<void>} work
   * @param {Voice} voice The words that the replies are to be in.
   * @returns {Promise<boolean>} Whether it ran to its end.
   */
  async start(work, voice) {
    this.stop();
    const { signal } = (this.#controller = new AbortController());
    const label = crypto.randomUUID();
    const poll = setInterval(async () => {
      const progress = await progressOf(label);
      if (!signal.aborted) {
        this.#show(progress);
      }
    }, pollMilliseconds);
    signal.addEventListener('abort', () => clearInterval(poll));

    /**
     * @template T
     * @param {Question} question
     * @param {(response: Response) => Promise<T>} read
     */
    async function ask(question, read, path = `api/${question.command}`) {
      const reply = await read(await post(path, question, voice, signal, label));
      signal.throwIfAborted();
      return reply;
    }

    try {
      await work({
        json: (question, path) => ask(question, (reply) => reply.json(), path),
        bytes: (question) => ask(question, (reply) => reply.blob()),
      });
      return !signal.aborted;
    } catch (error) {
      if (signal.aborted) {
        return false;
      }

      throw error;
    } finally {
      if (!signal.aborted) {
        this.stop();
      }
    }
  }

  /** @param {{ task?: string, share?: number }} progress */
  #show({ task = 'Working', share }) {
    this.element.hidden = false;
    this.#task.textContent = `${task}…`;
    if (share === undefined) {
      this.#bar.removeAttribute('value');
    } else {
      this.#bar.value = share;
    }
  }
}
