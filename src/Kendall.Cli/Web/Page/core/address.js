// The address is #view?option=value&…, with the command line's own names. A fragment is never sent to the server.

/** @typedef {Record<string, string>} Values */

// A pasted table may be longer than a browser lets an address be.
const longestValue = 100000;

export function readAddress() {
  const [name, ...query] = location.hash.slice(1).split('?');
  return { name, values: Object.fromEntries(new URLSearchParams(query.join('?'))) };
}

/**
 * @param {string} name
 * @param {Values} values
 */
export function addressOf(name, values) {
  const kept = Object.entries(values).filter(([, value]) => value.length <= longestValue);

  // These are safe in a fragment, and rates and laws are easier to read with them.
  const query = new URLSearchParams(kept).toString().replace(/%(2F|3A|2C|3D)/g, decodeURIComponent);
  return query ? `#${name}?${query}` : `#${name}`;
}
