// The address is #view?option=value&…, with the command line's own names. A fragment is never sent to the server.

/** @typedef {Record<string, string>} Values */

export function readAddress() {
  const [name, ...query] = location.hash.slice(1).split('?');
  return { name, values: Object.fromEntries(new URLSearchParams(query.join('?'))) };
}

/**
 * @param {string} name
 * @param {Values} values
 */
export function addressOf(name, values) {
  // These are safe in a fragment, and rates and laws are easier to read with them.
  const query = new URLSearchParams(values).toString().replace(/%(2F|3A|2C|3D)/g, decodeURIComponent);
  return query ? `#${name}?${query}` : `#${name}`;
}
