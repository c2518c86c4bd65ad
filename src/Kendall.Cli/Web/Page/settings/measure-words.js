// The page's order of the measures, and its own words for them. One that is not here has the words of its declaration.

/** @import { Wording } from './kinds.js' */

/**
 * In an outcome, {value} is the figure, {start} is what happens when a wait ends, and {time} is "within 20 s" or "at once".
 * @type {Record<string, { label?: Wording, topic?: Wording, outcome?: string }>}
 */
export const measureWords = {
  serviceLevel: {
    label: { hospital: 'In time', software: 'Start in time', other: 'Service level' },
    topic: { hospital: 'Share in time', software: 'Share that starts in time', other: 'Service level' },
    outcome: '{value} of {customers} {start} {time}',
  },
  responseLevel: { label: 'Finished in time', topic: 'Share finished in time', outcome: '{value} of {customers} finish {time}' },
  waitProbability: { label: 'Must wait', topic: 'Chance of waiting', outcome: '{value} of {customers} must wait' },
  meanWait: { outcome: 'the mean wait is {value}' },
  abandonProbability: { topic: 'Share that gives up', outcome: '{value} of {customers} give up' },
  blockProbability: { topic: 'Share turned away', outcome: '{value} of {customers} are turned away' },
  failureProbability: { label: 'Never served', topic: 'Share never served', outcome: '{value} of {customers} fail in every try' },
  utilization: { label: { software: 'Utilization', other: 'Occupancy' }, outcome: 'they are in use {value} of the time' },
};
