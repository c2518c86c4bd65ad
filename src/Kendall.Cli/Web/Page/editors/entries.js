// What people naturally type, turned into what the command line takes.

/**
 * 12,5 has a decimal comma, and 1,250,000 has thousands. 1,250 could be either, so it is left to be refused.
 * @param {string} text
 */
export function withPoint(text) {
  if (/^[1-9]\d{0,2}((,\d{3}){2,}|(,\d{3})+\.\d+)(?![\d.,])/.test(text)) {
    return text.replaceAll(',', '');
  }

  return /^[1-9]\d{0,2},\d{3}(?!\d)/.test(text) ? text : text.replace(/^(\d+),(?=\d+(?![\d.,]))/, '$1.');
}

/** @param {string} text */
export function isPlainNumber(text) {
  return /^[-+]?[\d.,]+(e[-+]?\d+)?$/i.test(text);
}
