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
  const minutes = Math.floor(Math.round(seconds) / 60);
  return minutes < 60
    ? `${minutes} min ${Math.round(seconds) % 60} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
