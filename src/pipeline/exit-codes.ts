export const EXIT_CODES = { done: 0, failed: 1, invalid: 2, running: 3 } as const;
