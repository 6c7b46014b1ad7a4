/** Counts and times, as summaries, messages and reports word them. */

/** Not by `toLocaleString`, whose first call loads locale data for longer than a small query runs. */
export function countText(count: number): string {
  return Number.isSafeInteger(count)
    ? String(count).replace(/\B(?=(\d{3})+$)/g, ',')
    : count.toLocaleString('en-US');
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${countText(count)} ${count === 1 ? noun : plural}`;
}

/** @param decimals For less than a minute. */
export function durationText(seconds: number, decimals = 1): string {
  if (Number(seconds.toFixed(decimals)) < 60) {
    return `${seconds.toFixed(decimals)} s`;
  }
  const [whole, minutes] = [seconds, seconds / 60].map(Math.round);
  return whole < 3600
    ? `${Math.floor(whole / 60)} min ${whole % 60} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
