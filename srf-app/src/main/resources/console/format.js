export const count = (value) => value.toLocaleString('en', {maximumFractionDigits: value < 10 ? 1 : 0});

/** For where there is little room. */
export const compact = (value) => value.toLocaleString('en', {notation: 'compact'});

export const list = (values) => (values.length ? values.join(', ') : null);

export const sum = (values) => values.reduce((total, value) => total + value, 0);

export function duration(seconds) {
  if (seconds >= 172_800) return `${Math.floor(seconds / 86_400)} d`;
  if (seconds >= 7200) return `${Math.floor(seconds / 3600)} h`;
  if (seconds >= 120) return `${Math.floor(seconds / 60)} min`;
  if (seconds >= 1 || seconds <= 0) return `${Math.max(0, Math.floor(seconds))} s`;
  return seconds >= 0.001 ? `${count(seconds * 1e3)} ms` : `${count(seconds * 1e6)} µs`;
}
