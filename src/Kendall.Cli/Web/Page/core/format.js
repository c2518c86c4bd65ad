/** @typedef {{ name: string, seconds: number, from: number }} TimeUnit */

/** @type {TimeUnit[]} */
const timeUnits = [
  { name: 'µs', seconds: 1e-6, from: 0 },
  { name: 'ms', seconds: 1e-3, from: 1e-3 },
  { name: 's', seconds: 1, from: 1 },
  { name: 'min', seconds: 60, from: 300 },
  { name: 'h', seconds: 3600, from: 7200 },
  { name: 'days', seconds: 86400, from: 172800 },
];

/**
 * So many significant digits, or the whole number where that has more.
 * @param {number} value
 */
export function number(value, digits = 3) {
  const size = Math.abs(value);
  if (size > 0 && (size < 1e-3 || size >= 1e12)) {
    return value.toExponential(1);
  }

  return value.toLocaleString('en', size >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits });
}

/**
 * Never rounds up to 100%, which would promise too much.
 * @param {number} share
 * @param {number} [digits] Significant ones, where the usual will not do.
 */
export function percent(share, digits) {
  if (digits) {
    return `${Number((100 * share).toPrecision(digits))}%`;
  }

  if (share > 0 && share < 1e-5) {
    return '< 0.001%';
  }

  if (share > 0.999 && share < 1) {
    return share > 0.99999 ? '> 99.999%' : `${number(100 * share, 5)}%`;
  }

  return `${share >= 0.01 && share < 1 ? (100 * share).toFixed(1) : number(100 * share, 2)}%`;
}

/**
 * The unit in which a time reads best.
 * @param {number} seconds
 */
export function timeUnit(seconds) {
  return timeUnits.findLast((unit) => (seconds || 1) >= unit.from) ?? timeUnits[0];
}

/** @param {number} seconds */
export function time(seconds, digits = 3) {
  const unit = timeUnit(seconds);
  return `${number(seconds / unit.seconds, digits)}\u00a0${unit.name}`;
}

/**
 * Shows the times of a column in one unit. It suits the middle one, unless the longest would then run to thousands.
 * @param {(number | undefined)[]} column In seconds.
 * @param {boolean} [keepsTiny] Whether a tiny part of the unit needs its digits.
 */
export function timesOf(column, keepsTiny = false) {
  const sorted = column.flatMap((seconds) => seconds || []).sort((one, other) => one - other);
  const unit = timeUnit(Math.max(sorted[sorted.length >> 1] ?? 0, (sorted.at(-1) ?? 0) / 30));
  return (/** @type {number} */ seconds, digits = 3) => {
    const amount = seconds / unit.seconds;
    return `${amount > 0 && amount < 0.01 && !keepsTiny ? '<\u00a00.01' : number(amount, digits)}\u00a0${unit.name}`;
  };
}

/**
 * The value of a share or a time as it is typed or shown, such as 80%, 0.8, 20s, 1:30 or 4 days; undefined for any other form.
 * @param {unknown} typed
 */
export function typedValue(typed) {
  const text = String(typed).replaceAll(',', '');
  if (/^\d+(:[\d.]+){1,2}$/.test(text)) {
    return text.split(':').reduce((seconds, part) => 60 * seconds + Number(part), 0);
  }

  const [, digits, unit] = /^([\d.]+(?:e-?\d+)?)\s*(\S*)$/.exec(text) ?? [];
  const scale = { '': 1, '%': 0.01, us: 1e-6, d: 86400 }[unit] ?? timeUnits.find(({ name }) => name === unit)?.seconds;
  return scale && Number(digits) * scale;
}

/**
 * "1 agent", "14 agents".
 * @param {number} amount
 * @param {string} noun
 */
export function count(amount, noun) {
  return `${number(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

/**
 * The shortest period in which a rate is not a small fraction.
 * @param {number} perSecond
 */
export function periodFor(perSecond) {
  const periods = Object.entries({ second: 1, minute: 60, hour: 3600, day: 86400 });
  return periods.find(([, seconds]) => perSecond * seconds >= 0.5) ?? periods[3];
}

/**
 * "3.5 calls per minute".
 * @param {number} perSecond
 * @param {string} noun
 */
export function rate(perSecond, noun) {
  const [name, seconds] = periodFor(perSecond);
  return `${number(perSecond * seconds, 4)} ${noun}s per ${name}`;
}

/** @param {string} text */
export function capital(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * ISO 8601 stamps without the parts that tell none of them apart. Any other labels stay as they are.
 * @param {string[]} labels
 */
export function stamps(labels) {
  const parts = labels
    .map((label) => /^(?<date>\d{4}-\d\d-\d\d)[T ](?<minute>\d\d:\d\d)(?<second>:\d\d)?/.exec(label)?.groups)
    .filter((part) => part !== undefined);
  if (parts.length < labels.length) {
    return labels;
  }

  const hasDays = parts.some(({ date }) => date !== parts[0].date);
  const hasSeconds = parts.some(({ second = ':00' }) => second !== ':00');
  const hasTimes = !hasDays || hasSeconds || parts.some(({ minute }) => minute !== '00:00');
  return parts.map(({ date, minute, second = ':00' }) =>
    `${hasDays ? date : ''} ${hasTimes ? minute : ''}${hasSeconds ? second : ''}`.trim(),
  );
}
